"""A tour spelt out as the places that it calls at: orders, reloads and passing points."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solvers.routing.evaluation.legs import ANY_TIME, Leg
from solvers.routing.plan import HaltKind, Rule, Tour
from solvers.routing.problem import Order, Vehicle
from solvers.routing.quantities import Window
from solvers.routing.rules import PassingPoint


class Stop(NamedTuple):
    location: str
    order: Order | None = None
    halt: HaltKind | None = None
    windows: Sequence[Window] = ANY_TIME
    service: float = 0

    @staticmethod
    def serving(order: Order) -> "Stop":
        return Stop(order.location, order, None, order.windows or ANY_TIME, order.service_time)

    @staticmethod
    def reloading(vehicle: Vehicle) -> "Stop":
        duration = vehicle.reloading.duration if vehicle.reloading else 0
        return Stop(vehicle.reload_location, None, "reload", ANY_TIME, duration)

    @staticmethod
    def passing(point: PassingPoint) -> "Stop":
        windows = (point.window,) if point.window else ANY_TIME
        return Stop(point.location, None, "via", windows, point.duration)

    def leg(self, origin: str, seconds: float) -> Leg:
        order = self.order
        access = order.access_time if order and origin != self.location else 0
        lateness = order.lateness if order else None
        return Leg(seconds + access, self.windows, self.service, access, lateness)


class Excess(NamedTuple):
    """A rule and how far it is broken. It is kept if `amount` is within the tolerance."""

    rule: Rule
    amount: float
    order: Order | None = None
    unit: str | None = None
    message: str | None = None  # in place of the rule's usual one


def with_stops(tour: Tour, stops: Sequence[Stop]) -> Tour:
    orders: list[str] = []
    halts = []
    for stop in stops:
        if stop.order:
            orders.append(stop.order.id)
        elif stop.halt:
            halts.append((len(orders), stop.halt))
    return tour.model_copy(update={"orders": tuple(orders), "halts": tuple(halts)})


def trips(stops: Sequence[Stop]) -> Iterator[list[Stop]]:
    """The stops between reloads."""
    trip: list[Stop] = []
    for stop in stops:
        if stop.halt == "reload":
            yield trip
            trip = []
        else:
            trip.append(stop)
    yield trip


def last_released(trip: Sequence[Stop]) -> Order | None:
    orders = (stop.order for stop in trip if stop.order and stop.order.release)
    return max(orders, key=lambda order: order.release, default=None)
