from fastapi import APIRouter

from app.dependencies import RowId, SessionDep
from app.paging import Page, PagingDep, paginate
from app.runs import service
from app.runs.schemas import RunView

router = APIRouter(prefix="/runs", tags=["runs"])


@router.get("")
def list_runs(session: SessionDep, paging: PagingDep, subject: str | None = None) -> Page[RunView]:
    return paginate(session, service.newest_first(subject), paging, RunView.of)


@router.get("/{run_id}")
def get_run(session: SessionDep, run_id: RowId) -> RunView:
    return RunView.of(service.get(session, run_id))


@router.post("/{run_id}/stop")
def stop_run(session: SessionDep, run_id: RowId) -> RunView:
    """End the run and keep its best result. Stopping a run that has ended changes nothing."""
    return RunView.of(service.stop(session, run_id))
