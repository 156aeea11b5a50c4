"""What can be seen to be wrong with a day before any planning, and what its plan left out."""

from dataclasses import dataclass
from typing import Literal

from sqlalchemy.orm import Session

from app.customers.rules import Access
from app.drivers.problem import is_at_work
from app.fleet.problem import overload_kg
from app.fleet.types import VehicleTypes
from app.notation.hours import write_hours
from app.orders.day import DayRecords
from app.orders.models import Order
from app.orders.problem import order_hours
from app.orders.service import search_orders
from app.places.area import Area, stored_area
from app.plans import service as plans
from app.plans.models import StoredPlan
from app.records.store import Search

Outcome = Literal["on a route", "handed over", "left out"]


@dataclass(frozen=True)
class OrderLine:
    order: Order
    hours: str
    obstacle: str | None
    outcome: Outcome | None
    """None while the day has no plan."""


@dataclass(frozen=True)
class Staffing:
    drivers: int
    undriven: list[str]
    """The vehicles that nobody at work may drive."""


def order_lines(
    session: Session, day: DayRecords, plan: StoredPlan | None, search: Search
) -> list[OrderLine]:
    area, access = stored_area(session), Access(day.whole_fleet)
    payloads = {v.id: v.payload_kg + overload_kg(v, day.rules) for v, _ in day.in_service}
    outcomes = _outcomes(session, plan) if plan else {}
    lines = []
    for order in session.scalars(search_orders(search, day.date)):
        hours = order_hours(order, day.defaults)
        obstacle = _obstacle(order, area, access, payloads) if hours else "Closed"
        outcome = outcomes.get(order.id, "left out") if plan else None
        lines.append(OrderLine(order, write_hours(hours), obstacle, outcome))
    return lines


def staffing(day: DayRecords) -> Staffing | None:
    """None if no driver is recorded, as every vehicle then has its own."""
    if not day.staff:
        return None
    types = VehicleTypes(day.whole_fleet)
    allowed = [types.resolve(d.vehicle_types) for d in day.staff if is_at_work(d, day.date)]
    own = [vehicle for vehicle, _ in day.in_service if not vehicle.hired]
    driven = {name for names in allowed for name in names or ()}
    undriven = [] if None in allowed else [v.id for v in own if v.type not in driven]
    return Staffing(len(allowed), undriven)


def unknown_types(day: DayRecords) -> dict[str, list[str]]:
    """The types that no vehicle has any longer, by the page that still names them."""
    types = VehicleTypes(day.whole_fleet)
    of_drivers = {name for driver in day.staff for name in driver.vehicle_types or ()}
    named = {"drivers": of_drivers, "rules": day.rules.named_types}
    return {page: types.unknown(sorted(names)) for page, names in named.items()}


def _outcomes(session: Session, plan: StoredPlan) -> dict[str, Outcome]:
    draft = plans.draft_of(session, plan)
    outcomes: dict[str, Outcome] = dict.fromkeys(draft.vehicle_of, "on a route")
    return outcomes | dict.fromkeys(draft.handed_over, "handed over")


def _obstacle(order: Order, area: Area, access: Access, payloads: dict[str, float]) -> str | None:
    customer = order.recipient
    if customer.lat is None or customer.lon is None:
        return "No position"
    if area.is_far((customer.lat, customer.lon)):
        return "Far from the rest"
    allowed = access.allowed(customer)
    possible = [kg for vehicle, kg in payloads.items() if allowed is None or vehicle in allowed]
    if payloads and not possible:
        return "No vehicle allowed"
    heaviest = max(order.kg, order.pickup_kg, order.carried_kg or 0)
    return "Too heavy" if possible and heaviest > max(possible) else None
