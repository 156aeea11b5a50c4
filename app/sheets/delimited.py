"""CSV and its kin, with any separator and any line end."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from app.notation.text import tidy
from app.sheets.grid import Row, check_row, filled
from app.sheets.headers import count_known
from solvers import limits
from solvers.errors import InputError

_SEPARATORS = ",;\t|"
_SAMPLE_ROWS = 40
_OPEN_QUOTE = 'has a quote (") that is not closed'
_DECLARED = re.compile(r'"?sep=(.)"?[,;]*[\r\n]', re.IGNORECASE)


def read_delimited(text: str) -> list[Row]:
    text = _without_blank_end(text.replace("\x00", ""))
    declared = _DECLARED.match(text)
    if declared and declared[1] in _SEPARATORS:
        separator = declared[1]
    else:
        separator = max(_SEPARATORS, key=lambda separator: _fit(text[:20_000], separator))
    lines = max(text.count("\n"), text.count("\r")) + 1
    limits.ROWS.check(lines)
    limits.CELLS.check(lines + text.count(separator))
    records = _records(text, separator)
    for number, cells in enumerate(records, 1):
        check_row(number, cells)
    records = _unwrapped(records, separator)
    rows: list[Row] = [(n, [tidy(cell) for cell in cells]) for n, cells in enumerate(records, 1)]
    return [row for row in rows[bool(declared) :] if filled(row[1])]


def _without_blank_end(text: str) -> str:
    """A spreadsheet may save a million empty rows below the table."""
    line_end = re.compile(r"[\r\n]").search(text, len(text.rstrip(_SEPARATORS + " \r\n")))
    return text[: line_end.end()] if line_end else text


def _reader(text: str, separator: str, strict: bool = False) -> Iterator[list[str]]:
    lines = io.StringIO(text, newline=None)
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _fit(text: str, separator: str) -> tuple[int, int]:
    """How many headers come out that we know, and then how regular the rows are."""
    sample = list(islice(_reader(text, separator), _SAMPLE_ROWS))
    widths = Counter(len(cells) for cells in sample if len(cells) > 1)
    return max(map(count_known, sample), default=0), max(widths.values(), default=0)


def _records(text: str, separator: str) -> list[list[str]]:
    """A stray quote is let pass, unless it would swallow the rows below it."""
    records: list[list[str]] = []
    try:
        records.extend(_reader(text, separator, strict=True))
    except csv.Error:
        sound = len(records)
        try:
            records.extend(islice(_reader(text, separator), sound, None))
        except csv.Error:
            cause = f"{_OPEN_QUOTE}, or is over the limit of {limits.CELL_LENGTH}"
            raise InputError(f"row {len(records) + 1}", cause) from None
        for number, cells in enumerate(records[sound:], sound + 1):
            if any("\n" in cell for cell in cells):
                raise InputError(f"row {number}", _OPEN_QUOTE) from None
    return records


def _unwrapped(records: list[list[str]], separator: str) -> list[list[str]]:
    """A spreadsheet that opened the file in one column saves some rows as one quoted cell."""
    width = len(max(records[:_SAMPLE_ROWS], key=count_known, default=[]))
    for number, cells in enumerate(records):
        if len(cells) == 1 and separator in cells[0]:
            inner = next(_reader(cells[0], separator))
            records[number] = inner if len(inner) == width else cells
    return records
