"""A problem in the form that the methods search, with what they all need to know of it."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from solvers.routing.kernels.layout import ABSENT, ELSEWHERE, ROUTE, VISIT, Array, Fleet
from solvers.routing.kernels.transfer import insert_each, load_routes, price_single_trips
from solvers.routing.methods.encode import Kind, encode
from solvers.routing.methods.solution import Solution, Trip, Value
from solvers.routing.options import Objective
from solvers.routing.problem import Order, Problem

NEIGHBOURS = 128
_SPARE_STOPS = 3  # the tabu search may overfill a route


class Instance:
    def __init__(
        self, problem: Problem, orders: Sequence[Order], kinds: Sequence[Kind], objective: Objective
    ) -> None:
        self.size = len(orders)
        self.model = encode(problem, orders, kinds)
        self.vehicles = tuple(len(kind.vehicles) for kind in kinds)
        self.locked = {index: kind.locked for index, kind in enumerate(kinds) if kind.locked}
        self.coordinates = _coordinates(problem, self.model.nodes["place"])
        self.weights: list[float] = self.model.nodes["weight"].tolist()
        self.width = self._most_stops() + _SPARE_STOPS + 3
        self.fewest_vehicles = objective == "vehicles"
        if self.fewest_vehicles:
            self.model.kinds["fixed_cost"] += self._cost_ceiling()
        price_single_trips(self.model, self._empty_fleet(0, self.vehicles))

    @cached_property
    def distances(self) -> Array:
        """Between nodes, for the first kind of vehicle. Good enough to tell what is near."""
        return np.asarray(self.model.tables[self.model.kinds[0]["distance"]])

    @cached_property
    def neighbours(self) -> Array:
        """For each node the nearest orders, beginning with itself."""
        count = min(NEIGHBOURS, self.size)
        nearest = np.empty((len(self.distances), count), np.int32)
        for node, row in enumerate(self.distances[:, : self.size]):
            row = row.copy()
            row[node : node + 1] = -1
            near = np.argpartition(row, count - 1)[:count]
            nearest[node] = near[np.argsort(row[near], kind="stable")]
        return nearest

    @cached_property
    def depot_distance(self) -> Array:
        nearest = self.distances[np.unique(self.model.kinds["start"]), : self.size].min(axis=0)
        return np.where(np.isfinite(nearest), nearest, 0)

    @cached_property
    def speed(self) -> float:
        """The usual metres a second, from the legs between neighbours."""
        legs = (np.arange(len(self.neighbours))[:, None], self.neighbours)
        metres = self.distances[legs]
        seconds = self.model.tables[self.model.kinds[0]["duration"]][legs]
        known = np.isfinite(metres)
        return float(metres[known].sum() / (seconds[known].sum() or 1)) or 1.0

    @cached_property
    def step(self) -> float:
        """The mean distance from an order to its ten nearest."""
        near = np.take_along_axis(self.distances, self.neighbours[:, 1:11], axis=1)[: self.size]
        return float(near[np.isfinite(near)].sum() / max(1, near.size))

    @cached_property
    def openness(self) -> float:
        """The share of the fleet that may serve an order, on average, and at least a quarter."""
        allowed = ~np.isnan(self.model.alone) @ np.array(self.vehicles)
        return max(0.25, float(allowed.mean()) / sum(self.vehicles))

    def solution(
        self, trips: Iterable[Trip], absent: Iterable[int], idle: Iterable[int]
    ) -> Solution:
        trips, absent = tuple(trips), tuple(absent)
        value = Value(sum(self.weights[o] for o in absent), sum(trip.cost for trip in trips))
        return Solution(value, trips, absent, tuple(idle))

    def whole(self, trips: Sequence[Trip]) -> Solution:
        """These trips as a solution of the whole problem, with every other order absent."""
        served = {order for trip in trips for order in trip.orders}
        idle = list(self.vehicles)
        for trip in trips:
            idle[trip.kind] -= 1
        return self.solution(trips, (o for o in range(self.size) if o not in served), idle)

    def with_locked_trips(self, trips: Sequence[Trip]) -> Solution:
        """The same, priced, after adding the locked stops of the vehicles that have no trip."""
        used = {trip.kind for trip in trips}
        locked = [Trip(kind, stops, 0) for kind, stops in self.locked.items() if kind not in used]
        return self.read(self.fleet(self.whole([*trips, *locked])))

    def fleet(self, solution: Solution) -> Fleet:
        """The kernels' working copy of a solution."""
        orders = len(solution.absent) + sum(len(trip.orders) for trip in solution.trips)
        fleet = self._empty_fleet(
            min(orders, len(solution.trips) + sum(solution.idle)), solution.idle
        )
        fleet.route_of[list(solution.absent)] = ABSENT
        flat = [n for trip in solution.trips for n in (trip.kind, len(trip.orders), *trip.orders)]
        load_routes(self.model, fleet, np.array(flat, np.int32))
        fleet.idle[:-1] = solution.idle
        fleet.routes["touched"] = False
        return fleet

    def read(self, fleet: Fleet) -> Solution:
        routes, nodes = fleet.routes[: fleet.idle[-1]], fleet.visits["node"]
        columns = (routes[field].tolist() for field in ("kind", "size", "cost"))
        trips = [
            Trip(kind, tuple(nodes[row, 1 : size + 1].tolist()), cost)
            for row, (kind, size, cost) in enumerate(zip(*columns, strict=True))
            if size
        ]
        absent = np.flatnonzero(fleet.route_of == ABSENT).tolist()
        return self.solution(trips, absent, fleet.idle[:-1].tolist())

    def complete(self, solution: Solution, rng: np.random.Generator | None = None) -> Solution:
        """Give each absent order its best place: higher priorities, then the farthest, first."""
        if not solution.absent:
            return solution
        absent = np.array(solution.absent, np.int32)
        ties = rng.random(len(absent)) if rng else self.depot_distance[absent]
        absent = absent[np.lexsort((-ties, -self.model.nodes["weight"][absent]))]
        fleet = self.fleet(solution)
        while insert_each(self.model, fleet, absent, np.zeros(1, np.uint64)):
            pass  # without the triangle inequality, one order can make room for another
        return self.read(fleet)

    def _empty_fleet(self, routes: int, idle: Sequence[int]) -> Fleet:
        rows, breaks = routes + 2, self.model.kinds["breaks"].max()
        return Fleet(
            routes=np.zeros(rows, ROUTE),
            visits=np.zeros((rows, self.width), VISIT),
            loads=np.zeros((rows, self.model.cargo.shape[1])),
            labels=np.zeros((rows + 1, self.width if breaks else 2, 2, breaks + 1)),
            rows=np.array([range(rows), [0] * rows, [0] * rows], np.int32),
            route_of=np.full(self.size, ELSEWHERE, np.int32),
            idle=np.array([*idle, 0], np.int32),
        )

    def _most_stops(self) -> int:
        """No feasible route has more, by the lightest loads or by the shortest services."""
        nodes, kinds = self.model.nodes[: self.size], self.model.kinds
        longest = np.minimum(kinds["max_work"], kinds["closes"] - kinds["opens"]).max()
        by_load = np.sum(np.sort(nodes["load"]).cumsum() <= self.model.capacity[:, 0].max())
        return int(min(by_load, np.sum(np.sort(nodes["service"]).cumsum() <= longest))) + 1

    def _cost_ceiling(self) -> float:
        """More than one vehicle fewer can add to the cost of any sensible plan."""
        model, kinds = self.model, self.model.kinds
        longest = max(table.max(initial=1, where=table < math.inf) for table in model.tables)
        waiting = model.nodes["opens"].max() + model.gaps["ends"].max(initial=0)
        per_order = 2 * longest * (kinds["per_metre"] + kinds["per_second"]).max()
        per_order += waiting * kinds["per_second"].max() + kinds["fixed_cost"].max()
        return float(1 + self.size * per_order)


def _coordinates(problem: Problem, places: Array) -> Array | None:
    locations = [problem.locations[place] for place in places]
    if all(location.lat is not None for location in locations):
        lat, lon = np.array([(location.lat, location.lon) for location in locations]).T
        return np.column_stack([lon * np.cos(np.radians(lat.mean())), lat])
    if all(location.x is not None for location in locations):
        return np.array([(location.x, location.y) for location in locations])
    return None
