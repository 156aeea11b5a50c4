"""The edits of a plan. Each is a pure function from one draft to the next, and its label."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Literal

from pydantic import Field

from app.plans.draft import Draft, inserted, reordered
from app.plans.rounds import Units
from app.plans.sequencing import best_position, resequenced
from solvers.documents import Document, refuse_repeats
from solvers.errors import InputError
from solvers.routing import Tour
from solvers.routing.quantities import Amount


class RouteEdit(Document):
    @abstractmethod
    def apply(self, draft: Draft) -> tuple[Draft, str]: ...


class Move(RouteEdit):
    """Puts one order on a vehicle, or in the tray. A pin moves with it."""

    kind: Literal["move"]
    order: str
    vehicle: str | None = Field(description="Null: the tray of unplanned orders.")
    position: int | None = Field(None, ge=0, description="Its index afterwards. Null: the best.")

    def apply(self, draft: Draft) -> tuple[Draft, str]:
        draft.require_orders([self.order], "edit.order")
        return _send(draft, [self.order], self.vehicle, self.position)


class Send(RouteEdit):
    """Puts several orders on a vehicle, each at its best position, or in the tray."""

    kind: Literal["send"]
    orders: tuple[str, ...] = Field(min_length=1)
    vehicle: str | None

    def apply(self, draft: Draft) -> tuple[Draft, str]:
        draft.require_orders(self.orders, "edit.orders")
        refuse_repeats("edit.orders", self.orders)
        return _send(draft, self.orders, self.vehicle)


class Reverse(RouteEdit):
    """Reverses the stops that follow the locked ones."""

    kind: Literal["reverse"]
    vehicle: str

    def apply(self, draft: Draft) -> tuple[Draft, str]:
        tour = draft.tour(self.vehicle)
        locked, free = tour.orders[: tour.locked_stops], tour.orders[tour.locked_stops :]
        return draft.with_tours(reordered(tour, locked + free[::-1])), f"Reverse {self.vehicle}"


class Resequence(RouteEdit):
    """Looks for a better order of one route's stops."""

    kind: Literal["resequence"]
    vehicle: str

    def apply(self, draft: Draft) -> tuple[Draft, str]:
        tour = draft.tour(self.vehicle)
        better = resequenced(draft.evaluator, tour) if tour.orders else tour
        return draft.with_tours(better), f"Re-sequence {self.vehicle}"


class Swap(RouteEdit):
    """Exchanges two vehicles' routes, with their pins, locks and departures. One may be idle."""

    kind: Literal["swap"]
    vehicle: str
    other: str

    def apply(self, draft: Draft) -> tuple[Draft, str]:
        one, other = draft.tour(self.vehicle), draft.tour(self.other, "edit.other")
        swapped = draft.with_tours(
            one.model_copy(update={"vehicle": self.other}),
            other.model_copy(update={"vehicle": self.vehicle}),
        )
        if other.orders:
            return swapped, f"Swap {self.vehicle} and {self.other}"
        return swapped, f"Give the route of {self.vehicle} to {self.other}"


class Depart(RouteEdit):
    kind: Literal["depart"]
    vehicle: str
    time: Amount | None = Field(description="Seconds from midnight. Null: the best time.")

    def apply(self, draft: Draft) -> tuple[Draft, str]:
        tour = draft.tour(self.vehicle).model_copy(update={"departure": self.time})
        when = "the best time" if self.time is None else Units.of(draft.problem).clock(self.time)
        return draft.with_tours(tour), f"Let {self.vehicle} leave at {when}"


class Pin(RouteEdit):
    """Keeps orders on their vehicles when the plan is optimised."""

    kind: Literal["pin", "unpin"]
    orders: tuple[str, ...] = Field(min_length=1)

    def apply(self, draft: Draft) -> tuple[Draft, str]:
        draft.require_orders(self.orders, "edit.orders")
        for order in self.orders:
            if order not in draft.vehicle_of:
                raise InputError("edit.orders", f'"{order}" is on no route')
            tour = draft.tour(draft.vehicle_of[order])
            draft = draft.with_tours(_pinned(tour, order, self.kind == "pin"))
        return draft, f"{self.kind.capitalize()} {_named(self.orders)}"


class Lock(RouteEdit):
    """Keeps a route, or its first stops, as they are when the plan is optimised."""

    kind: Literal["lock"]
    vehicle: str
    stops: int | None = Field(None, ge=1, description="Null: the whole route, with none added.")

    def apply(self, draft: Draft) -> tuple[Draft, str]:
        tour = draft.tour(self.vehicle)
        _require_within("edit.stops", self.stops or 0, tour)
        locks = {"locked": self.stops is None, "locked_stops": self.stops or 0}
        extent = f" up to stop {self.stops}" if self.stops else ""
        return draft.with_tours(tour.model_copy(update=locks)), f"Lock {self.vehicle}{extent}"


class Unlock(RouteEdit):
    kind: Literal["unlock"]
    vehicle: str

    def apply(self, draft: Draft) -> tuple[Draft, str]:
        tour = draft.tour(self.vehicle).model_copy(update={"locked": False, "locked_stops": 0})
        return draft.with_tours(tour), f"Unlock {self.vehicle}"


AnyRouteEdit = Move | Send | Reverse | Resequence | Swap | Depart | Pin | Lock | Unlock


def _send(
    draft: Draft, orders: Sequence[str], vehicle: str | None, position: int | None = None
) -> tuple[Draft, str]:
    rest = draft.without(orders)
    if vehicle is None:
        return rest, f"Take {_named(orders)} off the plan"
    pins = {order for tour in draft.tours for order in tour.pinned}
    tour = rest.tour(vehicle)
    _require_within("edit.position", position or 0, tour)
    for order in orders:
        index = best_position(draft.evaluator, tour, order) if position is None else position
        tour = _pinned(inserted(tour, order, index), order, order in pins)
    within = all(draft.vehicle_of.get(order) == vehicle for order in orders)
    return rest.with_tours(tour), f"Move {_named(orders)} {'within' if within else 'to'} {vehicle}"


def _pinned(tour: Tour, order: str, pinned: bool) -> Tour:
    pins = {*tour.pinned, order} if pinned else set(tour.pinned) - {order}
    return tour.model_copy(update={"pinned": tuple(sorted(pins))})


def _require_within(field: str, count: int, tour: Tour) -> None:
    if count > len(tour.orders):
        raise InputError(
            field, f"must be at most {len(tour.orders)} on {tour.vehicle}, not {count}"
        )


def _named(orders: Sequence[str]) -> str:
    return orders[0] if len(orders) == 1 else f"{len(orders)} orders"
