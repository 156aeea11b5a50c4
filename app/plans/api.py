from fastapi import APIRouter

from app.dependencies import SessionDep
from app.orders.schemas import Day
from app.paging import Page, PagingDep, paginate
from app.plans import advice, comparison, editing, planning, service, views
from app.plans.changes import Changes
from app.plans.dependencies import PlanDep
from app.plans.edits import Count
from app.plans.schemas import (
    CopyRequest,
    Desk,
    EditRequest,
    NewPlan,
    OptimiseRequest,
    PlanDocument,
    PlanStatus,
    PlanSummary,
    PlanUpdate,
    PreviewRequest,
    RunRequest,
    SearchRequest,
)
from app.revisions import service as revisions
from app.revisions.schemas import HistoryEntry
from app.runs.schemas import RunView
from app.travel.schemas import RouteLegs
from app.travel.service import route_legs
from solvers.routing import Problem

router = APIRouter(tags=["plans"])


@router.post("/runs", status_code=202)
def start_run(session: SessionDep, request: RunRequest) -> RunView:
    """Plan a problem document or a stored day."""
    problem = planning.problem_from(session, request)
    return RunView.of(planning.start_planning(session, problem, request.options, request.date))


@router.get("/plans")
def list_plans(
    session: SessionDep, paging: PagingDep, date: Day | None = None, subject: str | None = None
) -> Page[PlanSummary]:
    return paginate(session, service.newest_first(date, subject), paging, PlanSummary.of)


@router.post("/plans", status_code=201)
def create_plan(session: SessionDep, new: NewPlan) -> PlanSummary:
    problem = planning.problem_from(session, new)
    return PlanSummary.of(service.create_plan(session, problem, new.tours, new.name, new.date))


@router.get("/plans/comparison")
def compare_plans(session: SessionDep, plans: comparison.PlanIds) -> comparison.Comparison:
    return comparison.compare(session, plans)


@router.get("/plans/{plan_id}")
def get_plan(session: SessionDep, plan: PlanDep) -> PlanDocument:
    return views.document(plan, service.draft_of(session, plan))


@router.patch("/plans/{plan_id}")
def update_plan(session: SessionDep, plan: PlanDep, changes: PlanUpdate) -> PlanSummary:
    """Rename the plan, or mark it as final."""
    service.change(session, plan, changes)
    return PlanSummary.of(plan)


@router.delete("/plans/{plan_id}", status_code=204)
def delete_plan(session: SessionDep, plan: PlanDep) -> None:
    service.delete(session, plan)


@router.post("/plans/{plan_id}/copies", status_code=201)
def copy_plan(
    session: SessionDep, plan: PlanDep, request: CopyRequest | None = None
) -> PlanSummary:
    return PlanSummary.of(service.copy(session, plan, request.name if request else None))


@router.post("/plans/{plan_id}/edits")
def edit_plan(session: SessionDep, plan: PlanDep, request: EditRequest) -> PlanDocument:
    """The plan at its next revision, or 409 if `revision` is stale."""
    return views.document(plan, editing.apply(session, plan, request.revision, request.edit))


@router.post("/plans/{plan_id}/previews")
def preview_edit(session: SessionDep, plan: PlanDep, request: PreviewRequest) -> advice.Preview:
    """What an edit would cost and break. Nothing is changed."""
    if request.revision is not None:
        revisions.require_current(plan.journal, request.revision)
    return advice.preview(service.draft_of(session, plan), request.edit)


@router.get("/plans/{plan_id}/places")
def find_places(session: SessionDep, plan: PlanDep, order: str) -> advice.Places:
    """An order's cheapest feasible place on each vehicle, or why it has none there."""
    return advice.places(service.draft_of(session, plan), order)


@router.get("/plans/{plan_id}/history")
def list_history(session: SessionDep, plan: PlanDep, paging: PagingDep) -> Page[HistoryEntry]:
    return revisions.history(session, plan.journal, paging)


@router.get("/plans/{plan_id}/changes")
def get_changes(session: SessionDep, plan: PlanDep) -> Changes:
    """How the day's orders, vehicles, drivers and rules differ from those planned for."""
    return editing.changes_since(session, plan)


@router.post("/plans/{plan_id}/optimise", status_code=202)
def optimise_plan(session: SessionDep, plan: PlanDep, request: OptimiseRequest) -> RunView:
    """Improve the plan around its pins and locks, as one step that can be undone."""
    return RunView.of(planning.start_optimising(session, plan, request))


@router.post("/plans/{plan_id}/alternatives", status_code=202)
def find_alternatives(session: SessionDep, plan: PlanDep, request: SearchRequest) -> RunView:
    """Make a few different plans. Their ids come in the run's `result.alternatives`."""
    return RunView.of(planning.start_alternatives(session, plan, request))


@router.get("/plans/{plan_id}/status")
def get_status(session: SessionDep, plan: PlanDep) -> PlanStatus:
    return views.status(session, plan)


@router.get("/plans/{plan_id}/desk")
def get_desk(session: SessionDep, plan: PlanDep, known_problem: str | None = None) -> Desk:
    """The plan with its pins, locks and problem. `known_problem` is a `problem_key` seen before."""
    return views.desk(session, plan, known_problem)


@router.get("/plans/{plan_id}/problem")
def get_problem(session: SessionDep, plan: PlanDep) -> Problem:
    """The problem that the plan was made for, travel included."""
    return service.draft_of(session, plan).problem


@router.get("/plans/{plan_id}/geometry")
def get_geometry(session: SessionDep, plan: PlanDep, revision: Count | None = None) -> RouteLegs:
    """A line for each leg of each route, along the roads if travel came from them."""
    if revision is not None:
        revisions.require_current(plan.journal, revision)
    draft = service.draft_of(session, plan)
    return route_legs(session, draft.problem, draft.routes)
