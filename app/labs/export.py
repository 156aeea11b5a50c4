"""The robot's move list as a file."""

import csv
import io

import xlsxwriter

from app.downloads import XLSX
from app.labs.schemas import ExportFormat
from solvers.lab import Lab, Schedule
from solvers.lab.evaluate import with_sources

MEDIA_TYPES: dict[ExportFormat, str] = {"csv": "text/csv", "xlsx": XLSX, "json": "application/json"}
COLUMNS = ("move", "sample", "step", "from", "to", "pick_s", "drop_s", "begin_s", "end_s")
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")

Row = tuple[int | str | None, ...]


def move_list(lab: Lab, schedule: Schedule, file_format: ExportFormat) -> bytes:
    if file_format == "json":
        return schedule.model_dump_json().encode()
    rows: list[Row] = [
        (number, m.sample, m.step, source, m.station, m.pick, m.drop, m.begin, m.end)
        for number, (source, m) in enumerate(with_sources(lab, schedule.moves), 1)
    ]
    return _csv(rows) if file_format == "csv" else _xlsx(rows)


def _csv(rows: list[Row]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(COLUMNS)
    writer.writerows(map(_as_text, row) for row in rows)
    return text.getvalue().encode()


def _as_text(cell: int | str | None) -> int | str | None:
    """A spreadsheet would run a name such as `=A1` as a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(FORMULA_STARTS) else cell


def _xlsx(rows: list[Row]) -> bytes:
    content = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(content, options) as book:
        page = book.add_worksheet("Moves")
        page.write_row(0, 0, COLUMNS, book.add_format({"bold": True}))
        for number, row in enumerate(rows, 1):
            for column, cell in enumerate(row):
                (page.write_string if isinstance(cell, str) else page.write)(number, column, cell)
        page.set_column(0, len(COLUMNS) - 1, 11)
        page.set_column(COLUMNS.index("from"), COLUMNS.index("to"), 22)
        page.freeze_panes(1, 0)
        page.autofilter(0, 0, len(rows), len(COLUMNS) - 1)
    return content.getvalue()
