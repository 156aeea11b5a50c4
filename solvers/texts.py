"""From a file's bytes to text and to JSON, within the limits."""

import codecs
import json
import re
from collections import Counter
from itertools import accumulate
from pathlib import Path
from typing import Any

from solvers import limits
from solvers.errors import InputError

_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_SUSPECT_ESCAPE = re.compile(rb"\\u(?:0000|[dD][89a-fA-F])")
_ALL_BUT_MARKS = bytes(set(range(256)) - set(b'[]{}"'))
_DEPTH_CHANGE = {**dict.fromkeys(b"[{", 1), **dict.fromkeys(b"]}", -1), ord('"'): 0}


def decode(content: bytes) -> str:
    """The text of a file, in the encoding that it marks, else UTF-8, else Windows-1252."""
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return content.decode("utf-32", errors="replace")
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", errors="replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")


def read_bytes(path: str | Path, limit: limits.Size = limits.FILE) -> bytes:
    try:
        limit.check(Path(path).stat().st_size, str(path))
        content = bytearray()
        with Path(path).open("rb") as file:
            while chunk := file.read(limits.MB):  # a pipe has no size to ask for
                content += chunk
                if len(content) > limit.most:
                    raise limit.exceeded(str(path))
    except OSError as error:
        raise InputError(str(path), f"cannot be read ({error.strerror})") from None
    return bytes(content)


def read_text(path: str | Path) -> str:
    return decode(read_bytes(path))


def check_text(text: str, place: str = "") -> None:
    """Refuses NUL and half a surrogate pair, which a database cannot store."""
    if found := _UNSTORABLE.search(text):
        raise InputError(place, f"holds the character U+{ord(found[0]):04X}, which is not text")


def parse_json(text: str) -> Any:
    check_text(text)
    check_json(text.encode())
    try:
        return json.loads(text, object_pairs_hook=_without_repeated_keys)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(place, f"not valid JSON ({error.msg})") from None
    except InputError:
        raise
    except ValueError:
        raise InputError("", "holds a number with thousands of digits") from None


def check_json(content: bytes) -> None:
    """Holds JSON to the limits before it is parsed. Faults of syntax are left to the parser."""
    if b"\0" in content or not (content.isascii() or _is_utf8(content)):
        raise InputError("", "is not JSON in UTF-8")
    _check_shape(content)
    if _SUSPECT_ESCAPE.search(content):
        try:
            data = json.loads(content)
        except ValueError:
            return
        _check_texts(data, "")


def _is_utf8(content: bytes) -> bool:
    try:
        content.decode()
    except UnicodeDecodeError:
        return False
    return True


def _check_shape(content: bytes) -> None:
    """A few bytes of JSON make an object of a hundred, so those are counted first."""
    marks = content.replace(b"\\\\", b"").replace(b'\\"', b"").translate(None, _ALL_BUT_MARKS)
    quotes = marks.count(b'"')
    limits.JSON_TEXTS.check(quotes // 2)
    if len(marks) - quotes > 2 * limits.JSON_PARTS.most:
        raise limits.JSON_PARTS.exceeded()
    brackets = re.sub(rb'"[^"]*"', b"", marks.replace(b'""', b""))
    limits.NESTING.check(max(accumulate(map(_DEPTH_CHANGE.__getitem__, brackets)), default=0))


def _check_texts(data: Any, place: str) -> None:
    if isinstance(data, str):
        check_text(data, place)
    elif isinstance(data, dict):
        for key, value in data.items():
            check_text(key, place)
            _check_texts(value, f"{place}.{key:.100}" if place else f"{key:.100}")
    elif isinstance(data, list):
        for number, item in enumerate(data):
            if isinstance(item, str | dict | list):
                _check_texts(item, f"{place}[{number}]")


def _without_repeated_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        [(key, count)] = Counter(key for key, _ in pairs).most_common(1)
        raise InputError("a JSON object's keys", f'"{key}" appears {count} times')
    return members
