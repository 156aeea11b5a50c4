import datetime as dt
from collections import Counter
from collections.abc import Mapping
from typing import Any

from sqlalchemy import ColumnElement, Select, func, select
from sqlalchemy.orm import Session, joinedload

from app import preferences
from app.customers.models import Customer
from app.drivers.service import staff
from app.errors import ConflictError
from app.fleet.models import Depot
from app.fleet.service import in_service, whole_fleet
from app.orders import ties
from app.orders.day import DayRecords
from app.orders.models import Order
from app.orders.schemas import DaySummary, DeliveryDefaults, OrderFields, OrderMove
from app.records.schemas import Values
from app.records.store import Search, Store
from app.rules.service import load_rules
from solvers import limits
from solvers.errors import InputError
from solvers.routing.problem import Problem

_DEFAULTS = "delivery"


def _checked(session: Session, order: Values) -> Values:
    if not session.get(Customer, order["customer"]):
        raise InputError("customer", f'there is no customer "{order["customer"]}"')
    _require_sound(session, {order["id"]: order})
    return order


def _require_sound(session: Session, changed: Mapping[str, Values]) -> None:
    ties.require_whole(session, changed)
    require_room(session, changed)


def require_room(session: Session | None, changed: Mapping[str, Values]) -> None:
    """Refuses the changes if they take a day past the limit."""
    arriving = Counter(order["date"] for order in changed.values() if not order["retired"])
    for date, count in arriving.items():
        stored = select(Order.id).where(Order.date == date, ~Order.retired)
        staying = set(session.scalars(stored) if session else ()).difference(changed)
        limits.ORDERS.check(count + len(staying), "date")


def _require_no_followers(session: Session, identifier: str) -> None:
    for fault in ties.faults(session, {identifier: None}):
        raise ConflictError(f"{fault.cause}.")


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
    complete=_checked,
    require_unused=_require_no_followers,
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
    """Checked as one change, so that orders which are tied can move together."""
    moved = [orders.get(session, identifier) for identifier in dict.fromkeys(move.orders)]
    _require_sound(session, {o.id: orders.values(o) | {"date": move.date} for o in moved})
    for order in moved:
        order.date = move.date
    session.flush()
    return moved


def followers(session: Session, order: Order) -> list[str]:
    """The orders that come after this one."""
    tied = select(Order).where(Order.date == order.date, Order.after.is_not(None), ~Order.retired)
    return sorted(other.id for other in session.scalars(tied) if order.id in (other.after or ()))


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


def day_records(session: Session, date: dt.date) -> DayRecords:
    return DayRecords(
        date=date,
        orders=orders_on(session, date),
        in_service=in_service(session, date),
        whole_fleet=whole_fleet(session),
        depots={depot.id: depot for depot in session.scalars(select(Depot).order_by(Depot.id))},
        staff=staff(session),
        defaults=load_defaults(session),
        rules=load_rules(session),
    )


def build_problem(session: Session, date: dt.date) -> Problem:
    """The day's orders, vehicles, drivers and rules, without travel tables."""
    return day_records(session, date).problem()
