"""Starts the runs that make and improve plans. `app.plans.jobs` carries them out."""

import datetime as dt

from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from app.errors import ConflictError
from app.orders.service import build_problem
from app.plans import editing, problems, service
from app.plans.models import StoredPlan
from app.plans.schemas import OptimiseRequest, SearchRequest, Source
from app.revisions import service as revisions
from app.runs import service as runs
from app.runs.models import Run
from solvers.errors import InputError
from solvers.routing import Options, Problem


class Assignment(BaseModel):
    """The input of a routing run."""

    options: Options
    date: dt.date | None
    problem: str | None = Field(None, description="The key of a new problem to solve.")
    plan_id: int | None = Field(None, description="The plan to start from, at `revision`.")
    revision: int | None = None


def problem_from(session: Session, source: Source) -> Problem:
    if source.date is not None:
        return build_problem(session, source.date)
    assert source.problem is not None
    return source.problem


def start_planning(
    session: Session, problem: Problem, options: Options, date: dt.date | None = None
) -> Run:
    _require_able(options, problem)
    key = problems.store(session, problem)
    assignment = Assignment(options=options, date=date, problem=key)
    return _start(session, "routing", service.subject_of(date, key), assignment)


def start_optimising(session: Session, plan: StoredPlan, request: OptimiseRequest) -> Run:
    assignment = _from_plan(session, plan, request)
    if request.catch_up:
        problem = editing.present_problem(session, plan)
        assignment.problem = problems.store(session, problem)
    else:
        problem = service.draft_of(session, plan).problem
    _require_able(request.options, problem)
    return _start(session, "routing", plan.subject, assignment)


def start_alternatives(session: Session, plan: StoredPlan, request: SearchRequest) -> Run:
    _require_able(request.options, service.draft_of(session, plan).problem)
    return _start(session, "alternatives", plan.subject, _from_plan(session, plan, request))


def _require_able(options: Options, problem: Problem) -> None:
    """A method that cannot keep a rule says so now, and not in a run that fails."""
    try:
        options.check_against(problem)
    except InputError as error:
        raise InputError("options.method", error.cause) from None


def _from_plan(session: Session, plan: StoredPlan, request: SearchRequest) -> Assignment:
    revisions.require_current(plan.journal, request.revision)
    if run := service.run_on(session, plan):
        raise ConflictError(f"Run {run.id} is still working on this plan.")
    return Assignment(
        options=request.options, date=plan.date, plan_id=plan.id, revision=request.revision
    )


def _start(session: Session, kind: str, subject: str, assignment: Assignment) -> Run:
    return runs.start(
        session, kind, subject, assignment.model_dump(mode="json", exclude_unset=True)
    )
