"""A database holds either the demo or real data, so the two never mix."""

import datetime as dt

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app import preferences
from app.customers.models import Customer
from app.customers.service import customers
from app.demo import extras, generator
from app.drivers.models import Driver
from app.drivers.service import drivers
from app.fleet.models import Depot, Vehicle
from app.fleet.service import depots, vehicles
from app.labs.service import add_examples
from app.orders.models import Order
from app.orders.service import orders
from app.plans import service as plans
from app.plans.models import StoredPlan
from app.rules.service import forget_rules
from solvers.documents import Document
from solvers.errors import InputError

_TABLES = (Order, Customer, Driver, Vehicle, Depot)
_FRIDAY = 4


class DemoWeek(Document):
    monday: dt.date


def is_demo(session: Session) -> bool:
    return preferences.exists(session, preferences.DEMO)


def holds_real_data(session: Session) -> bool:
    return not is_demo(session) and any(session.scalar(select(t.id).limit(1)) for t in _TABLES)


def seed(session: Session, today: dt.date | None = None) -> None:
    """Store the demo for this week, or at a weekend for the next. An older demo is replaced."""
    if holds_real_data(session):
        cause = "this data folder holds real data; leave --demo out, or choose another --data-dir"
        raise InputError("--demo", cause)
    today = today or dt.date.today()
    monday = today + dt.timedelta((7 if today.weekday() > _FRIDAY else 0) - today.weekday())
    if is_demo(session) and preferences.load(session, preferences.DEMO, DemoWeek).monday == monday:
        return
    remove(session)
    clientele = generator.customers()
    depots.write_many(session, [generator.DEPOT.model_dump()], [])
    vehicles.write_many(session, [truck.model_dump() for truck in extras.fleet(monday)], [])
    drivers.write_many(session, [driver.model_dump() for driver in extras.drivers(monday)], [])
    customers.write_many(session, [customer.model_dump() for customer in clientele], [])
    week = extras.with_quotes(generator.orders(monday, clientele), clientele)
    orders.write_many(session, [order.model_dump() for order in week], [])
    preferences.save(session, preferences.DEMO, DemoWeek(monday=monday))
    add_examples(session)


def remove(session: Session) -> None:
    """Delete the demo with its plans, and whatever was added to it. Real data is left alone."""
    if not is_demo(session):
        return
    plans.delete_plans(session, filter(None, session.scalars(select(StoredPlan.date).distinct())))
    for table in _TABLES:
        session.execute(delete(table))
    forget_rules(session)
    preferences.forget(session, preferences.DEMO)
