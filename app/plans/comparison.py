"""Plans side by side: their totals, and the orders that are not on the same vehicle in all."""

from collections.abc import Sequence
from typing import Annotated

from fastapi import Query
from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from app.plans import service
from app.plans.alternatives import tight_stops
from app.plans.draft import Draft
from app.plans.models import StoredPlan
from app.plans.schemas import PlanSummary

PlanIds = Annotated[list[Annotated[int, Field(ge=0, lt=2**31)]], Query(min_length=1, max_length=8)]


class MovedOrder(BaseModel):
    order: str
    customer: str
    vehicles: list[str | None] = Field(description="In each plan. Null: on no route there.")
    handed_over: list[bool] = Field(description="In each plan: it goes to the carrier.")


class ComparedPlan(PlanSummary):
    tight_stops: int = Field(description="Those that start within 15 minutes of closing, or late.")
    reloads: int
    work_spread: float = Field(description="Between the longest and shortest of our own routes.")
    balancing_price: float | None


class Comparison(BaseModel):
    plans: list[ComparedPlan]
    moved: list[MovedOrder]


def compare(session: Session, plan_ids: Sequence[int]) -> Comparison:
    plans = [service.get(session, plan_id) for plan_id in dict.fromkeys(plan_ids)]
    drafts = [service.draft_of(session, plan) for plan in plans]
    customers: dict[str, str] = {}
    for draft in drafts:
        names = {place.id: place.name or place.id for place in draft.problem.locations}
        customers |= {order.id: names[order.location] for order in draft.problem.orders}
    orders = (
        MovedOrder(
            order=order,
            customer=name,
            vehicles=[draft.vehicle_of.get(order) for draft in drafts],
            handed_over=[order in draft.handed_over for draft in drafts],
        )
        for order, name in customers.items()
    )
    moved = [o for o in orders if len(set(o.vehicles)) > 1 or len(set(o.handed_over)) > 1]
    moved.sort(key=lambda order: [vehicle or "" for vehicle in order.vehicles])
    return Comparison(plans=list(map(_compared, plans, drafts)), moved=moved)


def _compared(plan: StoredPlan, draft: Draft) -> ComparedPlan:
    works = [r.work for r in draft.routes if not draft.evaluator.vehicle(r.vehicle).hired]
    balance = draft.plan.balance if draft.problem.balance else None
    return ComparedPlan(
        **dict(PlanSummary.of(plan)),
        tight_stops=tight_stops(draft),
        reloads=sum(len(tour.reloads) for tour in draft.tours),
        work_spread=max(works, default=0) - min(works, default=0),
        balancing_price=balance.price if balance else None,
    )
