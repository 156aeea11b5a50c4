"""The text of a file whose encoding nobody has stated."""

import codecs
import re
from itertools import islice

from charset_normalizer import from_bytes

from solvers.errors import InputError
from solvers.texts import decode as decode_marked

WESTERN = {"cp1252": "Windows-1252", "mac_roman": "Mac Roman", "cp850": "DOS 850"}
"""What Excel's three kinds of CSV are in, from the most common."""

_NOT_FOR_FILES = {"idna", "punycode", "raw-unicode-escape", "unicode-escape", "utf-7"}
_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE)
_LOWER, _UPPER = "àâäçéèêëîïôöùûüœßáíóúñãõìòåæø", "ÀÂÄÇÉÈÊËÎÏÔÖÙÛÜŒÁÍÓÚÑÅÆØ"
_EXPECTED = re.compile(
    rf"(?<![A-Z]{{2}})[{_LOWER}]|(?<![a-z])[{_UPPER}]|[ß\xa0’°€£«»]"
    r"|(?<![a-zA-Z])[–—“„‘•·×½§µ]|[–—”“…®™](?![a-zA-Z])|(?<=m)[²³]|(?<=[a-zA-Z])[´–](?=[A-Z])"
)
_FOREIGN_RUN = re.compile(r"[^\x00-\x7f\xa0]{4}")
_MENDED = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
_MOST_STRAYS = 2_000_000
_UNKNOWN = "its encoding cannot be told; save it as CSV UTF-8, or set the encoding"
_ENOUGH_TO_DETECT = 300


class UnknownEncodingError(InputError):
    """Only the user can say."""


def decode(content: bytes, encoding: str | None) -> tuple[str, str | None]:
    """The text, and a remark for the user if its encoding had to be guessed."""
    if encoding:
        return _decode_as(content, encoding), None
    if content.startswith(_MARKS):
        return decode_marked(content), None
    for order, high_bytes in (("le", content[1:200:2]), ("be", content[:200:2])):
        if high_bytes.count(0) > 0.8 * len(high_bytes):
            return _decode_as(content, f"utf-16-{order}"), None
    text = content.decode("utf-8-sig", errors="surrogateescape")
    strays = len(text) - len(content.decode("utf-8-sig", errors="ignore"))
    if not strays:
        return text, None
    if strays > _MOST_STRAYS:
        raise UnknownEncodingError("", _UNKNOWN)
    if _count_foreign(text) > strays and _plausibility(mended := text.translate(_MENDED)) > 0.9:
        return mended, "the file mixes UTF-8 and Windows-1252; check its accents"
    return _guess(content)


def _decode_as(content: bytes, encoding: str) -> str:
    try:
        if codecs.lookup(encoding).name in _NOT_FOR_FILES:
            raise LookupError(encoding)
        return content.decode(encoding).removeprefix("\ufeff")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"line {line}", f"is not in the encoding {encoding}") from None
    except (LookupError, ValueError):
        raise InputError("encoding", f'"{encoding}" is not an encoding; try cp1252') from None


def _guess(content: bytes) -> tuple[str, str]:
    # A few accents are too little for statistics, but enough to see which reading makes words.
    readings = {name: content.decode(code, errors="replace") for code, name in WESTERN.items()}
    name = max(readings, key=lambda name: _plausibility(readings[name]))
    text = readings[name]
    if _plausibility(text) < 0.8:
        detected = from_bytes(content).best() if _count_foreign(text) >= _ENOUGH_TO_DETECT else None
        if detected is None:
            raise UnknownEncodingError("", _UNKNOWN)
        name, text = detected.encoding, str(detected)
    words = islice(re.finditer(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text), 20)
    sample = max((word[0] for word in words), key=len, default="")
    return text, f'read as {name}; if "{sample}" looks wrong, set the encoding'


def _count_foreign(text: str) -> int:
    return len(text) - len(text.encode("ascii", errors="ignore"))


def _plausibility(text: str) -> float:
    """The share of characters beyond ASCII that stand where a Western language would put them."""
    expected = len(_EXPECTED.findall(text)) - 4 * len(_FOREIGN_RUN.findall(text))
    return expected / max(1, _count_foreign(text))
