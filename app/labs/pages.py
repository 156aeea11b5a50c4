from fastapi import APIRouter, Request, Response
from sqlalchemy import func, select

from app.dependencies import RowId, SessionDep
from app.labs import comparison, schedules, service
from app.labs.models import StoredSchedule
from app.paging import PagingDep, paginate
from app.runs import service as runs
from app.templating import redirect, render
from solvers import limits
from solvers.wording import elapsed

router = APIRouter()

METHODS = {"auto": "Automatic", "beam": "Beam search", "cassiras": "CASSIRAS", "agora": "AGORA"}


@router.get("/labs")
def labs_page(request: Request, session: SessionDep, paging: PagingDep) -> Response:
    page = paginate(session, service.by_name(), paging, lambda stored: stored)
    counted = select(StoredSchedule.lab_id, func.count()).group_by(StoredSchedule.lab_id)
    return render(
        request,
        "labs/list.html",
        page=page,
        documents={stored.id: service.document(session, stored) for stored in page.items},
        counts=dict(session.execute(counted).all()),
    )


@router.post("/labs/new")
def new_lab(session: SessionDep) -> Response:
    return redirect(f"/labs/{service.add(session, service.STARTER).id}")


@router.post("/labs/examples")
def add_examples(session: SessionDep) -> Response:
    service.add_examples(session)
    return redirect("/labs")


@router.get("/labs/{lab_id}")
def lab_page(request: Request, session: SessionDep, lab_id: RowId, paging: PagingDep) -> Response:
    stored = service.get(session, lab_id)
    page = paginate(session, schedules.newest_first(lab_id), paging, lambda row: row)
    lab = service.document(session, stored)
    starting = [run for run in runs.active(session, f"lab:{lab_id}") if not run.result]
    return render(
        request,
        "labs/lab.html",
        lab=stored,
        page=page,
        methods=METHODS,
        elapsed=elapsed,
        most_samples=limits.SAMPLES.most,
        out_of_date={row.id for row in page.items if schedules.is_out_of_date(row, lab)},
        run_id=starting[0].id if starting else "",
    )


@router.post("/labs/{lab_id}/copy")
def copy_lab(session: SessionDep, lab_id: RowId) -> Response:
    copied = service.copy(session, service.get(session, lab_id))
    return redirect(f"/labs/{copied.id}", "This is the copy. Change it, schedule it, and compare.")


@router.post("/labs/{lab_id}/delete")
def delete_lab(session: SessionDep, lab_id: RowId) -> Response:
    stored = service.get(session, lab_id)
    schedules.delete_lab(session, stored)
    return redirect("/labs", f"Deleted {stored.name}.")


@router.get("/schedules/{schedule_id}")
def schedule_page(request: Request, session: SessionDep, schedule_id: RowId) -> Response:
    stored = schedules.get(session, schedule_id)
    lab = service.get(session, stored.lab_id)
    return render(request, "labs/schedule.html", schedule=stored, lab=lab)


@router.post("/schedules/{schedule_id}/delete")
def delete_schedule(session: SessionDep, schedule_id: RowId) -> Response:
    stored = schedules.get(session, schedule_id)
    schedules.delete(session, stored)
    return redirect(f"/labs/{stored.lab_id}", "Deleted the schedule.")


@router.get("/schedules/{schedule_id}/compare/{other_id}")
def compare_page(
    request: Request, session: SessionDep, schedule_id: RowId, other_id: RowId
) -> Response:
    pair = [schedules.get(session, id) for id in (schedule_id, other_id)]
    return render(
        request,
        "labs/compare.html",
        pair=pair,
        elapsed=elapsed,
        documents=[schedules.document(session, stored) for stored in pair],
        differences=comparison.differences(*map(schedules.lab_of, pair)),
    )
