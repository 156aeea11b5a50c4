"""Names as they are stored, and as they are compared."""

import re
import unicodedata

_TERMINAL_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\x7f\u00ad\u200b\u200e\u200f\ufeff\ud800-\udfff]")
_ACCENT = re.compile("[\u0300-\u036f]")
_LONGEST_HEAP = 200
# Composing the accents that are heaped on one letter takes the square of their number.
_HEAP_OF_SIGNS = re.compile(rf"([^\w\x00-\x7f]{{{_LONGEST_HEAP}}})[^\w\x00-\x7f]+")
_PUNCTUATION = re.compile(r"[\W_]+")
_LIGATURES = str.maketrans({"œ": "oe", "æ": "ae", "ø": "o", "ł": "l"})
_LIST_ITEM = re.compile(r'\s*(?:"((?:[^"]|"")*)"|([^,;|\n]+))')


def tidy(text: str) -> str:
    """Composed accents, plain spaces, nothing invisible. Line breaks stay."""
    if len(text) > _LONGEST_HEAP:
        text = _HEAP_OF_SIGNS.sub(r"\1", text)
    if text.isprintable() and unicodedata.is_normalized("NFC", text):
        return " ".join(text.split())
    text = _INVISIBLE.sub("", _TERMINAL_COLOUR.sub("", text))
    lines = unicodedata.normalize("NFC", text).splitlines()
    return "\n".join(" ".join(line.split()) for line in lines).strip()


def one_line(text: str) -> str:
    return " ".join(tidy(text).split())


def simplify(text: str) -> str:
    """Lower case, without accents or full-width forms."""
    if text.isascii():
        return text.lower()
    return _ACCENT.sub("", unicodedata.normalize("NFKD", text)).casefold().translate(_LIGATURES)


def fold(text: str) -> str:
    """Only the words, simplified: "Château-d'Œx" and "chateau d oex" fold alike."""
    return _PUNCTUATION.sub(" ", simplify(text)).strip()


def read_list(text: str) -> list[str]:
    """Names between commas or semicolons; one that holds a comma is in double quotes."""
    names = (quoted.replace('""', '"') or bare for quoted, bare in _LIST_ITEM.findall(text))
    return list(dict.fromkeys(filter(None, map(one_line, names))))


def write_list(names: list[str]) -> str:
    return ", ".join(
        '"{}"'.format(name.replace('"', '""')) if re.search('[,;|"]', name) else name
        for name in names
    )


def some_of(names: list[str], shown: int = 5) -> str:
    more = f" and {len(names) - shown:,} more" if len(names) > shown else ""
    return ", ".join(names[:shown]) + more
