"""A workbook's cells as Calamine reads them. Runs confined, so it imports little."""

import datetime as dt
import io
import math
import re
import zipfile
from collections.abc import Iterator

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetVisibleEnum

from app.limits.archives import open_zip, read_member
from app.notation.clock import write_time
from app.notation.text import tidy
from app.sheets.grid import Cell, Grid, Row, check_row, filled
from solvers import limits
from solvers.errors import InputError

_TOO_WIDE = f"is over the limit of {limits.CELLS}; delete any cells far outside its table"
# Calamine does not tell these apart for ODS.
_DAMAGED = "is damaged, is not an XLSX, XLS or ODS workbook, or has cells far outside its table"
_XLSX_ERROR = re.compile(rb'(<(?:\w+:)?c [^<>]*?)\bt="e"')
_ODS_ERROR = re.compile(rb' office:string-value=""(?=[^>]*"error")| calcext:value-type="error"')


def read_worksheets(content: bytes) -> list[Grid]:
    """Those that are visible."""
    try:
        book = CalamineWorkbook.from_filelike(_with_errors_as_text(content))
        return list(_grids(book))
    except (InputError, MemoryError):
        raise
    except PasswordError:
        raise InputError("", "is protected by a password; save a copy without one") from None
    except BaseException as error:  # Calamine may panic, which is no ordinary exception
        raise InputError("", _TOO_WIDE if "Cell limit" in str(error) else _DAMAGED) from None


def _grids(book: CalamineWorkbook) -> Iterator[Grid]:
    area = letters = 0
    for entry in book.sheets_metadata:
        if entry.visible != SheetVisibleEnum.Visible:
            continue
        sheet = book.get_sheet_by_name(entry.name)
        bottom, right = sheet.end or (0, 0)
        area += (bottom + 1) * (right + 1)
        if area > limits.CELLS.most:
            raise InputError(sheet.name, _TOO_WIDE)
        rows = _rows(sheet)
        # A workbook stores a text once, however many cells show it.
        letters += sum(len(cell) for _, cells in rows for cell in cells if isinstance(cell, str))
        limits.UNPACKED.check(letters, sheet.name)
        yield Grid(rows, tidy(sheet.name))


def _rows(sheet: CalamineSheet) -> list[Row]:
    table = [[_cell(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]
    # A cell merged down several rows holds for each of them.
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        for cells in table[top + 1 : bottom + 1]:
            if left < len(cells) and filled(cells):
                cells[left] = table[top][left]
    rows: list[Row] = [(number, cells) for number, cells in enumerate(table, 1) if filled(cells)]
    limits.ROWS.check(len(rows), sheet.name)
    for row in rows:
        check_row(*row)
    return rows


def _cell(value: object) -> Cell:
    match value:
        case str():
            return tidy(value)
        case bool():
            return "yes" if value else "no"
        case int() | float():
            return float(value) if math.isfinite(value) else str(value)
        case dt.datetime() if value.year <= 1904:  # a time that was stored with the day zero
            return _cell(value.time())
        case dt.datetime():
            return value.isoformat(" ", "minutes").removesuffix(" 00:00")
        case dt.time():
            return _cell(dt.timedelta(hours=value.hour, minutes=value.minute, seconds=value.second))
        case dt.timedelta():
            return write_time(round(value.total_seconds() / 60) * 60)
    return str(value)


def _with_errors_as_text(content: bytes) -> io.BytesIO:
    """Calamine gives #N/A and the like as empty cells, unless they are relabelled as text.

    It also gets a zip file that we packed, whose members are as large as they say.
    """
    if not content.startswith(b"PK"):
        return io.BytesIO(content)
    copy = io.BytesIO()
    with open_zip(content) as archive, zipfile.ZipFile(copy, "w") as repacked:
        for member in archive.infolist():
            if member.filename.startswith(("xl/media/", "Pictures/")):
                continue
            part = read_member(archive, member)
            if member.filename.endswith(".xml") and (b't="e"' in part or b'"error"' in part):
                part = _ODS_ERROR.sub(b"", _XLSX_ERROR.sub(rb'\1t="str"', part))
            repacked.writestr(member.filename, part)
    copy.seek(0)
    return copy
