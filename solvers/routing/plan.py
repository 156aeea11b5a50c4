"""The plan document, and the tours from which the evaluator works it out."""

from typing import Literal

from pydantic import Field

from solvers.documents import Document
from solvers.routing.quantities import Amount, Number

Rule = Literal[
    "capacity",
    "access",
    "closed",
    "late",
    "no_road",
    "shift",
    "break",
    "max_work",
    "max_driving",
    "max_distance",
]


class Tour(Document):
    """What is decided about one vehicle. Everything else in a route follows from it."""

    vehicle: str
    orders: tuple[str, ...] = ()
    departure: Amount | None = Field(None, description="Fixed by hand. Null: the best time.")
    # The three below bind a search that starts from this tour; the evaluator ignores them.
    pinned: tuple[str, ...] = Field((), description="Orders that stay on this vehicle.")
    locked_stops: int = Field(0, ge=0, description="How many first orders stay as they are.")
    locked: bool = Field(False, description="The whole route stays as it is.")


class Visit(Document):
    """The service of an order. `arrival` includes the access time."""

    order: str
    arrival: Number
    start: Number
    end: Number
    wait: Number
    leg_distance: Number
    leg_duration: Number
    load: dict[str, Number] = Field(description="Aboard on leaving the stop.")


class Rest(Document):
    """A break, taken on the way to the next visit or while waiting for it."""

    id: str = Field(alias="break")
    start: Number
    end: Number


class Violation(Document):
    """A broken rule. `amount` is in seconds, metres or the load's `unit`, and else 1."""

    code: Rule
    vehicle: str
    order: str | None = None
    amount: Number
    unit: str | None = None
    message: str


class Route(Document):
    vehicle: str
    start: Number
    end: Number
    distance: Number
    driving: Number
    waiting: Number
    work: Number
    cost: Number
    load: dict[str, Number] = Field(description="Aboard on departure.")
    peak_load: dict[str, Number]
    stops: tuple[Visit | Rest, ...]
    violations: tuple[Violation, ...] = ()

    @property
    def visits(self) -> list[Visit]:
        return [stop for stop in self.stops if isinstance(stop, Visit)]

    @property
    def orders(self) -> tuple[str, ...]:
        return tuple(visit.order for visit in self.visits)


class Reason(Document):
    """Why an order is left out: a rule's code, or `no_vehicle`, `no_room` or `not_planned`."""

    code: Rule | Literal["no_vehicle", "no_room", "not_planned"]
    message: str


class Unassigned(Document):
    order: str
    reasons: tuple[Reason, ...]


class Plan(Document):
    format: Literal["tournee.plan/1"] = "tournee.plan/1"
    feasible: bool = Field(description="No rule is broken. Orders may still be left out.")
    distance: Number
    work: Number
    cost: Number
    travel_source: str = Field(description="`estimate`, `given`, or the problem's own label.")
    routes: tuple[Route, ...]
    unassigned: tuple[Unassigned, ...]
    violations: tuple[Violation, ...]

    @property
    def tours(self) -> list[Tour]:
        return [Tour(vehicle=route.vehicle, orders=route.orders) for route in self.routes]
