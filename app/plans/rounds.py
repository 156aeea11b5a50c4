"""Routes joined with their vehicles, orders and places, for the drivers' sheets and the exports."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from app import display
from app.plans.draft import Draft
from solvers.routing import Problem
from solvers.routing.plan import Rest, Route, Visit
from solvers.routing.problem import Location, Order, Vehicle
from solvers.routing.travel import PLANE


@dataclass(frozen=True)
class Units:
    """How a problem's quantities are written: a benchmark's have no unit."""

    clock: Callable[[float], str] = display.clock
    duration: Callable[[float], str] = display.duration
    distance: Callable[[float], str] = display.km
    kilometre: float = 1000
    hour: float = 3600

    @staticmethod
    def of(problem: Problem) -> "Units":
        bare = "{:.1f}".format
        return Units(bare, bare, bare, 1, 1) if problem.travel_source == PLANE else Units()

    def windows(self, order: Order) -> str:
        if order.windows is None:
            return "any time"
        return ", ".join(f"{self.clock(a)}-{self.clock(b)}" for a, b in order.windows) or "closed"

    @staticmethod
    def load(amounts: Mapping[str, float]) -> str:
        return ", ".join(display.amount(value, unit) for unit, value in amounts.items() if value)


@dataclass(frozen=True)
class Call:
    """An order at its place. Without a `visit` it is left out, and `faults` say why."""

    order: Order
    place: Location
    faults: list[str]
    visit: Visit | None = None
    number: int | None = None

    @property
    def name(self) -> str:
        return self.place.name or self.place.id


@dataclass(frozen=True)
class Round:
    vehicle: Vehicle
    route: Route
    start: Location
    end: Location | None
    stops: list[Call | Rest]

    @property
    def calls(self) -> list[Call]:
        return [stop for stop in self.stops if isinstance(stop, Call)]

    @property
    def loading_order(self) -> list[Call]:
        """What is delivered last goes in first."""
        return [call for call in self.calls[::-1] if any(call.order.delivery.values())]

    @property
    def faults(self) -> list[str]:
        """Those of the route as a whole."""
        return [v.message for v in self.route.violations if v.order is None]


def rounds(draft: Draft) -> list[Round]:
    places = {place.id: place for place in draft.problem.locations}
    orders = {order.id: order for order in draft.problem.orders}
    vehicles = {vehicle.id: vehicle for vehicle in draft.problem.vehicles}

    def call(route: Route, visit: Visit) -> Call:
        order = orders[visit.order]
        faults = [v.message for v in route.violations if v.order == order.id]
        return Call(order, places[order.location], faults, visit, route.orders.index(order.id) + 1)

    def round_of(route: Route) -> Round:
        vehicle = vehicles[route.vehicle]
        stops = [call(route, stop) if isinstance(stop, Visit) else stop for stop in route.stops]
        return Round(vehicle, route, places[vehicle.start], places.get(vehicle.end or ""), stops)

    return [round_of(route) for route in draft.routes]


def left_out(draft: Draft) -> list[Call]:
    places = {place.id: place for place in draft.problem.locations}
    reasons = {entry.order: [r.message for r in entry.reasons] for entry in draft.plan.unassigned}
    orders = (order for order in draft.problem.orders if order.id in reasons)
    return [Call(order, places[order.location], reasons[order.id]) for order in orders]
