"""Orders that come after others on one vehicle.

A tie holds only between active orders of one day. Every change is checked against that.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.orders.models import Order
from app.records.schemas import Values
from app.records.store import in_batches
from solvers.errors import InputError
from solvers.routing.links import Links
from solvers.routing.rules import Precedence

Changed = Mapping[str, Values | None]
"""Orders as they are to be, by id. None is one that is to be deleted."""

_FIELDS = (Order.id, Order.date, Order.retired, Order.after)


class Fault(NamedTuple):
    order: str
    """One of the changed orders."""
    field: str
    cause: str


def require_whole(session: Session, changed: Changed) -> None:
    for fault in faults(session, changed):
        raise InputError(fault.field, fault.cause)


def faults(session: Session | None, changed: Changed) -> Iterator[Fault]:
    """What the changes would break. With `session` None, no order is stored."""
    known = {**(_concerned(session, changed) if session else {}), **changed}
    ties = [
        (first, then)
        for then, order in known.items()
        if order and not order["retired"]
        for first in order["after"] or ()
    ]
    for first, then in ties:
        if (first in changed or then in changed) and (fault := _fault(first, then, known, changed)):
            yield fault
    if own := [then for first, then in ties if then in changed and first != then]:
        try:
            Links([Precedence(first=first, then=then) for first, then in ties if first != then])
        except InputError as error:
            culprit = next((order for order in own if f'"{order}"' in error.cause), own[-1])
            yield Fault(culprit, "after", error.cause.replace("they go", "the orders go"))


def _fault(first: str, then: str, known: Changed, changed: Changed) -> Fault | None:
    earlier, later = known.get(first), known[then]
    assert later is not None
    if first == then:
        return Fault(then, "after", "an order cannot come after itself")
    if earlier is None and then in changed:
        return Fault(then, "after", f'there is no order "{first}"')
    if earlier is None or earlier["retired"]:
        if then in changed:
            return Fault(then, "after", f'"{then}" comes after "{first}", which is cancelled')
        return Fault(first, "retired", f'"{then}" comes after "{first}"; cancel or untie it first')
    if earlier["date"] == later["date"]:
        return None
    cause = (
        f'"{then}" ({later["date"]}) comes after "{first}" ({earlier["date"]}), so they must be '
        "on one day; move them together, or untie them"
    )
    return Fault(then, "after", cause) if then in changed else Fault(first, "date", cause)


def _concerned(session: Session, changed: Changed) -> dict[str, Values]:
    """The stored orders that are tied, however indirectly, to the changed ones."""
    tied = select(*_FIELDS).where(Order.after.is_not(None), ~Order.retired)
    followers = {row.id: row._asdict() for row in session.execute(tied)}
    neighbours = defaultdict(set)
    for order in (*followers.values(), *filter(None, changed.values())):
        for first in order["after"] or ():
            neighbours[first].add(order["id"])
            neighbours[order["id"]].add(first)
    reached, fringe = set(changed), set(changed)
    while fringe := {other for order in fringe for other in neighbours.get(order, ())} - reached:
        reached |= fringe
    batches = in_batches(reached.difference(changed))
    queries = (select(*_FIELDS).where(Order.id.in_(batch)) for batch in batches)
    return {row.id: row._asdict() for query in queries for row in session.execute(query)}
