"""XLSX, XLS and ODS."""

import datetime as dt
import io
import re
import struct
import zipfile

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetVisibleEnum
from xlsxwriter.utility import xl_rowcol_to_cell

from app.notation.clock import write_time
from app.notation.text import some_of, tidy
from app.sheets.delimited import read_delimited
from app.sheets.grid import Cell, Grid, Row, as_text, filled
from solvers.errors import InputError

_XLSX_ERROR = re.compile(rb'(<(?:\w+:)?c [^>]*?)\bt="e"')
_ODS_ERROR = re.compile(rb' office:string-value=""(?=[^>]*"error")| calcext:value-type="error"')
# A BOOLERR or a FORMULA record that holds an error, with its row and column.
_XLS_ERROR = re.compile(
    rb"\x05\x02\x08\x00(.{4}).{3}\x01|\x06\x00.\x00(.{4})..\x02\x00.\x00{3}\xff\xff", re.DOTALL
)
_LARGEST_AREA = 20_000_000


def read_workbook(content: bytes) -> list[Grid]:
    """Every visible worksheet that holds something."""
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(_with_errors_as_text(content)))
        names = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
        remark = _xls_errors(content)
        grids = [_grid(book.get_sheet_by_name(name), remark) for name in names]
    except InputError:
        raise
    except PasswordError:
        raise InputError("", "is protected by a password; save a copy without one") from None
    except BaseException as error:
        # A damaged file can make the reader panic, which Python sees as no ordinary exception.
        if isinstance(error, KeyboardInterrupt | SystemExit):
            raise
        raise InputError("", "is damaged, or is not an XLSX, XLS or ODS workbook") from None
    return [grid for grid in grids if grid.rows]


def _grid(sheet: CalamineSheet, remark: str | None) -> Grid:
    if sheet.total_height * sheet.total_width > _LARGEST_AREA:
        raise InputError(sheet.name, "has cells far outside its table; delete them")
    table = [[_cell(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]
    # A cell merged down several rows holds for each of them.
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        for cells in table[top + 1 : bottom + 1]:
            if left < len(cells) and filled(cells):
                cells[left] = table[top][left]
    rows: list[Row] = [(number, cells) for number, cells in enumerate(table, 1) if filled(cells)]
    if all(not filled(cells[1:]) for _, cells in rows):  # a CSV file opened in one column
        rows = read_delimited("\n".join(as_text(cells[0]) for cells in table))
    return Grid(rows, sheet.name, remark)


def _cell(value: object) -> Cell:
    match value:
        case str():
            return tidy(value)
        case bool():
            return "yes" if value else "no"
        case int() | float():
            return float(value)
        case dt.datetime() if value.year <= 1904:  # a time that was stored with the day zero
            return _cell(value.time())
        case dt.datetime():
            return value.isoformat(" ", "minutes").removesuffix(" 00:00")
        case dt.time():
            return _cell(dt.timedelta(hours=value.hour, minutes=value.minute, seconds=value.second))
        case dt.timedelta():
            return write_time(round(value.total_seconds() / 60) * 60)
    return str(value)


def _with_errors_as_text(content: bytes) -> bytes:
    """Calamine gives #N/A and the like as empty cells, unless they are relabelled as text."""
    if not content.startswith(b"PK"):
        return content
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist() if not _is_media(name)}
    relabelled = False
    for name, part in parts.items():
        if name.endswith(".xml") and (b't="e"' in part or b'"error"' in part):
            parts[name] = _ODS_ERROR.sub(b"", _XLSX_ERROR.sub(rb'\1t="str"', part))
            relabelled = True
    if not relabelled:
        return content
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return copy.getvalue()


def _is_media(name: str) -> bool:
    return name.startswith(("xl/media/", "Pictures/"))


def _xls_errors(content: bytes) -> str | None:
    """In the old binary format we can only say where they are."""
    found = () if content.startswith(b"PK") else _XLS_ERROR.finditer(content)
    cells = [xl_rowcol_to_cell(*struct.unpack("<HH", match[1] or match[2])) for match in found]
    return f"cells that show an error are read as empty: {some_of(cells)}" if cells else None
