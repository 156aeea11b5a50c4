"""A file's cells. Its content tells its format, whatever its name says."""

from app.sheets.delimited import read_delimited
from app.sheets.encodings import decode
from app.sheets.grid import Grid
from app.sheets.workbooks import read_workbook
from solvers import limits
from solvers.errors import InputError

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_NOT_SHEETS = {
    b"%PDF": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a compressed file",
    b"{": "JSON",
    b"<": "a web page or XML",
}


def read_grids(content: bytes, encoding: str | None = None) -> list[Grid]:
    limits.UPLOAD.check(len(content))
    start = content[:200].removeprefix(b"\xef\xbb\xbf").lstrip()
    for mark, kind in _NOT_SHEETS.items():
        if start.startswith(mark):
            raise InputError("", f"is {kind}, not a sheet; save it as XLSX or CSV")
    if content.startswith(_WORKBOOKS):
        grids = read_workbook(content)
    else:
        text, remark = decode(content, encoding)
        grids = [Grid(read_delimited(text), remark=remark)]
    if not any(grid.rows for grid in grids):
        raise InputError("", "is empty")
    return grids
