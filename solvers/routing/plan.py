"""The plan document, and the tours from which the evaluator works it out."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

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
    "release",
    "trips",
    "rest",
    "driver",
    "precedence",
    "position",
    "on_hold",
]
HaltKind = Literal["reload", "via"]


class Tour(Document):
    """What is decided about one vehicle. Everything else in a route follows from it."""

    vehicle: str
    orders: tuple[str, ...] = ()
    departure: Amount | None = Field(None, description="Fixed by hand. Null: the best time.")
    driver: str | None = None
    halts: tuple[tuple[Annotated[int, Field(ge=0, lt=2**31)], HaltKind], ...] = Field(
        (), description="Reloads and passing points, each after so many orders."
    )
    # The four below bind a search that starts from this tour; the evaluator ignores them.
    pinned: tuple[str, ...] = Field((), description="Orders that stay on this vehicle.")
    locked_stops: int = Field(0, ge=0, description="How many first orders stay as they are.")
    locked: bool = Field(False, description="The whole route stays as it is.")
    pinned_driver: bool = Field(False, description="The driver stays on this vehicle.")

    def with_orders(self, orders: Iterable[str]) -> Self:
        """Each halt follows as many of the remaining orders as before. Empty trips go."""
        orders = tuple(orders)
        old, new = set(self.orders), set(orders)
        after = [0, *(count for count, order in enumerate(orders, 1) if order in old)]
        halts: list[tuple[int, HaltKind]] = []
        for count, kind in self.halts:
            halt = (after[len(new.intersection(self.orders[:count]))], kind)
            if kind == "via" or (0 < halt[0] < len(orders) and halt not in halts):
                halts.append(halt)
        return self.model_copy(update={"orders": orders, "halts": tuple(halts)})

    def with_reloads(self, counts: Iterable[int]) -> Self:
        """With a reload after each of these counts of orders, and no other."""
        wanted = {(count, "reload") for count in counts if 0 < count < len(self.orders)}
        kept = [halt for halt in self.halts if halt[1] == "via" or halt in wanted]
        halts = sorted([*kept, *wanted.difference(kept)], key=lambda halt: halt[0])
        return self.model_copy(update={"halts": tuple(halts)})

    @property
    def reloads(self) -> list[int]:
        return [count for count, kind in self.halts if kind == "reload"]


class Call(Document):
    """A drive to a place and the work there. `arrival` includes the access time."""

    arrival: Number
    start: Number
    end: Number
    wait: Number
    leg_distance: Number
    leg_duration: Number
    load: dict[str, Number] = Field(description="Aboard on leaving the stop.")
    wait_is_rest: bool = Field(False, description="The rest rules count the wait as a pause.")


class _AtOrder(Document):  # as a second base, it puts its key first
    order: str


class _AtHalt(Document):
    halt: HaltKind
    location: str


class Visit(Call, _AtOrder):
    """The service of an order."""


class Halt(Call, _AtHalt):
    """A reload between two trips, or a call at a passing point."""


class Rest(Document):
    """A break, taken on the way to the next visit or while waiting for it."""

    id: str = Field(alias="break")
    start: Number
    end: Number
    kind: Literal["window", "rest", "no_driving"] = Field(
        "window", description="One of the vehicle's `breaks`, a rest by the rules, or a standstill."
    )


class Violation(Document):
    """A broken rule. `amount` is in seconds, metres or the load's `unit`, and else 1."""

    code: Rule
    vehicle: str
    order: str | None = None
    amount: Number
    unit: str | None = None
    message: str


class Concession(Document):
    """A rule stretched within its allowance. `amount` is in seconds or the load's `unit`."""

    code: Literal["lateness", "overtime", "overload"]
    vehicle: str
    order: str | None = None
    amount: Number
    unit: str | None = None
    cost: Number
    message: str


class Route(Document):
    vehicle: str
    driver: str | None = None
    start: Number
    end: Number
    distance: Number
    driving: Number
    waiting: Number
    work: Number
    cost: Number
    load: dict[str, Number] = Field(description="Aboard on departure.")
    peak_load: dict[str, Number]
    stops: tuple[Visit | Halt | Rest, ...]
    violations: tuple[Violation, ...] = ()
    concessions: tuple[Concession, ...] = Field((), description="Their cost is part of `cost`.")

    @property
    def visits(self) -> list[Visit]:
        return [stop for stop in self.stops if isinstance(stop, Visit)]

    @property
    def orders(self) -> tuple[str, ...]:
        return tuple(visit.order for visit in self.visits)

    @property
    def tour(self) -> Tour:
        halts, count = [], 0
        for stop in self.stops:
            count += isinstance(stop, Visit)
            if isinstance(stop, Halt):
                halts.append((count, stop.halt))
        return Tour(
            vehicle=self.vehicle, orders=self.orders, driver=self.driver, halts=tuple(halts)
        )


class Reason(Document):
    """Why an order is left out: a rule's code, or `no_vehicle`, `no_room` or `not_planned`."""

    code: Rule | Literal["no_vehicle", "no_room", "not_planned"]
    message: str


class Unassigned(Document):
    order: str
    reasons: tuple[Reason, ...]


class Handover(Document):
    """An order that a carrier delivers, at its `carrier_price`."""

    order: str
    cost: Number


class Balance(Document):
    """How evenly work is shared among our own vehicles, and what that costs."""

    shortest_work: Number
    longest_work: Number
    unbalanced_cost: Number | None = Field(
        None, description="Of the best plan that the search found without balancing."
    )
    price: Number | None = Field(None, description="What this plan costs more than that one.")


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
    concessions: tuple[Concession, ...] = ()
    handed_over: tuple[Handover, ...] = Field((), description="Their cost is part of `cost`.")
    balance: Balance | None = None

    @property
    def tours(self) -> list[Tour]:
        return [route.tour for route in self.routes]

    def priced_against(self, unbalanced_cost: float | None) -> Self:
        """The same plan, with the price of its balancing."""
        if self.balance is None or unbalanced_cost is None:
            return self
        price = {"unbalanced_cost": unbalanced_cost, "price": max(0, self.cost - unbalanced_cost)}
        return self.model_copy(update={"balance": self.balance.model_copy(update=price)})
