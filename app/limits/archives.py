"""Zip files, which may unpack to a thousand times their size."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager

from solvers import limits
from solvers.errors import InputError

_MEMBER_MARK = b"PK\x01\x02"
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OverflowError)


@contextmanager
def open_zip(content: bytes) -> Iterator[zipfile.ZipFile]:
    """An archive whose members declare sizes within the limit. Read them with `read_member`."""
    limits.ZIP_MEMBERS.check(content.count(_MEMBER_MARK))
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            limits.UNPACKED.check(sum(member.file_size for member in archive.infolist()))
            yield archive
    except InputError:
        raise
    except _DAMAGE:
        raise InputError("", "is damaged, or protected by a password") from None


def read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    """Unpacks no more than the declared size, which `ZipFile.read` does not promise."""
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError("", "is packed in an unusual way; unpack it, or save it again")
    with archive.open(member) as file:
        return file.read(member.file_size)
