from fastapi import APIRouter, Response, UploadFile

from app.dependencies import RowId, SessionDep
from app.downloads import download
from app.labs import schedules, searches, service
from app.labs.schemas import LabChange, LabEntry, LabView, ScheduleEntry, ScheduleRequest
from app.paging import Page, PagingDep, paginate
from app.runs.schemas import RunView
from solvers.lab import Lab

router = APIRouter(prefix="/labs", tags=["labs"])


@router.get("")
def list_labs(session: SessionDep, paging: PagingDep) -> Page[LabEntry]:
    return paginate(session, service.by_name(), paging, LabEntry.model_validate)


@router.post("", status_code=201)
def add_lab(session: SessionDep, lab: Lab) -> LabView:
    return service.view(session, service.add(session, lab))


@router.post("/import", status_code=201)
def import_lab(session: SessionDep, file: UploadFile) -> LabView:
    content = file.file.read(service.LARGEST_FILE + 1)
    return service.view(session, service.add_file(session, file.filename or "file", content))


@router.post("/examples", status_code=201)
def add_example_labs(session: SessionDep) -> list[LabEntry]:
    """Adds those of the thesis' two labs that are missing."""
    return [LabEntry.model_validate(stored) for stored in service.add_examples(session)]


@router.get("/{lab_id}")
def get_lab(session: SessionDep, lab_id: RowId) -> LabView:
    return service.view(session, service.get(session, lab_id))


@router.put("/{lab_id}")
def change_lab(session: SessionDep, lab_id: RowId, change: LabChange) -> LabView:
    """Schedules keep the lab that they were made for."""
    stored = service.get(session, lab_id)
    service.change(session, stored, change.revision, change.lab)
    return service.view(session, stored)


@router.delete("/{lab_id}", status_code=204)
def delete_lab(session: SessionDep, lab_id: RowId) -> None:
    """Deletes its schedules too."""
    schedules.delete_lab(session, service.get(session, lab_id))


@router.post("/{lab_id}/copy", status_code=201)
def copy_lab(session: SessionDep, lab_id: RowId) -> LabView:
    return service.view(session, service.copy(session, service.get(session, lab_id)))


@router.get("/{lab_id}/export")
def export_lab(session: SessionDep, lab_id: RowId) -> Response:
    lab = service.document(session, service.get(session, lab_id))
    return download(lab.model_dump_json(indent=1), f"{lab.name}.json", "application/json")


@router.post("/{lab_id}/runs", status_code=202)
def schedule_lab(session: SessionDep, lab_id: RowId, request: ScheduleRequest) -> RunView:
    """The run's `result.schedule_id` is set as soon as there is a schedule."""
    return RunView.of(searches.start(session, service.get(session, lab_id), request))


@router.get("/{lab_id}/schedules")
def list_lab_schedules(
    session: SessionDep, lab_id: RowId, paging: PagingDep
) -> Page[ScheduleEntry]:
    query = schedules.newest_first(service.get(session, lab_id).id)
    return paginate(session, query, paging, ScheduleEntry.model_validate)
