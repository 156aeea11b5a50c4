"""What a search may change, given a plan's locks, and the way back from its solutions to tours."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from solvers.routing.evaluate import Evaluator
from solvers.routing.methods.encode import Kind
from solvers.routing.methods.instance import Instance
from solvers.routing.methods.solution import Solution, Trip
from solvers.routing.options import Objective
from solvers.routing.plan import Tour
from solvers.routing.problem import Vehicle

PINNED_PRIORITY = 4  # above any that a document can give


class Scope:
    def __init__(self, evaluator: Evaluator, start: Sequence[Tour]) -> None:
        evaluator.validate(start)
        self._evaluator, problem = evaluator, evaluator.problem
        self.fixed: list[Tour] = []
        self._tours: dict[str, Tour] = {}
        for tour in start:
            if (fixed := self._as_fixed(tour)) is not None:
                self.fixed.append(fixed)
            else:
                self._tours[tour.vehicle] = tour
        self._pins = {order: t.vehicle for t in self._tours.values() for order in _held(t)}
        taken = {order for tour in self.fixed for order in tour.orders}
        self.orders = [
            order.model_copy(update={"priority": PINNED_PRIORITY})
            if order.id in self._pins
            else order
            for order in problem.orders
            if order.id not in taken and order.windows != ()
        ]
        self._numbers = {order.id: number for number, order in enumerate(self.orders)}
        busy = {tour.vehicle for tour in self.fixed}
        self.kinds = self._group([v for v in problem.vehicles if v.id not in busy])

    def instance(self, objective: Objective) -> Instance:
        return Instance(self._evaluator.problem, self.orders, self.kinds, objective)

    def trips(self) -> list[Trip]:
        """The given tours, less the orders that make them break a rule."""
        return [
            Trip(number, tuple(self._numbers[order] for order in tour.orders), 0)
            for number, kind in enumerate(self.kinds)
            for vehicle in kind.vehicles
            if (tour := self._repaired.get(vehicle.id)) and tour.orders
        ]

    def tours(self, solution: Solution | None) -> list[Tour]:
        """Each trip goes to the vehicle of its kind that had most of its orders before."""
        tours = {tour.vehicle: tour for tour in self.fixed}
        if solution is None:
            return [*tours.values(), *self._repaired.values()]
        before = {order: t.vehicle for t in self._tours.values() for order in t.orders}
        trips = {tuple(self.orders[n].id for n in t.orders): t.kind for t in solution.trips}
        free = [dict.fromkeys(vehicle.id for vehicle in kind.vehicles) for kind in self.kinds]
        shared = Counter((orders, before.get(order)) for orders in trips for order in orders)
        claims = [claim for claim, _ in shared.most_common() if claim[1] is not None]
        for orders, wanted in [*claims, *((orders, None) for orders in trips)]:
            if orders in trips and (wanted is None or wanted in free[trips[orders]]):
                kind = trips.pop(orders)
                vehicle = wanted or next(iter(free[kind]))
                del free[kind][vehicle]
                departure = self.kinds[kind].departure
                tours[vehicle] = Tour(vehicle=vehicle, orders=orders, departure=departure)
        return [tours[v.id] for v in self._evaluator.problem.vehicles if v.id in tours]

    @cached_property
    def _repaired(self) -> dict[str, Tour]:
        return {vehicle: self._repair(tour) for vehicle, tour in self._tours.items()}

    def _repair(self, tour: Tour) -> Tour:
        if self._is_feasible(tour, tour.orders):
            return tour
        kept = set(tour.orders[: tour.locked_stops])
        for order in sorted(tour.orders[tour.locked_stops :], key=lambda o: o not in tour.pinned):
            if self._is_feasible(tour, [o for o in tour.orders if o in kept or o == order]):
                kept.add(order)
        return _with_orders(tour, [order for order in tour.orders if order in kept])

    def _as_fixed(self, tour: Tour) -> Tour | None:
        """A tour stays out of the search if it is locked, or if what is locked breaks a rule."""
        if tour.locked:
            return tour
        if tour.departure is not None and tour.orders:
            violations = self._evaluator.route(tour).violations
            if any(violation.code == "break" for violation in violations):
                return tour
        vehicle = self._evaluator.vehicle(tour.vehicle)
        if tour.departure is not None and vehicle.shift and tour.departure < vehicle.shift[0]:
            return tour
        head = tour.orders[: tour.locked_stops]
        if self._is_feasible(tour, head):
            return None
        if self._is_feasible(tour, tour.orders):  # only the rest makes the head feasible
            return tour
        return _with_orders(tour, _held(tour))

    def _is_feasible(self, tour: Tour, orders: Sequence[str]) -> bool:
        return not orders or not self._evaluator.route(_with_orders(tour, orders)).violations

    def _group(self, vehicles: Sequence[Vehicle]) -> list[Kind]:
        columns = {vehicle.id: column for column, vehicle in enumerate(vehicles)}
        allowed = np.ones((len(vehicles), len(self.orders)), bool)
        for number, order in enumerate(self.orders):
            if order.allowed_vehicles is not None:
                allowed[:, number] = False
                allowed[[columns[v] for v in order.allowed_vehicles if v in columns], number] = True
            if order.id in self._pins:
                allowed[np.arange(len(vehicles)) != columns[self._pins[order.id]], number] = False
        kinds: dict[object, Kind] = {}
        for vehicle, row in zip(vehicles, allowed, strict=True):
            tour = self._tours.get(vehicle.id) or Tour(vehicle=vehicle.id)
            locked = tuple(self._numbers[order] for order in tour.orders[: tour.locked_stops])
            key = (vehicle.model_dump_json(exclude={"id", "type"}), row.tobytes(), tour.departure)
            kinds.setdefault(key, Kind([], row, locked, tour.departure)).vehicles.append(vehicle)
        return list(kinds.values())


def _held(tour: Tour) -> list[str]:
    """The orders that must stay on this vehicle."""
    return [o for at, o in enumerate(tour.orders) if at < tour.locked_stops or o in tour.pinned]


def _with_orders(tour: Tour, orders: Sequence[str]) -> Tour:
    return tour.model_copy(update={"orders": tuple(orders)})
