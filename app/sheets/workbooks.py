"""XLSX, XLS and ODS."""

import re
import struct
from dataclasses import replace
from itertools import islice

from xlsxwriter.utility import xl_rowcol_to_cell

from app.limits.confinement import OverwhelmedError, confined
from app.notation.text import some_of
from app.sheets.delimited import read_delimited
from app.sheets.grid import Grid, Row, as_text, filled
from app.sheets.worksheets import read_worksheets
from solvers import limits
from solvers.errors import InputError

# A BOOLERR or a FORMULA record that holds an error, with its row and column.
_XLS_ERROR = re.compile(
    rb"\x05\x02\x08\x00(.{4}).{3}\x01|\x06\x00.\x00(.{4})..\x02\x00.\x00{3}\xff\xff", re.DOTALL
)


def read_workbook(content: bytes) -> list[Grid]:
    """Every visible worksheet that holds something."""
    try:
        grids = confined(read_worksheets, content)
    except OverwhelmedError:
        raise InputError(
            "",
            f"is over the limit of {limits.READING_MEMORY} or {limits.READING_SECONDS.most} "
            "seconds; delete any cells far outside its table, or save it as CSV",
        ) from None
    remark = _xls_errors(content)
    grids = [replace(grid, rows=_in_columns(grid.rows), remark=remark) for grid in grids]
    return [grid for grid in grids if grid.rows]


def _in_columns(rows: list[Row]) -> list[Row]:
    """A CSV file that was opened in one column is split again."""
    if not rows or any(filled(cells[1:]) for _, cells in rows):
        return rows
    lines = {number: as_text(cells[0]) for number, cells in rows}
    return read_delimited("\n".join(lines.get(n, "") for n in range(1, max(lines) + 1)))


def _xls_errors(content: bytes) -> str | None:
    """In the old binary format we can only say where they are."""
    found = (
        () if content.startswith(b"PK") else islice(_XLS_ERROR.finditer(content), limits.ROWS.most)
    )
    cells = [xl_rowcol_to_cell(*struct.unpack("<HH", match[1] or match[2])) for match in found]
    return f"cells that show an error are read as empty: {some_of(cells)}" if cells else None
