"""A day at a glance: its orders, its fleet, and its best plan."""

import datetime as dt
from dataclasses import dataclass

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.customers.models import Customer
from app.fleet.models import Depot, Vehicle
from app.fleet.service import in_service
from app.orders import service as orders
from app.orders.models import Order
from app.plans import service as plans
from app.plans.models import StoredPlan


@dataclass(frozen=True)
class Overview:
    date: dt.date
    orders: int
    kg: float
    vehicles: int
    payload_kg: float
    """Over all the trips that the vehicles may make."""
    plan: StoredPlan | None
    """The final one, or else the newest."""


def week_of(session: Session, date: dt.date) -> list[Overview]:
    summaries = orders.summarise(session, date - dt.timedelta(date.weekday()), 7)
    stored = plans.plans_of(session, [summary.date for summary in summaries])
    week = []
    for day in summaries:
        fleet = [vehicle for vehicle, _ in in_service(session, day.date)]
        rivals = [plan for plan in stored if plan.date == day.date]
        plan = max(rivals, key=lambda plan: (plan.final, plan.id), default=None)
        payload = sum(vehicle.payload_kg * vehicle.max_trips for vehicle in fleet)
        week.append(Overview(day.date, day.orders, day.kg, len(fleet), payload, plan))
    return week


def progress(session: Session) -> dict[str, int]:
    """How many there are of each thing that a first plan needs."""
    queries = {
        "depots": select(func.count()).where(Depot.lat.is_not(None), ~Depot.passing_point),
        "any_depots": select(func.count(Depot.id)),
        "fleet": select(func.count(Vehicle.id)),
        "customers": select(func.count(Customer.id)),
        "unplaced": select(func.count()).where(Customer.lat.is_(None), ~Customer.retired),
        "orders": select(func.count(Order.id)),
        "plans": select(func.count(StoredPlan.date)),
    }
    return {name: session.scalar(query) or 0 for name, query in queries.items()}


def is_set_up(session: Session) -> bool:
    counts = progress(session)
    return all(counts[name] for name in ("depots", "fleet", "orders"))
