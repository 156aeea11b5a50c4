"""Plans side by side: their totals, and the orders that are not on the same vehicle in all."""

from collections.abc import Sequence
from typing import Annotated

from fastapi import Query
from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from app.plans import service
from app.plans.alternatives import tight_stops
from app.plans.schemas import PlanSummary

PlanIds = Annotated[list[Annotated[int, Field(ge=0, lt=2**31)]], Query(min_length=1, max_length=8)]


class MovedOrder(BaseModel):
    order: str
    customer: str
    vehicles: list[str | None] = Field(description="In each plan. Null: not planned there.")


class ComparedPlan(PlanSummary):
    tight_stops: int = Field(description="Those that start within 15 minutes of closing, or late.")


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
        MovedOrder(order=order, customer=name, vehicles=[d.vehicle_of.get(order) for d in drafts])
        for order, name in customers.items()
    )
    moved = [order for order in orders if len(set(order.vehicles)) > 1]
    moved.sort(key=lambda order: [vehicle or "" for vehicle in order.vehicles])
    compared = [
        ComparedPlan(**dict(PlanSummary.of(plan)), tight_stops=tight_stops(draft))
        for plan, draft in zip(plans, drafts, strict=True)
    ]
    return Comparison(plans=compared, moved=moved)
