"""An extract's format, told by its content, and its size once unpacked."""

import bz2
import gzip
import zlib
from collections.abc import Callable, Iterator
from itertools import accumulate
from pathlib import Path

from solvers import limits
from solvers.errors import InputError

_PACKED = {b"\x1f\x8b": "osm.gz", b"BZh": "osm.bz2"}
_NOT_AN_EXTRACT = "is not an OpenStreetMap extract (.osm.pbf, or .osm in XML)"
_HEAD = 4096
_LONGEST_PBF_HEADER, _LARGEST_PBF_BLOCK = 2**16, 2**25
_STORED_SIZE, _UNPACKED_SIZE = 3, 2
"""The numbers of these fields in a PBF block's header and in the block."""


def damaged(cause: object) -> InputError:
    return InputError("", f"is damaged or cut short ({cause})")


def inspect(path: Path, keep_alive: Callable[[], None]) -> str:
    """The format by osmium's name, if the file is within the limits."""
    try:
        limits.EXTRACT.check(path.stat().st_size)
        with path.open("rb") as file:
            file_format = _format_of(file.read(_HEAD))
    except OSError as error:
        raise InputError("", f"cannot be read ({error.strerror})") from None
    if file_format != "osm":
        sizes = _block_sizes(path) if file_format == "pbf" else _chunk_sizes(path, file_format)
        for total in accumulate(sizes):
            if total > limits.UNPACKED_EXTRACT.most:
                raise limits.UNPACKED_EXTRACT.exceeded()
            keep_alive()
    return file_format


def _format_of(head: bytes) -> str:
    if b"OSMHeader" in head[:32]:
        return "pbf"
    if _is_xml(head):
        return "osm"
    for magic, name in _PACKED.items():
        if head.startswith(magic):
            return name
    raise InputError("", _NOT_AN_EXTRACT)


def _is_xml(head: bytes) -> bool:
    return b"<osm" in head.replace(b"\0", b"")


def _chunk_sizes(path: Path, file_format: str) -> Iterator[int]:
    """Gzip and bzip2 declare no size that could be trusted, so they are unpacked and counted."""
    try:
        with gzip.open(path) if file_format == "osm.gz" else bz2.open(path) as file:
            if not _is_xml(file.read(_HEAD)):
                raise InputError("", _NOT_AN_EXTRACT)
            while chunk := file.read(limits.MB):
                yield len(chunk)
    except (OSError, EOFError, zlib.error) as error:
        raise damaged(error) from None


def _block_sizes(path: Path) -> Iterator[int]:
    """What each block of a PBF file declares. Osmium holds it to that, and reports any damage."""
    with path.open("rb") as file:
        while 0 < (length := int.from_bytes(file.read(4))) <= _LONGEST_PBF_HEADER:
            stored = _numbers_in(file.read(length)).get(_STORED_SIZE, 0)
            if stored > _LARGEST_PBF_BLOCK:
                return
            yield _numbers_in(file.read(stored)).get(_UNPACKED_SIZE, stored)


def _numbers_in(message: bytes) -> dict[int, int]:
    """The whole numbers of a Protocol Buffers message, by field."""
    numbers, at = {}, 0
    for _ in range(8):  # more fields than a header or a block has
        key, at = _varint(message, at)
        value, at = _varint(message, at)
        if key & 7 == 0:
            numbers[key >> 3] = value
        else:
            at += value
    return numbers


def _varint(message: bytes, at: int) -> tuple[int, int]:
    value = 0
    for count, byte in enumerate(message[at : at + 10]):
        value |= (byte & 127) << 7 * count
        if byte < 128:
            return value, at + count + 1
    return 0, len(message)
