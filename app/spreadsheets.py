"""Tables as CSV and XLSX files in which text stays text. The first row is the heading."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from typing import Any

import xlsxwriter

Cell = str | float | None
Table = Sequence[Sequence[Cell]]

FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
WIDEST_COLUMN = 320


def csv_file(table: Table) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(map(_as_text, row) for row in table)
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel garbles accents


def xlsx_file(tables: Mapping[str, Table]) -> bytes:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        for name, table in tables.items():
            _fill(book.add_worksheet(name), table, book.add_format({"bold": True, "bottom": 1}))
    return file.getvalue()


def _fill(sheet: Any, table: Table, heading: Any) -> None:
    for row, cells in enumerate(table):
        for column, cell in enumerate(cells):
            # Never `write`, which would take a customer named =1+1 for a formula.
            if isinstance(cell, str):
                sheet.write_string(row, column, cell, None if row else heading)
            elif cell is not None:
                sheet.write_number(row, column, cell)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(table) - 1, len(table[0]) - 1)
    sheet.autofit(WIDEST_COLUMN)


def _as_text(cell: Cell) -> Cell:
    if isinstance(cell, float) and cell.is_integer():
        return int(cell)
    return f"'{cell}" if isinstance(cell, str) and FORMULA.match(cell) else cell
