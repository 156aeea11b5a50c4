"""A problem in the form that the methods search, with what they all need to know of it."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from solvers.routing.kernels import layout
from solvers.routing.kernels.layout import ABSENT, ELSEWHERE, Array, Fleet, Model
from solvers.routing.kernels.transfer import insert_each, load_routes, price_lone_orders
from solvers.routing.methods.solution import Route, Solution, Value
from solvers.routing.options import Objective
from solvers.routing.problem import Problem

NEIGHBOURS = 128
_SPARE_STOPS = 3  # the tabu search may overfill a route


class Instance:
    def __init__(
        self,
        problem: Problem,
        model: Model,
        supply: tuple[int, ...],
        locked: Sequence[Route],
        hired: Sequence[bool],
        objective: Objective,
    ) -> None:
        """`supply` is the size of each pool, `locked` the fixed beginnings, `hired` by kind."""
        self.model, self.size, self.supply = model, model.orders, supply
        self.locked, self.hired = locked, np.array(hired)
        self.pools: list[tuple[int, int]] = model.kinds[["vehicle", "driver"]].tolist()
        self.coordinates = _coordinates(problem, model.nodes["place"])
        self.leaders = model.members[model.terms["first_member"]]
        self._weights: list[float] = model.nodes["weight"].tolist()
        self._prices: list[float] = model.terms["carrier_price"].tolist()
        longest_insertion = 2 * int(model.terms["members"].max()) - 1  # with reloads in between
        self.width = self._most_stops() + _SPARE_STOPS + longest_insertion + 2
        self.fewest_vehicles = objective == "vehicles"
        if self.fewest_vehicles:
            model.kinds["fixed_cost"] += self._cost_ceiling()
        price_lone_orders(model, self._empty_fleet(0, supply))

    @cached_property
    def vehicles(self) -> Array:
        """For each kind, the size of its pool of vehicles; 0 if an earlier kind has that pool."""
        pools, first = np.unique(self.model.kinds["vehicle"], return_index=True)
        counts = np.zeros(len(self.pools), int)
        counts[first] = np.array(self.supply)[pools]
        return counts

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
        allowed = self.allowed(range(self.size)) @ self.vehicles
        return max(0.25, float(allowed.mean() / self.vehicles.sum()))

    def allowed(self, orders: Sequence[int]) -> Array:
        """[order, kind]: whether that kind may serve the order."""
        return np.asarray(~np.isnan(self.model.alone[list(orders)]))

    def route(self, kind: int, nodes: Sequence[int], cost: float = 0) -> Route:
        return Route.through(kind, nodes, cost, self.size)

    def left(self, idle: Sequence[int], routes: Iterable[Route], sign: int = 1) -> list[int]:
        """What is idle once these routes take their vehicles and drivers; with -1, return them."""
        idle = list(idle)
        for route in routes:
            for pool in self.pools[route.kind]:
                idle[pool] -= sign
        return idle

    def solution(
        self, routes: Iterable[Route], absent: Iterable[int], idle: Iterable[int]
    ) -> Solution:
        routes, absent = tuple(routes), tuple(absent)
        cost = sum(route.cost for route in routes) + sum(self._prices[order] for order in absent)
        value = Value(sum(self._weights[order] for order in absent), cost)
        return Solution(value, routes, absent, tuple(idle))

    def whole(self, routes: Sequence[Route]) -> Solution:
        """These routes as a solution of the whole problem, with every other order absent."""
        served = {order for route in routes for order in route.orders}
        absent = (order for order in range(self.size) if order not in served)
        return self.solution(routes, absent, self.left(self.supply, routes))

    def with_locked_routes(self, routes: Sequence[Route]) -> Solution:
        """The same, priced, after adding the locked stops of the vehicles that have no route."""
        used = {route.kind for route in routes}
        locked = [route for route in self.locked if route.kind not in used]
        return self.read(self.fleet(self.whole([*routes, *locked])))

    def fleet(self, solution: Solution) -> Fleet:
        """The kernels' working copy of a solution."""
        orders = len(solution.absent) + sum(len(route.orders) for route in solution.routes)
        vehicles = len(solution.routes) + sum(solution.idle[: max(self.pools)[0] + 1])
        fleet = self._empty_fleet(min(orders, vehicles), solution.idle)
        fleet.route_of[list(solution.absent)] = ABSENT
        flat = [
            n for route in solution.routes for n in (route.kind, len(route.nodes), *route.nodes)
        ]
        load_routes(self.model, fleet, np.array(flat, np.int32))
        fleet.idle[:-1] = solution.idle
        fleet.routes["touched"] = False
        return fleet

    def read(self, fleet: Fleet) -> Solution:
        records, nodes = fleet.routes[: fleet.idle[-1]], fleet.visits["node"]
        columns = (records[field].tolist() for field in ("kind", "size", "cost"))
        routes = [
            self.route(kind, nodes[row, 1 : size + 1].tolist(), cost)
            for row, (kind, size, cost) in enumerate(zip(*columns, strict=True))
            if size
        ]
        absent = np.flatnonzero(fleet.route_of == ABSENT).tolist()
        return self.solution(routes, absent, fleet.idle[:-1].tolist())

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
            routes=np.zeros(rows, layout.ROUTE),
            visits=np.zeros((rows, self.width), layout.VISIT),
            loads=np.zeros((rows, self.model.cargo.shape[1])),
            labels=np.zeros((rows + 1, self.width if breaks else 2, 2, breaks + 1)),
            rows=np.array([range(rows), [0] * rows, [0] * rows], np.int32),
            clocks=np.zeros((2, layout.MOST_FORKS + 1), layout.CLOCK),
            spread=np.zeros((2, self.model.terms["members"].max()), np.int64),
            route_of=np.full(len(self.model.nodes), ELSEWHERE, np.int32),
            idle=np.array([*idle, 0], np.int32),
        )

    def _most_stops(self) -> int:
        """No feasible route has more, by the lightest loads or by the shortest services."""
        nodes, kinds = self.model.nodes[: self.size], self.model.kinds
        longest = np.minimum(kinds["max_work"], kinds["closes"] - kinds["opens"]).max()
        by_load = np.sum(np.sort(nodes["load"]).cumsum() <= self.model.capacity[:, 0].max())
        by_time = np.sum(np.sort(nodes["service"]).cumsum() <= longest)
        trips = int(kinds["max_trips"].max())
        orders = int(min(by_load * trips, by_time)) + 1
        return orders + min(trips - 1, orders) + int(kinds["vias"].max())

    def _cost_ceiling(self) -> float:
        """More than one vehicle fewer can add to the cost of any sensible plan."""
        model, kinds = self.model, self.model.kinds
        longest = max(table.max(initial=1, where=table < math.inf) for table in model.tables)
        waiting = model.nodes["opens"].max() + model.gaps["ends"].max(initial=0)
        per_order = 2 * longest * (kinds["per_metre"] + kinds["per_second"]).max()
        per_order += waiting * kinds["per_second"].max() + kinds["fixed_cost"].max()
        per_order += (
            model.terms["carrier_price"].max()
            + (model.terms["lateness"] * model.terms["per_late_second"]).max()
        )
        per_order += (kinds["max_overtime"] * kinds["per_extra_second"]).max()
        return float(1 + self.size * per_order)


def _coordinates(problem: Problem, places: Array) -> Array | None:
    locations = [problem.locations[place] for place in places]
    if all(location.lat is not None for location in locations):
        lat, lon = np.array([(location.lat, location.lon) for location in locations]).T
        return np.column_stack([lon * np.cos(np.radians(lat.mean())), lat])
    if all(location.x is not None for location in locations):
        return np.array([(location.x, location.y) for location in locations])
    return None
