import codecs
from typing import Annotated

from fastapi import APIRouter, Depends, Form, Response, UploadFile

from app.dependencies import SessionDep
from app.downloads import XLSX, download
from app.runs.schemas import RunView
from app.sheets import service
from app.sheets.columns import SHEETS
from app.sheets.export import export_sheet, write_sheet
from app.sheets.problem_files import ProblemFileDep, plan_file
from app.sheets.schemas import FileFormat, ImportOptions, Report, SheetName
from solvers.texts import parse_json

router = APIRouter(tags=["sheets"])


def _options(
    options: Annotated[str, Form(description='JSON, as in {"columns": {"Poids": "kg:t"}}')] = "{}",
) -> ImportOptions:
    return ImportOptions.parse(parse_json(options))


OptionsDep = Annotated[ImportOptions, Depends(_options)]


@router.post("/sheets/{sheet}/preview")
def preview_sheet(
    session: SessionDep, sheet: SheetName, file: UploadFile, options: OptionsDep
) -> Report:
    """What an import would add and change, with every finding. Nothing is stored."""
    return service.preview(session, sheet, file.file.read(), options)


@router.post("/sheets/{sheet}")
def import_sheet(
    session: SessionDep, sheet: SheetName, file: UploadFile, options: OptionsDep
) -> Report:
    """Stores the whole file, or on any error none of it."""
    return service.import_sheet(session, sheet, file.file.read(), options)


@router.get("/sheets/{sheet}", response_class=Response)
def download_sheet(session: SessionDep, sheet: SheetName, format: FileFormat = "csv") -> Response:
    return _file(export_sheet(session, SHEETS[sheet], format), sheet, format)


@router.get("/sheets/{sheet}/template", response_class=Response)
def download_template(sheet: SheetName, format: FileFormat = "xlsx") -> Response:
    return _file(write_sheet(SHEETS[sheet], [], format), f"{sheet}-template", format)


@router.post("/problems", status_code=202)
def plan_problem_file(session: SessionDep, upload: ProblemFileDep) -> RunView:
    """Starts a run on a file in our JSON, VROOM's JSON, Solomon's text or VRPLIB."""
    return RunView.of(plan_file(session, upload))


def _file(content: bytes, name: str, file_format: FileFormat) -> Response:
    if file_format == "xlsx":
        return download(content, f"{name}.xlsx", XLSX)
    # Excel takes a CSV file for UTF-8 only if it is marked so.
    return download(codecs.BOM_UTF8 + content, f"{name}.csv", "text/csv; charset=utf-8")
