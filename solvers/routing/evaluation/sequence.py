"""The rules on which stops a route has, and in what order."""

from collections.abc import Iterator, Sequence

from solvers.routing.evaluation.stops import Excess, Stop
from solvers.routing.links import Links
from solvers.routing.problem import Order, Vehicle
from solvers.wording import listing


def sequence_excesses(vehicle: Vehicle, stops: Sequence[Stop], links: Links) -> Iterator[Excess]:
    orders = [stop.order for stop in stops if stop.order]
    for order in orders:
        if not order.allows(vehicle):
            yield Excess("access", 1, order)
        if order.on_hold:
            yield Excess("on_hold", 1, order, message=order.on_hold)
    yield from _precedences(orders, links)
    yield from _out_of_place(orders, "first")
    yield from _out_of_place(orders[::-1], "last")
    trips = 1 + sum(stop.halt == "reload" for stop in stops)
    most = (vehicle.reloading.max_trips or trips) if vehicle.reloading else 1
    yield Excess("trips", trips - most)


def _precedences(orders: list[Order], links: Links) -> Iterator[Excess]:
    positions = {order.id: position for position, order in enumerate(orders)}
    for position, order in enumerate(orders):
        if order.id not in links:
            continue
        earlier, later = links.earlier.get(order.id, ()), links.later.get(order.id, ())
        if missed := [o for o in earlier if positions.get(o, position) >= position]:
            message = f"must come after {listing(missed)} on the same vehicle"
            yield Excess("precedence", len(missed), order, message=message)
        elif missed := [o for o in later if o not in positions]:
            message = f"must come before {listing(missed)} on the same vehicle"
            yield Excess("precedence", len(missed), order, message=message)


def _out_of_place(orders: list[Order], end: str) -> Iterator[Excess]:
    """Orders at one location make one stop, so several of them may be first."""
    moved_on = False
    for order in orders:
        moved_on = moved_on or order.location != orders[0].location
        if moved_on and order.position == end:
            yield Excess("position", 1, order, message=f"must be the {end} stop")
