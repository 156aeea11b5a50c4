"""Upload, preview, import. The preview's choices travel in its address."""

from collections.abc import Mapping
from typing import Annotated

from fastapi import APIRouter, Form, Request, Response, UploadFile
from sqlalchemy.orm import Session

from app.days.service import is_set_up
from app.dependencies import SessionDep
from app.records.forms import FormDep
from app.sheets import cells, service
from app.sheets.analysis import recognise
from app.sheets.columns import SHEETS, Sheet
from app.sheets.models import Upload
from app.sheets.problem_files import ProblemFileDep, plan_file, recent_plans
from app.sheets.schemas import ImportOptions, Report, SheetName
from app.templating import redirect, render
from solvers.errors import InputError

router = APIRouter(prefix="/import")

_COLUMN_FIELD = "column:"
_OTHER_UNITS = {"kg": ("t", "tonnes"), "m3": ("l", "litres")}
_ENCODINGS = {
    "utf-8": "UTF-8",
    "cp1252": "Western (Windows)",
    "mac_roman": "Western (Mac)",
    "cp850": "Western (DOS)",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "gbk": "Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
}


@router.get("")
def show_imports(request: Request, session: SessionDep) -> Response:
    return _index(request, session)


@router.post("/problem")
def upload_problem(request: Request, session: SessionDep, upload: ProblemFileDep) -> Response:
    try:
        return redirect(f"/runs/{plan_file(session, upload).id}")
    except InputError as error:
        return _index(request, session, error)


@router.post("")
def upload_sheet(
    request: Request,
    session: SessionDep,
    file: UploadFile,
    sheet: Annotated[SheetName | None, Form()] = None,
) -> Response:
    content, filename = file.file.read(), file.filename or "The file"
    try:
        likeliest = recognise(content)
    except InputError as error:
        return _index(request, session, error.inside(filename))
    return redirect(
        f"/import/{service.keep_upload(session, filename, content).id}/{sheet or likeliest}"
    )


@router.get("/{upload_id}/{sheet}")
def preview_sheet(
    request: Request, session: SessionDep, upload_id: str, sheet: SheetName
) -> Response:
    upload = service.get_upload(session, upload_id)
    return _preview(request, session, upload, sheet, _options(request.query_params))


@router.post("/{upload_id}/{sheet}")
def import_sheet(
    request: Request, session: SessionDep, upload_id: str, sheet: SheetName, data: FormDep
) -> Response:
    upload, options = service.get_upload(session, upload_id), _options(data)
    try:
        report = service.import_sheet(session, sheet, upload.content, options)
    except service.RefusedSheetError:
        return _preview(request, session, upload, sheet, options, 422)
    session.delete(upload)
    return redirect(_next_page(session, report), ". ".join(map(str, report.tallies)) + ".")


def _index(request: Request, session: Session, error: InputError | None = None) -> Response:
    counts = {name: sheet.store.count(session) for name, sheet in SHEETS.items()}
    context = {"error": error, "plans": recent_plans(session), "counts": counts}
    return render(request, "sheets/index.html", 422 if error else 200, **context)


def _options(fields: Mapping[str, object]) -> ImportOptions:
    given = {name: value for name, value in fields.items() if value and ":" not in name}
    columns = {
        name.removeprefix(_COLUMN_FIELD): value
        for name, value in fields.items()
        if name.startswith(_COLUMN_FIELD)
    }
    return ImportOptions.parse({**given, "columns": columns})


def _preview(
    request: Request,
    session: Session,
    upload: Upload,
    sheet: SheetName,
    options: ImportOptions,
    status: int = 200,
) -> Response:
    try:
        report, error = service.preview(session, sheet, upload.content, options), None
    except InputError as fault:
        report, error = None, fault.inside(upload.filename)
    return render(
        request,
        "sheets/preview.html",
        status,
        upload=upload,
        sheet=sheet,
        options=options,
        report=report,
        error=error,
        targets=_targets(SHEETS[sheet]),
        sheet_names=list(SHEETS),
        encodings=_ENCODINGS,
        show=cells.write,
    )


def _targets(sheet: Sheet) -> dict[str, str]:
    """The choices for a column, with their labels."""
    targets = {"": "Ignore"}
    for column in sheet.columns:
        targets[column.name] = column.label
        for own in column.units & _OTHER_UNITS.keys():
            unit, word = _OTHER_UNITS[own]
            targets[f"{column.name}:{unit}"] = f"{column.label.partition(' (')[0]} ({word})"
    return targets


def _next_page(session: Session, report: Report) -> str:
    if len(report.plan_ids) == 1:
        return f"/plans/{report.plan_ids[0]}"
    if report.sheet != "drivers" and not is_set_up(session):
        return "/start"
    if report.dates:
        return f"/days/{report.dates[0]}"
    return "/vehicles" if report.sheet == "fleet" else f"/{report.sheet}"
