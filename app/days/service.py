"""A day at a glance: its orders, its fleet, its best plan, and what stands in its way."""

import datetime as dt
from dataclasses import dataclass

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.customers.models import Customer
from app.customers.rules import Access
from app.fleet.models import Depot, Vehicle
from app.fleet.service import in_service, whole_fleet
from app.notation.hours import write_hours
from app.orders import service as orders
from app.orders.models import Order
from app.orders.problem import order_hours
from app.places.area import Area, stored_area
from app.plans import service as plans
from app.plans.models import StoredPlan
from app.records.store import Search


@dataclass(frozen=True)
class Overview:
    date: dt.date
    orders: int
    kg: float
    vehicles: int
    payload_kg: float
    plan: StoredPlan | None
    """The final one, or else the newest."""


@dataclass(frozen=True)
class OrderLine:
    order: Order
    hours: str
    obstacle: str | None
    unserved: bool


def week_of(session: Session, date: dt.date) -> list[Overview]:
    summaries = orders.summarise(session, date - dt.timedelta(date.weekday()), 7)
    stored = plans.plans_of(session, [summary.date for summary in summaries])
    week = []
    for day in summaries:
        fleet = [vehicle for vehicle, _ in in_service(session, day.date)]
        rivals = [plan for plan in stored if plan.date == day.date]
        plan = max(rivals, key=lambda plan: (plan.final, plan.id), default=None)
        payload = sum(vehicle.payload_kg for vehicle in fleet)
        week.append(Overview(day.date, day.orders, day.kg, len(fleet), payload, plan))
    return week


def order_lines(session: Session, day: Overview, search: Search) -> list[OrderLine]:
    defaults, area = orders.load_defaults(session), stored_area(session)
    access = Access(whole_fleet(session))
    fleet = [vehicle for vehicle, _ in in_service(session, day.date)]
    tours = plans.draft_of(session, day.plan).tours if day.plan else ()
    served = {order for tour in tours for order in tour.orders}
    lines = []
    for order in session.scalars(orders.search_orders(search, day.date)):
        hours = order_hours(order, defaults)
        obstacle = _obstacle(order, area, access, fleet) if hours else "Closed"
        unserved = day.plan is not None and order.id not in served
        lines.append(OrderLine(order, write_hours(hours), obstacle, unserved))
    return lines


def _obstacle(order: Order, area: Area, access: Access, fleet: list[Vehicle]) -> str | None:
    """What can be seen to be wrong before any planning."""
    customer = order.recipient
    if customer.lat is None or customer.lon is None:
        return "No position"
    if area.is_far((customer.lat, customer.lon)):
        return "Far from the rest"
    allowed = access.allowed(customer)
    payloads = [v.payload_kg for v in fleet if allowed is None or v.id in allowed]
    if fleet and not payloads:
        return "No vehicle allowed"
    return "Too heavy" if payloads and max(order.kg, order.pickup_kg) > max(payloads) else None


def progress(session: Session) -> dict[str, int]:
    """How many there are of each thing that a first plan needs."""
    queries = {
        "depots": select(func.count()).where(Depot.lat.is_not(None)),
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
