import datetime as dt
import secrets

from sqlalchemy import delete
from sqlalchemy.orm import Session

from app.database import now
from app.display import counted
from app.errors import ConflictError, NotFoundError
from app.sheets import mapping
from app.sheets.analysis import analyse
from app.sheets.columns import SHEETS
from app.sheets.models import Upload
from app.sheets.schemas import ImportOptions, Report, SheetName
from solvers.errors import InputError

_KEEP_UPLOADS = dt.timedelta(days=1)


class RefusedSheetError(InputError):
    """Names the first error of a sheet. The report has them all."""

    def __init__(self, report: Report) -> None:
        first, *others = report.errors
        more = f" (and {counted(len(others), 'more error')})" if others else ""
        super().__init__(first.place, f"{first.message}{more}. Nothing was imported.")
        self.report = report


def preview(session: Session, name: SheetName, content: bytes, options: ImportOptions) -> Report:
    return analyse(session, name, content, options).report


def import_sheet(
    session: Session, name: SheetName, content: bytes, options: ImportOptions
) -> Report:
    """All of the file, or none of it."""
    analysis = analyse(session, name, content, options)
    report = analysis.report
    if report.errors:
        raise RefusedSheetError(report)
    if report.replaces_demo:
        if not options.replace_demo:
            message = "Real data never mixes with the demo. Set the option that replaces it."
            raise ConflictError(message, "replace_demo")
        from app.demo.service import remove  # here, as plans take a second to import

        remove(session)
    for stage in analysis.draft.stages:
        stage.write(session)
    mapping.remember(session, SHEETS[name], analysis.table, options.columns)
    if analysis.draft.tours:
        from app.sheets.present_routes import as_plan  # likewise

        report.plan_ids = [as_plan(session, *day) for day in analysis.draft.tours.items()]
    return report


def keep_upload(session: Session, filename: str, content: bytes) -> Upload:
    session.execute(delete(Upload).where(Upload.created_at < now() - _KEEP_UPLOADS))
    upload = Upload(id=secrets.token_hex(12), filename=filename, content=content)
    session.add(upload)
    session.flush()
    return upload


def get_upload(session: Session, identifier: str) -> Upload:
    if upload := session.get(Upload, identifier):
        return upload
    raise NotFoundError("This file has been imported, or has waited too long. Upload it again.")
