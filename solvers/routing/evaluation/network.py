"""A problem's records by id, its roads, and the stops that a tour stands for."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from solvers.routing.duty import Duty, duties
from solvers.routing.evaluation.stops import Stop
from solvers.routing.links import Links
from solvers.routing.plan import Tour
from solvers.routing.problem import Problem, Vehicle
from solvers.routing.travel import PLANE, with_travel

Road = tuple[float, float]  # metres and seconds
NO_ROAD = (math.inf, math.inf)


class Network:
    def __init__(self, problem: Problem) -> None:
        self.problem = with_travel(problem)
        self.vehicles = {vehicle.id: vehicle for vehicle in problem.vehicles}
        self.orders = {order.id: order for order in problem.orders}
        self.drivers = {driver.id: driver for driver in problem.drivers or ()}
        self.links = Links(problem.precedences)
        self.unitless = problem.travel_source == PLANE
        self.duties = lru_cache(None)(self._find_duties)
        self.longest_road = lru_cache(self._find_longest_road)
        self._travel = self.problem.travel or {}
        self._rows = {location.id: row for row, location in enumerate(problem.locations)}

    def road(self, vehicle: Vehicle, origin: str, target: str | None) -> Road:
        if target is None or origin == target:
            return 0, 0
        tables, cell = self._travel[vehicle.profile], (self._rows[origin], self._rows[target])
        metres, seconds = tables.distance.item(cell), tables.duration.item(cell)
        return (metres, seconds) if metres + seconds < math.inf else NO_ROAD

    def roads(self, vehicle: Vehicle, stops: Sequence[Stop]) -> list[Road]:
        """To each stop, and then the return."""
        places = [vehicle.start, *(stop.location for stop in stops)]
        outward = [self.road(vehicle, *pair) for pair in pairwise(places)]
        return [*outward, self.road(vehicle, places[-1], vehicle.end)]

    def detour(self, vehicle: Vehicle, stops: Sequence[Stop], gap: int, *new: Stop) -> float:
        """The metres that new stops add, after the first `gap` of the others."""
        origin = stops[gap - 1].location if gap else vehicle.start
        target = stops[gap].location if gap < len(stops) else vehicle.end
        path = [origin, *(stop.location for stop in new)]
        metres = sum(self.road(vehicle, *pair)[0] for pair in pairwise(path))
        saved = self.road(vehicle, origin, target)[0]
        return metres + self.road(vehicle, path[-1], target)[0] - (saved if saved < math.inf else 0)

    def stops(self, tour: Tour) -> list[Stop]:
        """Passing points that the tour does not place go where they add the least distance."""
        vehicle = self.vehicles[tour.vehicle]
        stops = [Stop.serving(self.orders[order]) for order in tour.orders]
        points, first_gap = [Stop.passing(point) for point in vehicle.via], 0
        for count, kind in sorted(tour.halts, key=lambda halt: halt[0]):
            gap = min(count, len(tour.orders)) + len(stops) - len(tour.orders)
            if kind == "reload":
                stops.insert(gap, Stop.reloading(vehicle))
            elif points:
                stops.insert(gap, points.pop(0))
                first_gap = gap + 1
        for point in points:
            gaps = range(first_gap, len(stops) + 1)
            gap = min(gaps, key=lambda gap: self.detour(vehicle, stops, gap, point))
            stops.insert(gap, point)
            first_gap = gap + 1
        return stops

    def sequences(self, order: str) -> list[tuple[str, ...]]:
        """The orders in which to try the order's group, the earliest closing first."""
        return self.links.sequences(order, lambda o: Stop.serving(self.orders[o]).windows[-1][1])

    def carrier_price(self, order: str) -> float | None:
        """Null unless all of its group can be handed over."""
        group = [self.orders[member] for member in self.links.group(order)]
        if any(member.carrier_price is None or not member.is_open for member in group):
            return None
        return self.orders[order].carrier_price

    def _find_duties(self, vehicle: str, driver: str | None) -> list[Duty]:
        return duties(self.problem, self.vehicles[vehicle], self.drivers.get(driver or ""))

    def _find_longest_road(self, profile: str) -> Road:
        tables = self._travel[profile]
        metres = float(tables.distance.max(initial=1, where=np.isfinite(tables.distance)))
        return metres, max(1, tables.longest_duration)
