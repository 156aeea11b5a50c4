"""Puts orders on a vehicle, with those that are tied to them."""

from collections.abc import Sequence
from typing import Literal

from app.plans.draft import Draft, inserted, reordered
from app.plans.sequencing import best_position
from app.plans.settling import settled
from solvers.errors import InputError
from solvers.routing import Tour

Side = Literal["before", "after"]


def with_ties(draft: Draft, orders: Sequence[str]) -> list[str]:
    return list(dict.fromkeys(member for order in orders for member in draft.group(order)))


def taken_off(draft: Draft, orders: Sequence[str]) -> Draft:
    return settled(draft.without(with_ties(draft, orders)), draft)


def sent(draft: Draft, orders: Sequence[str], vehicle: str) -> Draft:
    """Each goes to its best position. A tied order among the vehicle's locked stops stays."""
    target = draft.tour(vehicle)
    staying = set(target.orders[: target.locked_stops]).difference(orders)
    movers = [order for order in with_ties(draft, orders) if order not in staying]
    rest = draft.without(movers)
    tour = rest.tour(vehicle)
    for order in movers:
        if order not in tour.orders:
            whole = _whole_place(draft, tour, order)
            tour = whole or inserted(tour, order, best_position(draft.evaluator, tour, order))
    return settled(rest.with_tours(_with_pins(draft, tour)), draft)


def placed(draft: Draft, order: str, vehicle: str, position: int, side: Side | None) -> Draft:
    """The order gets this index. Tied orders from elsewhere come before and after it."""
    movers = [o for o in draft.group(order) if o == order or draft.vehicle_of.get(o) != vehicle]
    rest = draft.without(movers)
    tour, others = rest.tour(vehicle), [o for o in movers if o != order]
    require_within("edit.position", position, len(tour.orders) + len(others), vehicle)
    ahead = min(position, max(movers.index(order), position - len(tour.orders)))
    tour, first = inserted(tour, order, position - ahead), 0
    for count, other in enumerate(others):
        index = tour.orders.index(order)
        last = index if count < ahead else len(tour.orders)
        first = first if count < ahead else max(first, index + 1)
        best = best_position(draft.evaluator, tour, other, range(first, last + 1))
        tour, first = inserted(tour, other, best), best + 1
    halts = tuple((n + (n == position and side == "before"), kind) for n, kind in tour.halts)
    tour = _with_pins(draft, tour.model_copy(update={"halts": halts}))
    is_at_halt = side and any(count in (position, position + 1) for count, _ in halts)
    return settled(rest.with_tours(tour), draft, halts_stand=[vehicle] if is_at_halt else [])


def is_more_than_a_position(draft: Draft, vehicle: str, order: str) -> bool:
    """Its place on this vehicle also decides on halts, or on the places of other orders."""
    truck = draft.evaluator.vehicle(vehicle)
    return bool(truck.reloading or truck.via) or order in draft.evaluator.network.links


def keeps_locked_stops(tour: Tour, longer: Tour) -> bool:
    def head(one: Tour) -> tuple[object, ...]:
        count = tour.locked_stops
        return one.orders[:count], [after for after in one.reloads if after < count]

    return head(tour) == head(longer)


def require_within(field: str, count: int, most: int, vehicle: str) -> None:
    if count > most:
        raise InputError(field, f"must be at most {most} on {vehicle}, not {count}")


def _whole_place(draft: Draft, tour: Tour, order: str) -> Tour | None:
    """The tour with the order, its ties and any reload, if they fit without breaking a rule."""
    if not is_more_than_a_position(draft, tour.vehicle, order):
        return None
    if not set(draft.group(order)).isdisjoint(tour.orders):
        return None
    if tour.orders:
        found = draft.evaluator.place(tour, order).tour
    else:  # only `places` tries an idle vehicle with a driver
        places = draft.evaluator.places([tour], order)
        found = next(place.tour for place in places if place.vehicle == tour.vehicle)
    if found is None or not keeps_locked_stops(tour, found):
        return None
    return reordered(tour, found.orders).model_copy(update={"halts": found.halts})


def _with_pins(draft: Draft, tour: Tour) -> Tour:
    """A pin moves with its order."""
    pins = {order for old in draft.tours for order in old.pinned}
    return tour.model_copy(update={"pinned": tuple(sorted(pins.intersection(tour.orders)))})
