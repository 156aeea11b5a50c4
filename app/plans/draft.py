"""A plan at one revision, ready to be judged or edited."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

from solvers.documents import require_known
from solvers.routing import Evaluator, Plan, Problem, Tour
from solvers.routing.plan import Reason, Route, Unassigned

MOST_PLACES_TRIED = 3000
"""Orders left out times vehicles. Past this, looking for room for each would slow every edit."""
RELOADING_WEIGHT = 25
"""A vehicle that reloads counts as so many: it is never plainly full, so each gap is timed."""

_UNTRIED = Reason(code="not_planned", message="Not planned. Its best places tell if there is room.")


@dataclass(frozen=True)
class Draft:
    problem_key: str
    evaluator: Evaluator
    tours: tuple[Tour, ...] = ()
    unbalanced_cost: float | None = None  # from the last search of this problem
    searched: bool = False  # the tours are as a search left them, which looked for room

    @property
    def problem(self) -> Problem:
        return self.evaluator.problem

    @cached_property
    def plan(self) -> Plan:
        tries = sum(RELOADING_WEIGHT if v.reloading else 1 for v in self.problem.vehicles)
        look = not self.searched and len(self.left_out) * tries <= MOST_PLACES_TRIED
        plan = self.evaluator.plan(self.tours, look_for_room=look)
        if not (look or self.searched):
            plan = plan.model_copy(update={"unassigned": tuple(map(_untried, plan.unassigned))})
        return plan.priced_against(self.unbalanced_cost)

    @cached_property
    def routes(self) -> list[Route]:
        """Quicker than `plan`, which also looks for room for every order left out."""
        return [self.evaluator.route(tour) for tour in self.tours if tour.orders]

    @cached_property
    def vehicle_of(self) -> dict[str, str]:
        return {order: tour.vehicle for tour in self.tours for order in tour.orders}

    @cached_property
    def handed_over(self) -> dict[str, float]:
        """The orders that go to the carrier, with their prices."""
        network = self.evaluator.network
        prices = {o: network.carrier_price(o) for o in network.orders if o not in self.vehicle_of}
        return {order: price for order, price in prices.items() if price is not None}

    @cached_property
    def left_out(self) -> list[str]:
        orders = self.evaluator.network.orders
        return [o for o in orders if o not in self.vehicle_of and o not in self.handed_over]

    @property
    def cost(self) -> float:
        return math.fsum([*(route.cost for route in self.routes), *self.handed_over.values()])

    def tour(self, vehicle: str, field: str = "edit.vehicle") -> Tour:
        """The vehicle's tour, which is empty if it is idle."""
        require_known(field, "vehicle", vehicle, self.evaluator.network.vehicles)
        return self._tours.get(vehicle) or Tour(vehicle=vehicle)

    def require_orders(self, orders: Iterable[str], field: str) -> None:
        for order in orders:
            require_known(field, "order", order, self.evaluator.network.orders)

    def group(self, order: str) -> tuple[str, ...]:
        """The order and those tied to it, in a sequence that keeps the ties."""
        network = self.evaluator.network
        return network.sequences(order)[0] if order in network.links else (order,)

    def driver_name(self, driver: str) -> str:
        return self.evaluator.network.drivers[driver].name or driver

    def with_tours(self, *changed: Tour) -> Self:
        """Tours stay in the fleet's order, and an idle vehicle with nothing set has none."""
        tours = self._tours | {tour.vehicle: tour for tour in changed}
        fleet = (tours[vehicle.id] for vehicle in self.problem.vehicles if vehicle.id in tours)
        return replace(self, tours=tuple(filter(_says_something, fleet)), searched=False)

    def without(self, orders: Iterable[str]) -> Self:
        leaving = set(orders)
        touched = (tour for tour in self.tours if not leaving.isdisjoint(tour.orders))
        return self.with_tours(
            *(reordered(tour, (o for o in tour.orders if o not in leaving)) for tour in touched)
        )

    def changed_from(self, other: "Draft") -> list[Tour]:
        """The tours with orders that the other draft does not have just so."""
        known = other._tours
        return [
            tour
            for tour in self.tours
            if tour.orders
            and tour is not known.get(tour.vehicle)
            and tour != known.get(tour.vehicle)
        ]

    def solved_as(self, plan: Plan) -> Self:
        """The routes that a search found from this draft, under this draft's pins and locks."""
        found = {tour.vehicle: tour for tour in plan.tours}
        vehicles = found.keys() | self._tours.keys()
        solved = self.with_tours(*(_as_found(self.tour(v), found.get(v)) for v in vehicles))
        unbalanced_cost = plan.balance.unbalanced_cost if plan.balance else None
        # A search for an alternative may have had other prices, and then its figure says nothing.
        if unbalanced_cost is None or not math.isclose(solved.cost, plan.cost):
            unbalanced_cost = self.unbalanced_cost
        return replace(solved, unbalanced_cost=unbalanced_cost, searched=True)

    def state(self) -> dict[str, Any]:
        """What the journal stores."""
        tours = [tour.model_dump(mode="json", exclude_defaults=True) for tour in self.tours]
        return {
            "problem": self.problem_key,
            "tours": tours,
            "unbalanced_cost": self.unbalanced_cost,
            "searched": self.searched,
        }

    @cached_property
    def _tours(self) -> dict[str, Tour]:
        return {tour.vehicle: tour for tour in self.tours}


def reordered(tour: Tour, orders: Iterable[str]) -> Tour:
    """The tour with other orders. Its first stops stay locked up to the last locked one left."""
    orders = tuple(orders)
    locked = set(tour.orders[: tour.locked_stops])
    changes = {
        "pinned": tuple(order for order in tour.pinned if order in orders),
        "locked_stops": max((n for n, order in enumerate(orders, 1) if order in locked), default=0),
    }
    return tour.with_orders(orders).model_copy(update=changes)


def inserted(tour: Tour, order: str, position: int) -> Tour:
    return reordered(tour, (*tour.orders[:position], order, *tour.orders[position:]))


def driven_by(tour: Tour, driver: str | None, *, pinned: bool = False) -> Tour:
    return tour.model_copy(update={"driver": driver, "pinned_driver": pinned})


def _says_something(tour: Tour) -> bool:
    return bool(tour.orders) or tour.locked or tour.pinned_driver or tour.departure is not None


def _as_found(tour: Tour, found: Tour | None) -> Tour:
    found = found or Tour(vehicle=tour.vehicle)
    driver = tour.driver if tour.pinned_driver and not found.orders else found.driver
    tour = reordered(tour, found.orders).model_copy(update={"halts": found.halts})
    return driven_by(tour, driver, pinned=tour.pinned_driver and driver == tour.driver)


def _untried(entry: Unassigned) -> Unassigned:
    """Without having looked, we cannot say that there is no room."""
    if entry.reasons[0].code == "no_room":
        return Unassigned(order=entry.order, reasons=(_UNTRIED, *entry.reasons[1:]))
    return entry
