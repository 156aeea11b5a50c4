"""Routes joined with their vehicles, orders and places, for the drivers' sheets and the exports."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from app.plans.draft import Draft
from solvers.routing.plan import Halt, Rest, Route, Visit
from solvers.routing.problem import Location, Order, Vehicle

_PAUSES = {"window": "Break", "rest": "Rest", "no_driving": "No driving"}


def name_of(place: Location) -> str:
    return place.name or place.id


@dataclass(frozen=True)
class Call:
    """An order at its place. With no `visit` it is handed over at a `price`, or left out."""

    order: Order
    place: Location
    faults: list[str] = field(default_factory=list)  # or why it is left out
    allowances: list[str] = field(default_factory=list)
    visit: Visit | None = None
    number: int | None = None
    trip: int | None = None
    price: float | None = None
    takes: list[tuple[str, dict[str, float]]] = field(default_factory=list)  # for later orders
    brings: list[tuple[str, dict[str, float]]] = field(default_factory=list)  # from earlier ones

    @property
    def name(self) -> str:
        return name_of(self.place)


@dataclass(frozen=True)
class Stopover:
    """A reload or a passing point. `trip` is the one that the vehicle leaves it on."""

    halt: Halt
    place: Location
    trip: int

    @property
    def name(self) -> str:
        verb = "Reload at" if self.halt.halt == "reload" else "Call at"
        return f"{verb} {name_of(self.place)}"


@dataclass(frozen=True)
class Pause:
    rest: Rest

    @property
    def name(self) -> str:
        return _PAUSES[self.rest.kind]


@dataclass(frozen=True)
class Trip:
    number: int
    calls: list[Call]

    @property
    def loading_order(self) -> list[Call]:
        """What is delivered last goes in first."""
        return [call for call in self.calls[::-1] if any(call.order.delivery.values())]

    @property
    def load(self) -> dict[str, float]:
        return _delivered(self.calls)

    @property
    def ready(self) -> float:
        """When the last of its goods are."""
        return max((call.order.release for call in self.calls), default=0)


@dataclass(frozen=True)
class Round:
    vehicle: Vehicle
    driver: str | None  # their name
    route: Route
    start: Location
    end: Location | None
    stops: list[Call | Stopover | Pause]

    @property
    def calls(self) -> list[Call]:
        return [stop for stop in self.stops if isinstance(stop, Call)]

    @property
    def stopovers(self) -> list[Stopover]:
        return [stop for stop in self.stops if isinstance(stop, Stopover)]

    @property
    def trips(self) -> list[Trip]:
        calls = self.calls
        numbers = dict.fromkeys(call.trip or 1 for call in calls)
        return [Trip(n, [call for call in calls if call.trip == n]) for n in numbers]

    @property
    def load(self) -> dict[str, float]:
        """Of all its trips."""
        return _delivered(self.calls)

    @property
    def faults(self) -> list[str]:
        """Those of the route as a whole."""
        return [v.message for v in self.route.violations if v.order is None]

    @property
    def allowances(self) -> list[str]:
        return [c.message for c in self.route.concessions if c.order is None]


class Rounds:
    """All that a plan does with its orders."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._places = {place.id: place for place in draft.problem.locations}
        self._shipments = [tie for tie in draft.problem.precedences if any(tie.load.values())]
        self.driven = [self._round(route) for route in draft.routes]
        self.handed_over = [
            replace(self._call(order), price=price) for order, price in draft.handed_over.items()
        ]

    @property
    def left_out(self) -> list[Call]:
        return [
            replace(self._call(entry.order), faults=[reason.message for reason in entry.reasons])
            for entry in self._draft.plan.unassigned
        ]

    def _call(self, name: str) -> Call:
        order = self._draft.evaluator.network.orders[name]
        return Call(
            order,
            self._places[order.location],
            takes=[(tie.then, tie.load) for tie in self._shipments if tie.first == name],
            brings=[(tie.first, tie.load) for tie in self._shipments if tie.then == name],
        )

    def _round(self, route: Route) -> Round:
        vehicle = self._draft.evaluator.vehicle(route.vehicle)
        driver = self._draft.driver_name(route.driver) if route.driver else None
        start, end = self._places[vehicle.start], self._places.get(vehicle.end or "")
        return Round(vehicle, driver, route, start, end, list(self._stops(route)))

    def _stops(self, route: Route) -> Iterator[Call | Stopover | Pause]:
        number, trip = 0, 1
        for stop in route.stops:
            if isinstance(stop, Visit):
                number += 1
                yield self._served(route, stop, number, trip)
            elif isinstance(stop, Halt):
                trip += stop.halt == "reload"
                yield Stopover(stop, self._places[stop.location], trip)
            else:
                yield Pause(stop)

    def _served(self, route: Route, visit: Visit, number: int, trip: int) -> Call:
        name = visit.order
        return replace(
            self._call(name),
            faults=[v.message for v in route.violations if v.order == name],
            allowances=[c.message for c in route.concessions if c.order == name],
            visit=visit,
            number=number,
            trip=trip,
        )


def _delivered(calls: list[Call]) -> dict[str, float]:
    total: dict[str, float] = {}
    for call in calls:
        for unit, amount in call.order.delivery.items():
            total[unit] = total.get(unit, 0) + amount
    return total
