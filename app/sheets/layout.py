"""Finding the table in a grid: its header below any titles, and its rows without any totals."""

import re
from collections import Counter
from dataclasses import dataclass

from xlsxwriter.utility import xl_col_to_name

from app.notation.text import fold, one_line
from app.sheets.columns import SHEETS, Sheet
from app.sheets.findings import Findings
from app.sheets.grid import Cell, Grid, Row, as_text, filled
from app.sheets.headers import claims, guess

_SEARCHED_ROWS = 40
_TOTAL = re.compile(r"(grand |sub ?|sous |zwischen)?(totals?|totaux|sum|somme|summe|gesamt\w*)\b")
_NUMBER = re.compile(r"[-+]?\d[\d.,'’ ]*( ?[a-z³]{1,3}3?)?")
_UNITS = {unit for sheet in SHEETS.values() for column in sheet.columns for unit in column.units}
_UNITS |= {"hh:mm", "h:mm", "°", "deg", "degrees", "m³", "-", "text", "date", "yyyy-mm-dd"}


@dataclass(frozen=True)
class Table:
    grid: Grid
    headers: list[str]
    """Empty where a column has none."""
    rows: list[Row]
    known: int
    """How many headers are those of the sheet."""

    @property
    def labels(self) -> list[str]:
        """A different name for every column."""
        uses = Counter(self.headers)
        return [
            header
            if uses[header] == 1 and header
            else f"{header} [{xl_col_to_name(place)}]".strip()
            for place, header in enumerate(self.headers)
        ]


def find_table(grid: Grid, sheet: Sheet) -> Table:
    top = [[one_line(as_text(c)) for c in cells] for _, cells in grid.rows[:_SEARCHED_ROWS]]
    candidates = [(cells, place) for place, cells in enumerate(top)]
    candidates += [
        (_stacked(sheet, top[place - 1], cells), place)
        for place, cells in enumerate(top)
        if place and _is_wordy(cells)
    ]
    headers, place = max(candidates, key=lambda candidate: len(guess(sheet, candidate[0])))
    known = len(guess(sheet, headers))
    if known < 2:  # then the first row that is about as full as any
        fullest = max(len(list(filter(None, cells))) for cells in top)
        place = next(
            n for n, cells in enumerate(top) if 2 * len(list(filter(None, cells))) > fullest
        )
        headers, known = top[place], len(guess(sheet, top[place]))
    if place + 1 < len(top) and _is_units(top[place + 1]):
        place += 1
        units = [unit.strip("()[]-") for unit in top[place]] + [""] * len(headers)
        headers = [f"{h} ({unit})" if unit else h for h, unit in zip(headers, units, strict=False)]
    return Table(grid, headers, grid.rows[place + 1 :], known)


def _is_wordy(cells: list[str]) -> bool:
    return not any(cell[:1].isdigit() for cell in cells)


def _is_units(cells: list[str]) -> bool:
    return all(cell.lower() in _UNITS or cell[0] in "([" for cell in cells if cell)


def _stacked(sheet: Sheet, upper: list[str], lower: list[str]) -> list[str]:
    """A header in two rows, such as "Pickup" over "kg"."""
    headers, group = [], ""
    for above, below in zip(upper + [""] * len(lower), lower, strict=False):
        group = above or group
        joined = f"{group} {below}"
        headers.append((joined if claims(sheet, joined) else below) if below else above)
    return headers


def data_rows(table: Table, id_place: int | None, findings: Findings) -> list[Row]:
    """The rows that hold records, each as wide as the header."""
    width = len(table.headers)
    is_regular = 2 * sum(len(cells) == width for _, cells in table.rows) > len(table.rows)
    rows = []
    for number, cells in table.rows:
        padded = cells[:width] + [""] * (width - len(cells))
        if kind := _kind_of_filler(padded, table.headers, id_place):
            findings.warning(number, None, f"skipped as {kind}")
        elif filled(cells[width:]):
            cause = "has more cells than the header; a value that holds the separator needs quotes"
            findings.error(number, None, cause)
        else:
            if is_regular and len(cells) != width:
                findings.warning(
                    number, None, f"has {len(cells)} cells, but the header has {width}"
                )
            rows.append((number, padded))
    return rows


def _kind_of_filler(cells: list[Cell], headers: list[str], id_place: int | None) -> str | None:
    if cells == headers:
        return "a repeat of the header"
    first, *others = filled(cells) or [""]
    if not isinstance(first, str):
        return None
    if _TOTAL.match(fold(first)) and all(_NUMBER.fullmatch(as_text(cell)) for cell in others):
        return "a total" if id_place is None or cells[id_place] in (first, "") else None
    is_prose = first.count(" ") > 1 or first.startswith(("#", "```", "--"))
    return "a remark" if is_prose and not others and len(headers) > 1 else None
