"""From tours to a plan: timetables, costs, violations, and why orders are left out."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

from solvers.documents import refuse_repeats, suggestion
from solvers.errors import InputError
from solvers.routing.explain import Explainer
from solvers.routing.judge import Judge
from solvers.routing.placing import Place, Placer
from solvers.routing.plan import Plan, Route, Tour, Unassigned
from solvers.routing.problem import Problem, Vehicle


def evaluate(problem: Problem, tours: Sequence[Tour]) -> Plan:
    """The best timetable for these tours, with every rule that they break."""
    return Evaluator(problem).plan(tours)


class Evaluator:
    """Judges many plans of one problem, and remembers the routes that it has timed."""

    def __init__(self, problem: Problem) -> None:
        self._judge = Judge(problem)
        self._route = lru_cache(2048)(self._judge.route)
        self._place = lru_cache(16384)(self._find_place)
        self._placer = Placer(self._judge, self._route)
        self._explainer = Explainer(self._judge, self._route)

    @property
    def problem(self) -> Problem:
        """The problem, with its travel estimated if it had none."""
        return self._judge.problem

    def vehicle(self, name: str) -> Vehicle:
        return self._judge.vehicles[name]

    def plan(self, tours: Sequence[Tour], *, look_for_room: bool = True) -> Plan:
        """A solver, which has looked for room for the orders left out, spares us doing so."""
        self.validate(tours)
        routes = [self._route(tour) for tour in tours if tour.orders]
        violations = [violation for route in routes for violation in route.violations]
        served = {order for tour in tours for order in tour.orders}
        fleet = self._whole_fleet(tours) if look_for_room else []
        unassigned = [
            Unassigned(order=o.id, reasons=self._explainer.reasons(o, self._places(fleet, o.id)))
            for o in self.problem.orders
            if o.id not in served
        ]
        return Plan(
            feasible=not violations,
            distance=math.fsum(route.distance for route in routes),
            work=math.fsum(route.work for route in routes),
            cost=math.fsum(route.cost for route in routes),
            travel_source=self.problem.travel_source or "given",
            routes=tuple(routes),
            unassigned=tuple(unassigned),
            violations=tuple(violations),
        )

    def route(self, tour: Tour) -> Route:
        self.validate([tour])
        return self._route(tour)

    def places(self, tours: Sequence[Tour], order: str) -> list[Place]:
        """One place for each vehicle, the order taken off its route first. Cheapest first."""
        self.validate(tours)
        self._require_order("order", order)
        fleet = [
            tour.model_copy(update={"orders": tuple(o for o in tour.orders if o != order)})
            for tour in self._whole_fleet(tours)
        ]
        places = self._places(fleet, order)
        return sorted(places, key=lambda place: (place.position is None, place.extra_cost or 0))

    def validate(self, tours: Sequence[Tour]) -> None:
        """Refuse tours that name a vehicle or an order twice, or one that does not exist."""
        vehicles = self._judge.vehicles
        for number, tour in enumerate(tours):
            if tour.vehicle not in vehicles:
                cause = f'there is no vehicle "{tour.vehicle}"{suggestion(tour.vehicle, vehicles)}'
                raise InputError(f"routes[{number}]", cause)
            for order in tour.orders:
                self._require_order(f"routes[{number}]", order)
        refuse_repeats("the routes' vehicles", (tour.vehicle for tour in tours))
        refuse_repeats("the routes' orders", (order for tour in tours for order in tour.orders))

    def _require_order(self, place: str, order: str) -> None:
        orders = self._judge.orders
        if order not in orders:
            raise InputError(place, f'there is no order "{order}"{suggestion(order, orders)}')

    def _whole_fleet(self, tours: Sequence[Tour]) -> list[Tour]:
        known = {tour.vehicle: tour for tour in tours}
        return [known.get(name) or Tour(vehicle=name) for name in self._judge.vehicles]

    def _places(self, fleet: Sequence[Tour], order: str) -> Iterator[Place]:
        return (self._place(tour, order) for tour in fleet)

    def _find_place(self, tour: Tour, order: str) -> Place:
        return self._placer.place(tour, self._judge.orders[order])
