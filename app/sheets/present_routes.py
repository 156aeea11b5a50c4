"""A firm's own routes as a plan, to set beside ours."""

import datetime as dt
from collections.abc import Iterable

from sqlalchemy.orm import Session

from app.orders.service import build_problem
from app.plans import service as plans
from solvers.routing import Tour

PLAN_NAME = "Present routes"


def as_plan(session: Session, date: dt.date, tours: list[Tour]) -> int:
    """The same routes, imported again, are the plan that they were before."""
    for plan in plans.plans_of(session, [date]):
        if plan.name.startswith(PLAN_NAME):
            stored = plans.draft_of(session, plan).tours
            if _stops(stored) == _stops(tours):
                return plan.id
    return plans.create_plan(session, build_problem(session, date), tours, PLAN_NAME, date).id


def _stops(tours: Iterable[Tour]) -> dict[str, tuple[str, ...]]:
    """Without the drivers and reloads, which a plan adds."""
    return {tour.vehicle: tour.orders for tour in tours if tour.orders}
