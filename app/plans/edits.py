"""The edits of a plan. Each is a pure function from one draft to the next, and its label."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Annotated, Literal

from pydantic import Field

from app.plans import moving
from app.plans.draft import Draft, driven_by, reordered
from app.plans.sequencing import resequenced
from app.plans.settling import settled, unpinned_if_unfit
from app.plans.units import Units
from solvers import limits
from solvers.documents import Document, refuse_repeats, require_known
from solvers.errors import InputError
from solvers.routing.duty import needs_driver
from solvers.routing.quantities import Amount

Orders = Annotated[tuple[str, ...], Field(min_length=1), limits.ORDERS]
Count = Annotated[int, Field(ge=0, lt=2**31)]


class RouteEdit(Document):
    @abstractmethod
    def apply(self, draft: Draft) -> tuple[Draft, str]: ...


class Move(RouteEdit):
    """Puts one order on a vehicle, or takes it off. Its pin and the orders tied to it go along."""

    kind: Literal["move"]
    order: str
    vehicle: str | None = Field(description="Null: the tray, or the carrier if it has a price.")
    position: Count | None = Field(None, description="Its index afterwards. Null: the best.")
    side: moving.Side | None = Field(None, description="Of a reload at that position.")

    def apply(self, draft: Draft) -> tuple[Draft, str]:
        draft.require_orders([self.order], "edit.order")
        if self.vehicle is None or self.position is None:
            return _send(draft, [self.order], self.vehicle)
        moved = moving.placed(draft, self.order, self.vehicle, self.position, self.side)
        return moved, _move_label(draft, [self.order], self.vehicle)


class Send(RouteEdit):
    """Puts several orders on a vehicle, each at its best position, or in the tray."""

    kind: Literal["send"]
    orders: Orders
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
        first, last = tour.locked_stops, len(tour.orders)
        reloads = (count if count <= first else first + last - count for count in tour.reloads)
        turned = reordered(tour, locked + free[::-1]).with_reloads(reloads)
        return settled(draft.with_tours(turned), draft), f"Reverse {self.vehicle}"


class Resequence(RouteEdit):
    """Looks for a better order of one route's stops."""

    kind: Literal["resequence"]
    vehicle: str

    def apply(self, draft: Draft) -> tuple[Draft, str]:
        tour = draft.tour(self.vehicle)
        better = resequenced(draft.evaluator, tour) if tour.orders else tour
        return settled(draft.with_tours(better), draft), f"Re-sequence {self.vehicle}"


class Swap(RouteEdit):
    """Exchanges two vehicles' routes, with their drivers, pins, locks and departures."""

    kind: Literal["swap"]
    vehicle: str
    other: str

    def apply(self, draft: Draft) -> tuple[Draft, str]:
        one, other = draft.tour(self.vehicle), draft.tour(self.other, "edit.other")
        tours = [
            one.model_copy(update={"vehicle": self.other}),
            other.model_copy(update={"vehicle": self.vehicle}),
        ]
        swapped = draft.with_tours(*(unpinned_if_unfit(draft.evaluator, tour) for tour in tours))
        swapped = settled(swapped, draft)
        if other.orders:
            return swapped, f"Swap {self.vehicle} and {self.other}"
        return swapped, f"Give the route of {self.vehicle} to {self.other}"


class Assign(RouteEdit):
    """Puts a driver on a vehicle, to stay there in a search. Two drivers change places."""

    kind: Literal["assign"]
    vehicle: str
    driver: str | None = Field(description="Null: whoever suits.")

    def apply(self, draft: Draft) -> tuple[Draft, str]:
        tour = draft.tour(self.vehicle)
        if not needs_driver(draft.problem, draft.evaluator.vehicle(self.vehicle)):
            raise InputError("edit.vehicle", f"{self.vehicle} comes with its own driver")
        if self.driver is None:
            freed = settled(draft.with_tours(driven_by(tour, tour.driver)), draft)
            return freed, f"Let anybody drive {self.vehicle}"
        require_known("edit.driver", "driver", self.driver, draft.evaluator.network.drivers)
        former = [driven_by(t, tour.driver) for t in draft.tours if t.driver == self.driver]
        assigned = draft.with_tours(*former, driven_by(tour, self.driver, pinned=True))
        label = f"Let {draft.driver_name(self.driver)} drive {self.vehicle}"
        return settled(assigned, draft, halts_stand=[t.vehicle for t in draft.tours]), label


class Reload(RouteEdit):
    """Splits a trip in two, or joins two trips."""

    kind: Literal["add_reload", "remove_reload"]
    vehicle: str
    after: int = Field(ge=1, lt=2**31, description="How many stops come before it.")

    def apply(self, draft: Draft) -> tuple[Draft, str]:
        tour, where = draft.tour(self.vehicle), f"after stop {self.after} of {self.vehicle}"
        if self.kind == "remove_reload":
            if self.after not in tour.reloads:
                raise InputError("edit.after", f"there is no reload {where}")
            joined = tour.with_reloads(set(tour.reloads) - {self.after})
            return draft.with_tours(joined), f"Remove the reload {where}"
        if not draft.evaluator.vehicle(self.vehicle).reloading:
            raise InputError("edit.vehicle", f"{self.vehicle} makes one trip a day")
        if self.after >= len(tour.orders):
            raise InputError("edit.after", f"no stop would follow a reload {where}")
        return draft.with_tours(tour.with_reloads([*tour.reloads, self.after])), f"Reload {where}"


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
    orders: Orders

    def apply(self, draft: Draft) -> tuple[Draft, str]:
        draft.require_orders(self.orders, "edit.orders")
        for order in self.orders:
            if order not in draft.vehicle_of:
                raise InputError("edit.orders", f'"{order}" is on no route')
            tour = draft.tour(draft.vehicle_of[order])
            pins = {*tour.pinned, order} if self.kind == "pin" else set(tour.pinned) - {order}
            draft = draft.with_tours(tour.model_copy(update={"pinned": tuple(sorted(pins))}))
        return draft, f"{self.kind.capitalize()} {_named(self.orders)}"


class Lock(RouteEdit):
    """Keeps a route, or its first stops, as they are when the plan is optimised."""

    kind: Literal["lock"]
    vehicle: str
    stops: int | None = Field(
        None, ge=1, lt=2**31, description="Null: the whole route, with none added."
    )

    def apply(self, draft: Draft) -> tuple[Draft, str]:
        tour = draft.tour(self.vehicle)
        moving.require_within("edit.stops", self.stops or 0, len(tour.orders), self.vehicle)
        locks = {"locked": self.stops is None, "locked_stops": self.stops or 0}
        extent = f" up to stop {self.stops}" if self.stops else ""
        return draft.with_tours(tour.model_copy(update=locks)), f"Lock {self.vehicle}{extent}"


class Unlock(RouteEdit):
    kind: Literal["unlock"]
    vehicle: str

    def apply(self, draft: Draft) -> tuple[Draft, str]:
        tour = draft.tour(self.vehicle).model_copy(update={"locked": False, "locked_stops": 0})
        return draft.with_tours(tour), f"Unlock {self.vehicle}"


AnyRouteEdit = (
    Move | Send | Reverse | Resequence | Swap | Assign | Reload | Depart | Pin | Lock | Unlock
)


def _send(draft: Draft, orders: Sequence[str], vehicle: str | None) -> tuple[Draft, str]:
    if vehicle is not None:
        return moving.sent(draft, orders, vehicle), _move_label(draft, orders, vehicle)
    rest, leaving = moving.taken_off(draft, orders), moving.with_ties(draft, orders)
    if all(order in rest.handed_over for order in leaving):
        return rest, f"Hand {_named(leaving)} over to the carrier"
    return rest, f"Take {_named(leaving)} off the plan"


def _move_label(draft: Draft, orders: Sequence[str], vehicle: str) -> str:
    group = moving.with_ties(draft, orders)
    if all(draft.vehicle_of.get(order) == vehicle for order in group):
        return f"Move {_named(orders)} within {vehicle}"
    return f"Move {_named(group)} to {vehicle}"


def _named(orders: Sequence[str]) -> str:
    return " and ".join(orders) if len(orders) <= 2 else f"{len(orders)} orders"
