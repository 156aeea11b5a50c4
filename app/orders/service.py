import datetime as dt
from typing import Any

from sqlalchemy import ColumnElement, Select, func, select
from sqlalchemy.orm import Session, joinedload

from app import preferences
from app.customers.models import Customer
from app.customers.rules import Access
from app.errors import ConflictError
from app.fleet.service import in_service, whole_fleet
from app.notation.text import some_of
from app.orders.models import Order
from app.orders.problem import assemble
from app.orders.schemas import DaySummary, DeliveryDefaults, OrderFields, OrderMove
from app.records.schemas import Values
from app.records.store import Search, Store
from solvers.errors import InputError
from solvers.routing.problem import Problem

_DEFAULTS = "delivery"


def _addressed(session: Session, order: Values) -> Values:
    if not session.get(Customer, order["customer"]):
        raise InputError("customer", f'there is no customer "{order["customer"]}"')
    return order


orders = Store(
    "order",
    Order,
    OrderFields,
    sorts={
        "id": Order.id,
        "date": Order.date,
        "customer": Customer.search_text,
        "locality": func.lower(Customer.locality),
        "kg": Order.kg,
        "m3": Order.m3,
        "pickup_kg": Order.pickup_kg,
        "priority": Order.priority,
    },
    complete=_addressed,
)


def _customer_matches(word: str) -> ColumnElement[bool]:
    matching = select(Customer.id).where(Customer.search_text.contains(word))
    return Order.customer.in_(matching.correlate(None))


def search_orders(
    search: Search, date: dt.date | None = None, customer: str | None = None
) -> Select[Any]:
    query = orders.search(search, _customer_matches).options(joinedload(Order.recipient))
    if search.sort.removeprefix("-") in ("customer", "locality"):
        query = query.join(Order.recipient)
    if date:
        query = query.where(Order.date == date)
    return query.where(Order.customer == customer) if customer else query


def orders_on(session: Session, date: dt.date) -> list[Order]:
    return list(session.scalars(search_orders(Search(), date)))


def move_orders(session: Session, move: OrderMove) -> list[Order]:
    return [orders.change(session, order, {"date": move.date}) for order in move.orders]


def summarise(session: Session, first: dt.date, days: int) -> list[DaySummary]:
    dates = [first + dt.timedelta(offset) for offset in range(days)]
    totals = select(Order.date, func.count(), func.sum(Order.kg), func.sum(Order.m3))
    totals = totals.where(~Order.retired, Order.date.in_(dates)).group_by(Order.date)
    busy = {
        date: DaySummary(date=date, orders=count, kg=kg, m3=m3)
        for date, count, kg, m3 in session.execute(totals)
    }
    return [busy.get(date, DaySummary(date=date)) for date in dates]


def nearest_day(session: Session, today: dt.date) -> dt.date | None:
    """The next day with orders, today included, or else the last one."""
    coming = select(func.min(Order.date)).where(~Order.retired, Order.date >= today)
    return session.scalar(coming) or session.scalar(select(func.max(Order.date)))


def load_defaults(session: Session) -> DeliveryDefaults:
    return preferences.load(session, _DEFAULTS, DeliveryDefaults)


def save_defaults(session: Session, defaults: DeliveryDefaults) -> None:
    preferences.save(session, _DEFAULTS, defaults)


def build_problem(session: Session, date: dt.date) -> Problem:
    """The day's orders and the vehicles in service, without travel tables."""
    todays, fleet = orders_on(session, date), in_service(session, date)
    unplaced = {
        "These vehicles have no depot": [vehicle.id for vehicle, depot in fleet if not depot],
        "These depots have no position": [d.id for _, d in fleet if d and d.lat is None],
        "These customers have no position": [o.customer for o in todays if o.recipient.lat is None],
    }
    for cause, names in unplaced.items():
        if names:
            raise ConflictError(f"{cause}: {some_of(sorted(set(names)))}.", "date")
    based = [(vehicle, depot) for vehicle, depot in fleet if depot]
    return assemble(date, todays, based, Access(whole_fleet(session)), load_defaults(session))
