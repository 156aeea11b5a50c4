import datetime as dt

from fastapi import APIRouter, Request, Response

from app.dependencies import RowId, SessionDep
from app.errors import NotFoundError
from app.paging import PagingDep, paginate
from app.plans import comparison, editing, service
from app.plans.dependencies import PlanDep
from app.plans.rounds import Rounds
from app.plans.schemas import PlanSummary
from app.plans.units import Units
from app.runs import service as runs
from app.runs.models import Run
from app.templating import environment, redirect, render

RECENT_RUNS = 10

router = APIRouter()


def plans_and_runs(request: Request, date: dt.date) -> tuple[list[PlanSummary], list[Run]]:
    """What `plans/day_panel.html` shows, so that any page can include it."""
    with request.app.state.database.transaction() as session:
        plans = [PlanSummary.of(plan) for plan in service.plans_of(session, [date])]
        recent = runs.newest_first(service.subject_of(date, "")).limit(RECENT_RUNS)
        return sorted(plans, key=lambda plan: not plan.final), list(session.scalars(recent))


environment.globals["plans_and_runs"] = plans_and_runs


@router.get("/runs/{run_id}")
def wait_for_plan(request: Request, session: SessionDep, run_id: RowId) -> Response:
    run = runs.get(session, run_id)
    if plan_id := run.result.get("plan_id", run.input.get("plan_id")):
        return redirect(f"/plans/{plan_id}")
    date = run.input.get("date")
    return render(request, "plans/run.html", run=run, date=date and dt.date.fromisoformat(date))


@router.get("/plans")
def list_plans(request: Request, session: SessionDep, paging: PagingDep) -> Response:
    page = paginate(session, service.newest_first(), paging, PlanSummary.of)
    return render(request, "plans/list.html", page=page)


@router.get("/plans/compare")
def compare_plans(request: Request, session: SessionDep, plans: comparison.PlanIds) -> Response:
    return render(request, "plans/compare.html", **dict(comparison.compare(session, plans)))


@router.get("/plans/{plan_id}")
def show_desk(request: Request, plan: PlanDep) -> Response:
    return render(request, "plans/desk.html", plan=plan)


@router.get("/plans/{plan_id}/sheets")
def show_sheets(
    request: Request,
    session: SessionDep,
    plan: PlanDep,
    vehicle: str | None = None,
    carrier: bool = False,
) -> Response:
    """All the sheets, or only one vehicle's, or only the carrier's."""
    draft = service.draft_of(session, plan)
    rounds = Rounds(draft)
    driven = [one for one in rounds.driven if vehicle in (None, one.vehicle.id)]
    if vehicle is not None and not driven:
        raise NotFoundError(f'"{vehicle}" has no route in this plan.')
    return render(
        request,
        "plans/sheets.html",
        plan=plan,
        problem=draft.problem,
        rounds=[] if carrier else driven,
        handed_over=rounds.handed_over if vehicle is None else [],
        changes=editing.changes_since(session, plan),
        units=Units.of(draft.problem),
    )
