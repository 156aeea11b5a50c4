from fastapi import APIRouter, Response

from app.dependencies import RowId, SessionDep
from app.downloads import download
from app.labs import comparison, export, schedules, searches
from app.labs.schemas import (
    Difference,
    EditRequest,
    ExportFormat,
    Preview,
    PreviewRequest,
    Repetition,
    ReplanRequest,
    ScheduleEntry,
    ScheduleView,
)
from app.paging import Page, PagingDep, paginate
from app.revisions import service as revisions
from app.revisions.schemas import HistoryEntry
from app.runs.schemas import RunView
from solvers.lab import Lab

router = APIRouter(prefix="/schedules", tags=["lab schedules"])


@router.get("")
def list_schedules(session: SessionDep, paging: PagingDep) -> Page[ScheduleEntry]:
    return paginate(session, schedules.newest_first(), paging, ScheduleEntry.model_validate)


@router.get("/{schedule_id}")
def get_schedule(session: SessionDep, schedule_id: RowId) -> ScheduleView:
    return schedules.view(session, schedules.get(session, schedule_id))


@router.delete("/{schedule_id}", status_code=204)
def delete_schedule(session: SessionDep, schedule_id: RowId) -> None:
    schedules.delete(session, schedules.get(session, schedule_id))


@router.get("/{schedule_id}/lab")
def get_schedule_lab(session: SessionDep, schedule_id: RowId) -> Lab:
    """The lab as it was when the schedule was made."""
    return schedules.lab_of(schedules.get(session, schedule_id))


@router.post("/{schedule_id}/edits")
def edit_schedule(session: SessionDep, schedule_id: RowId, request: EditRequest) -> ScheduleView:
    """409 with the code `stale` for an old revision, or `impossible` if the rules forbid it."""
    return schedules.edit(session, schedules.get(session, schedule_id), request)


@router.post("/{schedule_id}/previews")
def preview_schedule_edit(
    session: SessionDep, schedule_id: RowId, request: PreviewRequest
) -> Preview:
    """Changes nothing."""
    return schedules.preview(session, schedules.get(session, schedule_id), request)


@router.post("/{schedule_id}/runs", status_code=202)
def replan_schedule(session: SessionDep, schedule_id: RowId, request: ReplanRequest) -> RunView:
    """Searches again from a moment on. The result is one step of the history."""
    return RunView.of(searches.start_replan(session, schedules.get(session, schedule_id), request))


@router.get("/{schedule_id}/history")
def schedule_history(
    session: SessionDep, schedule_id: RowId, paging: PagingDep
) -> Page[HistoryEntry]:
    return revisions.history(session, schedules.get(session, schedule_id).journal, paging)


@router.get("/{schedule_id}/repetition")
def schedule_repetition(session: SessionDep, schedule_id: RowId) -> Repetition:
    """The best batch to repeat, and the steady cycle if there is one."""
    return schedules.repetition(session, schedules.get(session, schedule_id))


@router.get("/{schedule_id}/differences/{other_id}")
def lab_differences(session: SessionDep, schedule_id: RowId, other_id: RowId) -> list[Difference]:
    """Between the labs that two schedules were made for."""
    one, other = (schedules.lab_of(schedules.get(session, id)) for id in (schedule_id, other_id))
    return comparison.differences(one, other)


@router.get("/{schedule_id}/export")
def export_schedule(
    session: SessionDep, schedule_id: RowId, format: ExportFormat = "csv"
) -> Response:
    stored = schedules.get(session, schedule_id)
    lab = schedules.lab_of(stored)
    content = export.move_list(lab, schedules.document(session, stored), format)
    return download(
        content, f"{lab.name}-{stored.samples}-samples.{format}", export.MEDIA_TYPES[format]
    )
