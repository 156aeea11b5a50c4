"""A plan at one revision, ready to be judged or edited."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

from solvers.documents import suggestion
from solvers.errors import InputError
from solvers.routing import Evaluator, Plan, Problem, Tour
from solvers.routing.plan import Reason, Route, Unassigned

MOST_PLACES_TRIED = 3000
"""Orders left out times vehicles. Past this, looking for room for each would slow every edit."""

_UNTRIED = Reason(code="not_planned", message="Not planned. Its best places tell if there is room.")


@dataclass(frozen=True)
class Draft:
    problem_key: str
    evaluator: Evaluator
    tours: tuple[Tour, ...] = ()

    @property
    def problem(self) -> Problem:
        return self.evaluator.problem

    @cached_property
    def plan(self) -> Plan:
        left_out = len(self.problem.orders) - len(self.vehicle_of)
        if left_out * len(self.problem.vehicles) <= MOST_PLACES_TRIED:
            return self.evaluator.plan(self.tours)
        plan = self.evaluator.plan(self.tours, look_for_room=False)
        return plan.model_copy(update={"unassigned": tuple(map(_untried, plan.unassigned))})

    @cached_property
    def routes(self) -> list[Route]:
        """Quicker than `plan`, which also looks for room for every order left out."""
        return [self.evaluator.route(tour) for tour in self.tours if tour.orders]

    @cached_property
    def vehicle_of(self) -> dict[str, str]:
        return {order: tour.vehicle for tour in self.tours for order in tour.orders}

    def tour(self, vehicle: str, field: str = "edit.vehicle") -> Tour:
        """The vehicle's tour, which is empty if it is idle."""
        for tour in self.tours:
            if tour.vehicle == vehicle:
                return tour
        _require(field, "vehicle", [vehicle], (known.id for known in self.problem.vehicles))
        return Tour(vehicle=vehicle)

    def require_orders(self, orders: Iterable[str], field: str) -> None:
        _require(field, "order", orders, (known.id for known in self.problem.orders))

    def with_tours(self, *changed: Tour) -> Self:
        """Tours stay in the fleet's order, and an idle vehicle with nothing set has none."""
        tours = {tour.vehicle: tour for tour in (*self.tours, *changed)}
        fleet = (tours[vehicle.id] for vehicle in self.problem.vehicles if vehicle.id in tours)
        kept = tuple(t for t in fleet if t.orders or t.locked or t.departure is not None)
        return replace(self, tours=kept)

    def without(self, orders: Iterable[str]) -> Self:
        leaving = set(orders)
        touched = (tour for tour in self.tours if not leaving.isdisjoint(tour.orders))
        return self.with_tours(
            *(reordered(tour, (o for o in tour.orders if o not in leaving)) for tour in touched)
        )

    def solved_as(self, plan: Plan) -> Self:
        """The routes that a search found from this draft, under this draft's pins and locks."""
        found = {route.vehicle: route.orders for route in plan.routes}
        vehicles = found.keys() | {tour.vehicle for tour in self.tours}
        return self.with_tours(*(reordered(self.tour(v), found.get(v, ())) for v in vehicles))

    def state(self) -> dict[str, Any]:
        """What the journal stores."""
        tours = [tour.model_dump(mode="json", exclude_defaults=True) for tour in self.tours]
        return {"problem": self.problem_key, "tours": tours}


def reordered(tour: Tour, orders: Iterable[str]) -> Tour:
    """The tour with other orders. Its first stops stay locked up to the last locked one left."""
    orders = tuple(orders)
    locked = set(tour.orders[: tour.locked_stops])
    changes = {
        "orders": orders,
        "pinned": tuple(order for order in tour.pinned if order in orders),
        "locked_stops": max((n for n, order in enumerate(orders, 1) if order in locked), default=0),
    }
    return tour.model_copy(update=changes)


def inserted(tour: Tour, order: str, position: int) -> Tour:
    return reordered(tour, (*tour.orders[:position], order, *tour.orders[position:]))


def _untried(entry: Unassigned) -> Unassigned:
    """Without having looked, we cannot say that there is no room."""
    if entry.reasons[0].code == "no_room":
        return Unassigned(order=entry.order, reasons=(_UNTRIED,))
    return entry


def _require(field: str, noun: str, names: Iterable[str], known: Iterable[str]) -> None:
    known = set(known)
    for name in names:
        if name not in known:
            raise InputError(field, f'there is no {noun} "{name}"{suggestion(name, known)}')
