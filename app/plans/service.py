"""Finding, making, naming and deleting plans."""

import datetime as dt
from collections.abc import Iterable, Sequence
from itertools import chain, count
from typing import Any

from sqlalchemy import Select, select, update
from sqlalchemy.orm import Session

from app.errors import NotFoundError
from app.plans import problems
from app.plans.draft import Draft
from app.plans.models import PlanProblem, StoredPlan
from app.plans.schemas import PlanUpdate
from app.plans.settling import completed
from app.plans.totals import Totals
from app.revisions import service as revisions
from app.runs import service as runs
from app.runs.models import Run
from app.travel.service import with_travel
from solvers.documents import refuse_repeats
from solvers.errors import InputError
from solvers.routing import Problem, Tour


def get(session: Session, plan_id: int) -> StoredPlan:
    if plan := session.get(StoredPlan, plan_id):
        return plan
    raise NotFoundError(f"There is no plan {plan_id}.")


def newest_first(date: dt.date | None = None, subject: str | None = None) -> Select[Any]:
    plans = select(StoredPlan).order_by(StoredPlan.id.desc())
    plans = plans if date is None else plans.where(StoredPlan.date == date)
    return plans if subject is None else plans.where(StoredPlan.subject == subject)


def plans_of(session: Session, dates: Iterable[dt.date]) -> list[StoredPlan]:
    return list(session.scalars(newest_first().where(StoredPlan.date.in_(dates))))


def subject_of(date: dt.date | None, problem_key: str) -> str:
    return f"day:{date}" if date else f"problem:{problem_key}"


def draft_of(session: Session, plan: StoredPlan) -> Draft:
    return draft_from(session, revisions.state(session, plan.journal))


def draft_from(session: Session, state: dict[str, Any]) -> Draft:
    key, tours = state["problem"], tuple(map(Tour.model_validate, state["tours"]))
    from_search = state.get("unbalanced_cost"), state.get("searched", False)
    return Draft(key, problems.evaluator(session, key), tours, *from_search)


def blank_draft(session: Session, problem: Problem) -> Draft:
    key = problems.store(session, problem)
    return Draft(key, problems.evaluator(session, key))


def create_plan(
    session: Session,
    problem: Problem,
    tours: Sequence[Tour],
    name: str | None = None,
    date: dt.date | None = None,
) -> StoredPlan:
    """A plan from given tours, which get the drivers and reloads that they lack.

    A stored day's problem gets its travel from the chosen source.
    """
    blank = blank_draft(session, with_travel(session, problem) if date else problem)
    blank.evaluator.validate(tours)
    for number, tour in enumerate(tours):
        if tour.locked_stops > len(tour.orders) or not set(tour.pinned) <= set(tour.orders):
            raise InputError(f"tours[{number}]", "pins or locks an order that it does not have")
    refuse_repeats("tours", (tour.driver for tour in tours if tour.driver))
    given = blank.with_tours(*(tour.with_reloads(tour.reloads) for tour in tours))
    draft = completed(given, [tour.vehicle for tour in tours if not tour.halts])
    return add(session, draft, "Create the plan", name=name, date=date)


def add(
    session: Session,
    draft: Draft,
    label: str,
    *,
    name: str | None = None,
    date: dt.date | None = None,
) -> StoredPlan:
    subject = subject_of(date, draft.problem_key)
    wish = name or (None if date else draft.problem.name)
    plan = StoredPlan(
        subject=subject,
        date=date,
        name=_free_name(session, subject, wish),
        totals={},
        journal=revisions.start(session, draft.state(), label),
    )
    session.add(plan)
    session.flush()
    note_state(session, plan, draft)
    return plan


def note_state(session: Session, plan: StoredPlan, draft: Draft) -> None:
    """Call once the plan's journal has arrived at `draft`."""
    plan.totals = Totals.of(draft).model_dump()
    session.merge(PlanProblem(plan_id=plan.id, problem=draft.problem_key))
    session.flush()


def copy(session: Session, plan: StoredPlan, name: str | None = None) -> StoredPlan:
    draft, label = draft_of(session, plan), f"Copy {plan.name}"
    return add(session, draft, label, name=name or f"{plan.name[:70]} (copy)", date=plan.date)


def change(session: Session, plan: StoredPlan, changes: PlanUpdate) -> None:
    if changes.final:
        rivals = (StoredPlan.subject == plan.subject) & (StoredPlan.id != plan.id)
        session.execute(update(StoredPlan).where(rivals).values(final=False))
    for name, value in changes.model_dump(exclude_none=True).items():
        setattr(plan, name, value)
    session.flush()


def run_on(session: Session, plan: StoredPlan) -> Run | None:
    for run in runs.active(session):
        if run.result.get("plan_id", run.input.get("plan_id")) == plan.id:
            return run
    return None


def delete(session: Session, *plans: StoredPlan) -> None:
    for plan in plans:
        if run := run_on(session, plan):
            runs.stop(session, run.id)
        session.delete(plan)
    session.flush()
    problems.delete_unused(session)


def delete_plans(session: Session, dates: Iterable[dt.date]) -> None:
    delete(session, *plans_of(session, dates))


def _free_name(session: Session, subject: str, wish: str | None) -> str:
    taken = set(session.scalars(select(StoredPlan.name).where(StoredPlan.subject == subject)))
    numbered = (f"{wish or 'Plan'} {number}" for number in count(2 if wish else 1))
    return next(name for name in chain([wish] if wish else [], numbered) if name not in taken)
