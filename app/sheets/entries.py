"""The values in a table's rows."""

import re
from dataclasses import dataclass, field

from app.drivers.absences import without_hours
from app.notation.dates import UNTIL, date_order
from app.notation.numbers import DecimalMark, decimal_mark, mark_beside_groups
from app.records.schemas import Values
from app.sheets import cells, rule_cells
from app.sheets.cells import Habits
from app.sheets.columns import Column, Sheet
from app.sheets.findings import Findings
from app.sheets.grid import Cell, Row, as_text
from app.sheets.headers import Target
from app.sheets.schemas import ImportOptions

FORMULA = re.compile(r"'*(?:[=+@-]|NULL$|#[A-Z])")
"""Text that an export guards with an apostrophe, as a spreadsheet or we would misread it."""

_SPREADSHEET_ERROR = re.compile(r"#(?:[A-Z/0Ü]{3,8}[!?]|N/A|NV|#{2,})|Err:\d{3}")
_TEXT_FORMULA = re.compile(r'="(.*)"')
_NO_NUMBER = {"-", "–", "—", "n/a", "na", "n.a.", "null"}
_SPANS = {
    "hours": (("opens", "closes"), ("reopens", "recloses")),
    "shift": (("shift_start", "shift_end"),),
}
_COORDINATES = (cells.latitude, cells.longitude)
_DATED = (cells.date, cells.periods, rule_cells.absences)


@dataclass
class Entry:
    row: int
    values: Values = field(default_factory=dict)
    """By column, with None for an empty cell."""
    failed: set[str] = field(default_factory=set)
    """The columns whose cell is already reported as unreadable."""


def read_entries(
    sheet: Sheet,
    rows: list[Row],
    targets: dict[int, Target],
    options: ImportOptions,
    findings: Findings,
) -> list[Entry]:
    columns = {place: sheet.by_name[target.column] for place, target in targets.items()}
    texts = {
        place: {cell for _, row in rows if isinstance(cell := row[place], str)}
        for place, column in columns.items()
        if column.kind is not cells.text
    }
    numeric = [n for n, column in columns.items() if column.measure or column.kind in _COORDINATES]
    file_mark = decimal_mark(text for place in numeric for text in texts[place])
    entries = [Entry(number) for number, _ in rows]
    for place, column in columns.items():
        habits = Habits(targets[place].unit, date_order=options.date_order)
        if column.measure:
            mark = options.decimal or decimal_mark(texts[place])
            mark = mark or _mark_by_grouping(column, {row[place] for _, row in rows}, findings)
            habits = Habits(habits.unit, (mark, file_mark))
        elif column.kind in _DATED and not options.date_order:
            periods = (part for text in texts[place] for part in re.split(r"[,;\n]", text))
            dates = (date for period in periods for date in UNTIL.split(without_hours(period)))
            habits = Habits(date_order=date_order(dates))
        for entry, (_, row) in zip(entries, rows, strict=True):
            _read_cell(entry, column, row[place], habits, findings)
    for entry in entries:
        _join_parts(entry, findings)
    return entries


def _mark_by_grouping(column: Column, values: set[Cell], findings: Findings) -> DecimalMark | None:
    texts = (as_text(cell) for cell in values if isinstance(cell, str) or cell.is_integer())
    if mark := mark_beside_groups(texts):
        example = "1,250" if mark == "." else "1.250"
        findings.note(None, column.name, f"numbers like {example} are read as 1250")
    return mark


def _read_cell(
    entry: Entry, column: Column, cell: Cell, habits: Habits, findings: Findings
) -> None:
    try:
        if isinstance(cell, str) and cell:
            if (column.measure or column.kind in _COORDINATES) and cell.lower() in _NO_NUMBER:
                findings.warning(entry.row, column.name, f'"{cell}" is read as an empty cell')
                cell = ""
            cell = _unguarded(cell)
        entry.values[column.name] = None if cell == "" else column.read(cell, habits)
    except ValueError as error:
        entry.failed.add(column.name)
        findings.error(entry.row, column.name, str(error))


def _unguarded(text: str) -> str:
    if text[:1] == "'" and FORMULA.match(text):
        return text[1:]
    if _SPREADSHEET_ERROR.fullmatch(text):
        raise ValueError("holds a spreadsheet's error, not a value")
    if found := _TEXT_FORMULA.fullmatch(text):
        return found[1]
    return "" if text == "NULL" else text


def _join_parts(entry: Entry, findings: Findings) -> None:
    """Some sheets spread over several columns what we keep in one."""
    values = entry.values
    if number := values.pop("house_number", None):
        values["address"] = f"{values.get('address') or ''} {number}".strip()
    if (position := values.pop("position", None)) and values.get("lat") is None:
        values["lat"], values["lon"] = position
    for name, pairs in _SPANS.items():
        for pair in pairs:
            if pair[0] in values or pair[1] in values:
                start, end = values.pop(pair[0], None), values.pop(pair[1], None)
                if bool(start) != bool(end) and not entry.failed.intersection(pair):
                    lacking = (
                        "end, so it lasts until 24:00" if start else "start, so it is from 00:00"
                    )
                    findings.warning(entry.row, pair[not start], f"has no {lacking}")
                span = f"{start or '00:00'}-{end or '24:00'}" if start or end else None
                values[name] = ", ".join(filter(None, [values.get(name), span])) or None
