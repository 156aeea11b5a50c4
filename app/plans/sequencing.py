"""Good orders of stops on one route, which may already break rules.

The solvers keep every rule and leave orders out to do so. Here the person has decided what the
vehicle carries, so the evaluator judges each candidate and the least harmful one wins.
"""

import time
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from app.plans.draft import inserted, reordered
from solvers.routing import Evaluator, Tour
from solvers.routing.evaluation.judge import harm
from solvers.routing.plan import Route

Orders = tuple[str, ...]

LONGEST_STRING = 3
POSITIONS_TRIED = 24
RESEQUENCING_SECONDS = 2  # of processor time; only long routes come near it

_NO_ROAD = 1e12  # metres


def best_position(evaluator: Evaluator, tour: Tour, order: str, among: range | None = None) -> int:
    """The least harmful position after the locked stops, or `among` these; then the cheapest."""
    ruler = _Ruler(evaluator, tour, order)
    positions = among or range(tour.locked_stops, len(tour.orders) + 1)
    by_detour = sorted(positions, key=lambda position: ruler.detour(tour.orders, order, position))
    marks: dict[int, tuple[float, float]] = {}
    for position in by_detour[:POSITIONS_TRIED]:
        route = evaluator.route(inserted(tour, order, position))
        marks[position] = _mark(route)
        if ruler.cost_follows_length and not _sequence_may_mend(route):
            break
    return min(marks, key=marks.__getitem__)


def resequenced(evaluator: Evaluator, tour: Tour) -> Tour:
    """2-opt and Or-opt on the stops that are not locked. The result is never worse."""
    ruler = _Ruler(evaluator, tour)
    deadline = time.thread_time() + RESEQUENCING_SECONDS
    while better := _improved(evaluator, ruler, tour, deadline):
        tour = better
    return tour


def _improved(evaluator: Evaluator, ruler: "_Ruler", tour: Tour, deadline: float) -> Tour | None:
    route, length = evaluator.route(tour), ruler.length(tour.orders)
    only_shorter = ruler.cost_follows_length and not _sequence_may_mend(route)
    for orders in _neighbours(tour.orders, tour.locked_stops):
        if time.thread_time() > deadline:
            break
        if not only_shorter or ruler.length(orders) < length:
            candidate = reordered(tour, orders)
            if _mark(evaluator.route(candidate)) < _mark(route):
                return candidate
    return None


def _sequence_may_mend(route: Route) -> bool:
    """Access, closed days, the driver and the load on departure are the same in any order."""
    return bool(route.concessions) or not all(
        v.code in ("access", "closed", "on_hold", "driver")
        or (v.code == "capacity" and v.order is None)
        for v in route.violations
    )


def _mark(route: Route) -> tuple[float, float]:
    return harm(route), round(route.cost, 6)


def _neighbours(orders: Orders, first: int) -> Iterator[Orders]:
    for begin in range(first, len(orders)):
        head = orders[:begin]
        for end in range(begin + 2, len(orders) + 1):
            yield head + orders[begin:end][::-1] + orders[end:]
        for end in range(begin + 1, min(begin + LONGEST_STRING, len(orders)) + 1):
            string, rest = orders[begin:end], head + orders[end:]
            for position in range(first, len(rest) + 1):
                if position != begin:
                    yield rest[:position] + string + rest[position:]


class _Ruler:
    """Distances among one route's stops, to choose the candidates that are worth timing."""

    def __init__(self, evaluator: Evaluator, tour: Tour, *more: str) -> None:
        problem, vehicle = evaluator.problem, evaluator.vehicle(tour.vehicle)
        orders = (*tour.orders, *more)
        row_of = {location.id: row for row, location in enumerate(problem.locations)}
        stops = (evaluator.network.orders[order].location for order in orders)
        places = [vehicle.start, *stops, vehicle.end or vehicle.start]
        rows = [row_of[place] for place in places]
        table = (problem.travel or {})[vehicle.profile].distance[np.ix_(rows, rows)]
        table = np.nan_to_num(table, posinf=_NO_ROAD)
        if vehicle.end is None:
            table[:, -1] = 0
        self._table: list[list[float]] = table.tolist()
        self._index = {order: index for index, order in enumerate(orders, 1)}
        self.cost_follows_length = not (vehicle.cost_per_hour or vehicle.via or tour.halts)

    def length(self, orders: Orders) -> float:
        path = [0, *map(self._index.__getitem__, orders), -1]
        return sum(self._table[origin][target] for origin, target in pairwise(path))

    def detour(self, orders: Orders, order: str, position: int) -> float:
        before = self._index[orders[position - 1]] if position else 0
        after = self._index[orders[position]] if position < len(orders) else -1
        table, new = self._table, self._index[order]
        return table[before][new] + table[new][after] - table[before][after]
