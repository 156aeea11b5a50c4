"""Where one more order fits on a route, and if nowhere, why."""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache

from solvers.documents import Document
from solvers.routing.judge import Judge, cargo_excesses, leg_to, loads_aboard
from solvers.routing.plan import Reason, Route, Tour, Violation
from solvers.routing.problem import Order
from solvers.routing.quantities import TOLERANCE, Number
from solvers.routing.timetable import earliest_start

_NO_TIME = Reason(code="late", message="no time for it between the other stops")


class Place(Document):
    """An order's cheapest feasible position on one vehicle, or the reasons that it has none."""

    vehicle: str
    position: int | None = None
    extra_cost: Number | None = None
    extra_distance: Number | None = None
    reasons: tuple[Reason, ...] = ()


class Placer:
    def __init__(self, judge: Judge, route: Callable[[Tour], Route]) -> None:
        self._judge = judge
        self._route = route
        self._slack = lru_cache(4096)(self._find_slack)

    def place(self, tour: Tour, order: Order) -> Place:
        """A position is feasible if it breaks no rule further than the route already does."""
        before = self._route(tour) if tour.orders else None
        if reasons := self._cannot_carry(tour, before, order):
            return Place(vehicle=tour.vehicle, reasons=reasons)
        paid_by_hour = self._judge.vehicles[tour.vehicle].cost_per_hour > 0
        fits: list[tuple[int, Route]] = []
        for position in self._positions(tour, order):
            orders = (*tour.orders[:position], order.id, *tour.orders[position:])
            after = self._route(Tour(vehicle=tour.vehicle, orders=orders, departure=tour.departure))
            if added := _added_violations(before, after):
                reasons = reasons or _as_reasons(added)
                continue
            fits.append((position, after))
            if not paid_by_hour:  # then the shortest detour is the cheapest
                break
        if not fits:
            return Place(vehicle=tour.vehicle, reasons=reasons or (_NO_TIME,))
        position, after = min(fits, key=lambda fit: fit[1].cost)
        return Place(
            vehicle=tour.vehicle,
            position=position,
            extra_cost=after.cost - (before.cost if before else 0),
            extra_distance=after.distance - (before.distance if before else 0),
        )

    def _cannot_carry(self, tour: Tour, before: Route | None, order: Order) -> tuple[Reason, ...]:
        """What rules out every position: access, or the load on departure."""
        if before is None:
            return ()
        vehicle, own = self._judge.vehicles[tour.vehicle], loads_aboard([order])[0]
        load = {unit: amount + before.load.get(unit, 0) for unit, amount in own.items() if amount}
        excesses = [e for e in cargo_excesses(vehicle, [order], [load]) if e[1] > TOLERANCE]
        return _as_reasons([self._judge.violation(vehicle, excess) for excess in excesses])

    def _positions(self, tour: Tour, order: Order) -> list[int]:
        """The positions worth timing in full, shortest detour first."""
        return [position for _, position in sorted(self._detours(tour, order))]

    def _detours(self, tour: Tour, order: Order) -> Iterator[tuple[float, int]]:
        judge, slack = self._judge, self._slack(tour)
        vehicle = judge.vehicles[tour.vehicle]
        for position, origin in enumerate(judge.places(tour)):
            following = judge.orders[tour.orders[position]] if tour.orders[position:] else None
            target = following.location if following else vehicle.end
            metres_in, seconds_in = judge.road(vehicle, origin, order.location)
            metres_out, seconds_out = judge.road(vehicle, order.location, target)
            if slack:
                leg = leg_to(order, origin, seconds_in)
                start = earliest_start(leg.windows, slack[0][position] + leg.duration)
                if following:
                    seconds_out = leg_to(following, order.location, seconds_out).duration
                start_by = min(leg.windows[-1][1], slack[1][position] - seconds_out - leg.service)
                if not start <= start_by + TOLERANCE:
                    continue
            saved = judge.road(vehicle, origin, target)[0]
            yield metres_in + metres_out - (saved if saved < math.inf else 0), position

    def _find_slack(self, tour: Tour) -> tuple[list[float], list[float]] | None:
        if not tour.orders or self._route(tour).violations:
            return None
        return self._judge.itinerary(tour, self._judge.roads(tour)).slack()


def _added_violations(before: Route | None, after: Route) -> list[Violation]:
    def key(violation: Violation) -> tuple[str, str | None]:
        return violation.code, violation.unit or violation.order

    known = {key(violation): violation.amount for violation in before.violations} if before else {}
    return [v for v in after.violations if v.amount > known.get(key(v), 0) + TOLERANCE]


def _as_reasons(violations: list[Violation]) -> tuple[Reason, ...]:
    return tuple(Reason(code=v.code, message=v.message) for v in violations)
