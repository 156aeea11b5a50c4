"""Reads a file against the stored records, and changes nothing."""

from collections.abc import Callable
from dataclasses import dataclass

from sqlalchemy.orm import Session

from app import preferences
from app.notation.text import fold
from app.sheets import mapping
from app.sheets.columns import SHEETS, Sheet
from app.sheets.customer_rows import stage_customers
from app.sheets.draft import Draft
from app.sheets.driver_rows import stage_drivers
from app.sheets.encodings import UnknownEncodingError
from app.sheets.entries import Entry, read_entries
from app.sheets.fleet_rows import stage_depots, stage_fleet
from app.sheets.grid import Grid
from app.sheets.headers import guess
from app.sheets.layout import Table, data_rows, find_table
from app.sheets.order_rows import stage_orders
from app.sheets.reading import read_grids
from app.sheets.schemas import ImportOptions, Report, SheetName
from solvers.documents import suggestion
from solvers.errors import InputError

_STAGERS: dict[SheetName, Callable[[Draft, list[Entry]], None]] = {
    "depots": stage_depots,
    "fleet": stage_fleet,
    "drivers": stage_drivers,
    "customers": stage_customers,
    "orders": stage_orders,
}
"""Each after those that it refers to."""
_WORKSHEET_WORDS = {
    "customers": ("customer", "client", "kunde"),
    "fleet": ("fleet", "vehic", "truck", "flotte", "camion", "fahrzeug", "fuhrpark"),
    "orders": ("order", "commande", "auftr", "bestell"),
    "drivers": ("driver", "chauffeur", "conducteur", "fahrer"),
    "depots": ("depots",),
}


@dataclass(frozen=True)
class Analysis:
    table: Table
    draft: Draft
    report: Report


def analyse(session: Session, name: SheetName, content: bytes, options: ImportOptions) -> Analysis:
    grids = read_grids(content, options.encoding)
    analysis = _analyse(session, SHEETS[name], grids, Draft(session, name, options, afresh=False))
    if analysis.report.changes_records and preferences.exists(session, preferences.DEMO):
        return _analyse(session, SHEETS[name], grids, Draft(session, name, options, afresh=True))
    return analysis


def recognise(content: bytes) -> SheetName:
    """The sheet that a file is most like. Of a workbook with several, the first to import."""
    try:
        found = {_likeliest(grid).name for grid in read_grids(content)}
    except UnknownEncodingError:  # the headers can be made out all the same
        found = {_likeliest(grid).name for grid in read_grids(content, "latin-1")}
    return next(name for name in _STAGERS if name in found)


def _fit(table: Table, sheet: Sheet) -> tuple[bool, int]:
    title = fold(table.grid.worksheet or "")
    return table.known > 1 and any(w in title for w in _WORKSHEET_WORDS[sheet.name]), table.known


def _likeliest(grid: Grid) -> Sheet:
    return max(SHEETS.values(), key=lambda sheet: _fit(find_table(grid, sheet), sheet))


def _better_sheet(grid: Grid, known: int) -> Sheet | None:
    """A sheet that finds all that it needs in the grid, and clearly more columns than `known`."""
    sheet = _likeliest(grid)
    columns = {target.column for target in guess(sheet, find_table(grid, sheet).headers).values()}
    required = {name for name, f in sheet.store.schema.model_fields.items() if f.is_required()}
    return sheet if required <= columns and len(columns) > known + 1 else None


def _choose_table(sheet: Sheet, grids: list[Grid], worksheet: str | None) -> Table:
    named = {grid.worksheet: grid for grid in grids}
    if worksheet and worksheet not in named:
        hint = suggestion(worksheet, filter(None, named))
        raise InputError("worksheet", f'the file has no worksheet "{worksheet}"{hint}')
    tables = [find_table(grid, sheet) for grid in ([named[worksheet]] if worksheet else grids)]
    return max(
        tables,
        key=lambda table: (table.known > 1 and _likeliest(table.grid) is sheet, _fit(table, sheet)),
    )


def _analyse(session: Session, sheet: Sheet, grids: list[Grid], draft: Draft) -> Analysis:
    options, findings = draft.options, draft.findings
    table = _choose_table(sheet, grids, options.worksheet)
    worksheets = [grid.worksheet for grid in grids if grid.worksheet]
    if table.grid.remark:
        findings.warning(None, None, table.grid.remark)
    if len(worksheets) > 1:
        findings.warning(None, None, f'only the worksheet "{table.grid.worksheet}" is read')
    targets = mapping.map_columns(
        sheet, table, options.columns, mapping.recall(session, sheet), findings
    )
    columns = mapping.describe(table, targets, findings)
    id_place = next((place for place, target in targets.items() if target.column == "id"), None)
    if not options.columns and (other := _better_sheet(table.grid, max(len(targets), table.known))):
        findings.error(None, None, f"these columns are those of {other.name}, not of {sheet.name}")
    elif id_place is None:
        findings.error(None, None, 'the sheet needs a column "id"; say which one holds the ids')
    else:
        if not table.rows:
            findings.warning(None, None, "there are no rows below the header")
        rows = data_rows(table, id_place, findings)
        _STAGERS[sheet.name](draft, read_entries(sheet, rows, targets, options, findings))
        draft.require_room()
    report = Report(
        sheet=sheet.name,
        worksheet=table.grid.worksheet,
        worksheets=worksheets,
        columns=columns,
        findings=findings.in_order(),
        tallies=[s.tally() for s in draft.stages if s.staged or s.store is sheet.store],
        dates=sorted({order["date"] for order in draft.orders.staged.values()}),
        routes=sum(map(len, draft.tours.values())),
        looks_swapped=draft.positions.looks_swapped,
        replaces_demo=draft.afresh,
    )
    return Analysis(table, draft, report)
