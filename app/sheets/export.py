"""The sheets as files, which import again unchanged."""

import csv
import datetime as dt
import io
from collections.abc import Sequence

import xlsxwriter
from sqlalchemy.orm import Session

from app.fleet.service import depots
from app.records.schemas import Values
from app.sheets import cells
from app.sheets.columns import FLEET, Column, Sheet
from app.sheets.entries import FORMULA
from app.sheets.schemas import FileFormat


def export_sheet(session: Session, sheet: Sheet, file_format: FileFormat) -> bytes:
    records = list(sheet.store.read_many(session).values())
    if sheet is FLEET:
        sites = depots.read_many(session)
        for vehicle in records:
            vehicle |= {f"depot_{k}": v for k, v in sites.get(vehicle["depot"], {}).items()}
    return write_sheet(sheet, records, file_format)


def write_sheet(sheet: Sheet, records: Sequence[Values], file_format: FileFormat) -> bytes:
    """With no records, this is the sheet's template."""
    columns = [
        column
        for column in sheet.columns
        if column.exported == "always"
        or (column.exported == "if used" and _is_used(sheet, column, records))
    ]
    return _csv(columns, records) if file_format == "csv" else _xlsx(sheet, columns, records)


def _is_used(sheet: Sheet, column: Column, records: Sequence[Values]) -> bool:
    """A zero counts where it differs from an empty cell."""
    field = sheet.store.schema.model_fields.get(column.name)
    default = field.default if field else None
    return any(record.get(column.name) != default for record in records)


def _guarded(column: Column, value: object) -> str:
    text = column.write(value)
    return f"'{text}" if not isinstance(value, float) and FORMULA.match(text) else text


def _csv(columns: list[Column], records: Sequence[Values]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(column.name for column in columns)
    writer.writerows([_guarded(c, record.get(c.name)) for c in columns] for record in records)
    return text.getvalue().encode()


def _xlsx(sheet: Sheet, columns: list[Column], records: Sequence[Values]) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        page = book.add_worksheet(sheet.name)
        page.freeze_panes(1, 1)
        page.write_row(0, 0, [column.name for column in columns], book.add_format({"bold": True}))
        # Text columns keep the zero of 0101, and keep 8-12 from turning into a date.
        text, date = (book.add_format({"num_format": code}) for code in ("@", "yyyy-mm-dd"))
        for place, column in enumerate(columns):
            is_number = column.measure or column.kind in (
                cells.latitude,
                cells.longitude,
                cells.priority,
            )
            style = date if column.kind is cells.date else None if is_number else text
            page.set_column(place, place, max(12 if is_number else 20, len(column.name) + 2), style)
            for row, record in enumerate(records, 1):
                value = record.get(column.name)
                if isinstance(value, dt.date) or (is_number and value is not None):
                    page.write(row, place, value)
                elif written := _guarded(column, value):
                    page.write_string(row, place, written)
    return content.getvalue()
