"""From tours to a plan: timetables, costs, violations, and why orders are left out."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

from solvers.documents import refuse_repeats, require_known
from solvers.routing.duty import needs_driver
from solvers.routing.evaluation.arranging import arranged
from solvers.routing.evaluation.explain import Explainer
from solvers.routing.evaluation.judge import Judge
from solvers.routing.evaluation.network import Network
from solvers.routing.evaluation.placing import Place, Placer
from solvers.routing.evaluation.staffing import Roster
from solvers.routing.plan import Balance, Handover, Plan, Route, Tour, Unassigned
from solvers.routing.problem import Problem, Vehicle


def evaluate(problem: Problem, tours: Sequence[Tour]) -> Plan:
    """The best timetable for these tours, with every rule that they break."""
    return Evaluator(problem).plan(tours)


class Evaluator:
    """Judges many plans of one problem, and remembers the routes that it has timed."""

    def __init__(self, problem: Problem) -> None:
        self.network = network = Network(problem)
        self.judge = Judge(network)
        self._route = lru_cache(2048)(self.judge.route)
        self._place = lru_cache(16384)(self._find_place)
        self._placer = Placer(network, self.judge, self._route)
        self._roster = Roster(network, self._route)
        self._explainer = Explainer(network, self.judge, self._route, self._placer, self._roster)

    @property
    def problem(self) -> Problem:
        """The problem, with its travel estimated if it had none."""
        return self.network.problem

    def vehicle(self, name: str) -> Vehicle:
        return self.network.vehicles[name]

    def plan(self, tours: Sequence[Tour], *, look_for_room: bool = True) -> Plan:
        """An order on no route goes to the carrier if it has a price, and is else left out.

        A solver, which has looked for room for the orders left out, spares us doing so.
        """
        self.validate(tours)
        routes = [self._route(tour) for tour in tours if tour.orders]
        violations = [violation for route in routes for violation in route.violations]
        served = {order for tour in tours for order in tour.orders}
        absent = {o: self.network.carrier_price(o) for o in self.network.orders if o not in served}
        handed_over = [
            Handover(order=o, cost=cost) for o, cost in absent.items() if cost is not None
        ]
        left_out = [order for order, cost in absent.items() if cost is None]
        return Plan(
            feasible=not violations,
            distance=math.fsum(route.distance for route in routes),
            work=math.fsum(route.work for route in routes),
            cost=math.fsum([*(route.cost for route in routes), *(h.cost for h in handed_over)]),
            travel_source=self.problem.travel_source or "given",
            routes=tuple(routes),
            unassigned=tuple(self._explained(tours, left_out, look_for_room=look_for_room)),
            violations=tuple(violations),
            concessions=tuple(entry for route in routes for entry in route.concessions),
            handed_over=tuple(handed_over),
            balance=self._balance(routes),
        )

    def route(self, tour: Tour) -> Route:
        self.validate([tour])
        return self._route(tour)

    def places(self, tours: Sequence[Tour], order: str) -> list[Place]:
        """One place for each vehicle, cheapest first.

        The order, and those that precedences tie to it, are taken off their routes first.
        """
        self.validate(tours)
        require_known("order", "order", order, self.network.orders)
        places = self._places(self._crews(self._without(tours, order)), order)
        return sorted(places, key=_cheapest_first)

    def place(self, tour: Tour, order: str) -> Place:
        """On this one tour, which must not hold the order or any that is tied to it."""
        self.validate([tour])
        require_known("order", "order", order, self.network.orders)
        return self._place(tour, order)

    def arranged(self, tour: Tour) -> Tour:
        """The same orders in the same order, with good places for reloads and passing points."""
        self.validate([tour])
        return arranged(self.network, self._route, tour)

    def staffed(self, tours: Sequence[Tour]) -> list[Tour]:
        """The same tours, with a free driver for each that lacks one and none for the idle."""
        self.validate(tours)
        return self._roster.staffed(tours)

    def validate(self, tours: Sequence[Tour]) -> None:
        """Refuse tours that name a vehicle, a driver or an order twice, or an unknown one."""
        for number, tour in enumerate(tours):
            place = f"routes[{number}]"
            require_known(place, "vehicle", tour.vehicle, self.network.vehicles)
            if tour.driver is not None:
                require_known(place, "driver", tour.driver, self.network.drivers)
            for order in tour.orders:
                require_known(place, "order", order, self.network.orders)
        refuse_repeats("the routes' vehicles", (tour.vehicle for tour in tours))
        refuse_repeats("the routes' drivers", (t.driver for t in tours if t.driver and t.orders))
        refuse_repeats("the routes' orders", (order for tour in tours for order in tour.orders))

    def _explained(
        self, tours: Sequence[Tour], orders: Sequence[str], *, look_for_room: bool
    ) -> Iterator[Unassigned]:
        crews = self._crews(tours) if orders else []
        unmanned = {
            tour.vehicle
            for tour, *_ in crews
            if not (tour.orders or tour.driver)
            and needs_driver(self.problem, self.vehicle(tour.vehicle))
        }
        fleet = crews if look_for_room else []
        for order in orders:
            is_tied = fleet and order in self.network.links
            places = self._places(
                self._crews(self._without(tours, order)) if is_tied else fleet, order
            )
            reasons = self._explainer.reasons(
                self.network.orders[order], places, unmanned, len(orders)
            )
            yield Unassigned(order=order, reasons=reasons)

    def _balance(self, routes: Sequence[Route]) -> Balance | None:
        works = [route.work for route in routes if not self.vehicle(route.vehicle).hired]
        if self.problem.balance is None or not works:
            return None
        return Balance(shortest_work=min(works), longest_work=max(works))

    def _without(self, tours: Sequence[Tour], order: str) -> list[Tour]:
        group = set(self.network.links.group(order))
        return [
            tour
            if group.isdisjoint(tour.orders)
            else tour.with_orders(o for o in tour.orders if o not in group)
            for tour in tours
        ]

    def _crews(self, tours: Sequence[Tour]) -> list[list[Tour]]:
        """For each vehicle its tour, or if it is idle, one for each free driver worth trying."""
        known, free = {tour.vehicle: tour for tour in tours}, self._roster.free(tours)
        fleet = (known.get(name) or Tour(vehicle=name) for name in self.network.vehicles)
        return [self._roster.crews(tour, free) for tour in fleet]

    def _places(self, fleet: Sequence[Sequence[Tour]], order: str) -> Iterator[Place]:
        for crews in fleet:
            yield min((self._place(tour, order) for tour in crews), key=_cheapest_first)

    def _find_place(self, tour: Tour, order: str) -> Place:
        return self._placer.place(tour, self.network.orders[order])


def _cheapest_first(place: Place) -> tuple[bool, float]:
    return place.position is None, place.extra_cost or 0
