"""Order aggregation (thesis 4.2.5): the compatible orders of one locality, planned as one."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from solvers.routing.evaluation.legs import ANY_TIME
from solvers.routing.evaluation.network import Network
from solvers.routing.evaluation.stops import Stop, with_stops
from solvers.routing.plan import Tour
from solvers.routing.problem import Order, Problem
from solvers.routing.quantities import Window

LOCALITY = 0.03  # of the usual distance between two orders
LARGEST_SHARE = 1 / 3  # of the smallest vehicle, so that merged orders still pack well
_ALIKE = {"allowed_vehicles", "priority", "release", "position", "lateness"}


class Aggregation:
    def __init__(self, problem: Problem) -> None:
        self._network = Network(problem)
        self._members: dict[str, list[Order]] = {}
        merged: dict[str, Order] = {}
        for order, earlier in zip(problem.orders, self._localities(), strict=True):
            for host in (other.id for other in earlier if other.id in merged):
                if (both := self._merge([*self._members[host], order])) is not None:
                    merged[host] = both
                    self._members[host].append(order)
                    break
            else:
                merged[order.id], self._members[order.id] = order, [order]
        self.problem = self._network.problem.model_copy(update={"orders": tuple(merged.values())})

    def expand(self, tours: Sequence[Tour]) -> list[Tour]:
        return [with_stops(tour, self._expanded(self._network.stops(tour))) for tour in tours]

    def _expanded(self, stops: Sequence[Stop]) -> list[Stop]:
        return [
            member
            for stop in stops
            for member in (
                map(Stop.serving, self._members[stop.order.id]) if stop.order else [stop]
            )
        ]

    def _localities(self) -> list[list[Order]]:
        """For each order, the ones before it in the same locality."""
        problem = self._network.problem
        if not problem.vehicles or not problem.orders:
            return [[] for _ in problem.orders]
        rows = {location.id: row for row, location in enumerate(problem.locations)}
        places = np.array([rows[order.location] for order in problem.orders])
        table = (problem.travel or {})[problem.vehicles[0].profile].distance
        sample = table[np.ix_(places[:200], places[:200])]
        radius = LOCALITY * np.median(np.where(np.isfinite(sample), sample, 0))
        return [
            [problem.orders[n] for n in np.flatnonzero(table[place, places[:count]] <= radius)]
            for count, place in enumerate(places)
        ]

    def _merge(self, members: list[Order]) -> Order | None:
        """One order that serves them all without waiting and comes back to the first."""
        host, vehicles = members[0], self._network.problem.vehicles
        if any(
            order.model_dump(include=_ALIKE) != host.model_dump(include=_ALIKE)
            or not order.is_open
            or order.id in self._network.links
            or order.carrier_price is not None
            for order in members
        ):
            return None
        windows, offset, here = list(ANY_TIME), 0.0, host.location
        for order in members:
            leg = Stop.serving(order).leg(
                here, self._network.road(vehicles[0], here, order.location)[1]
            )
            offset += leg.duration
            windows = _overlap(windows, [(a - offset, b - offset) for a, b in leg.windows])
            offset, here = offset + leg.service, order.location
        offset += self._network.road(vehicles[0], here, host.location)[1]
        delivery, pickup = (_total(members, side) for side in ("delivery", "pickup"))
        too_big = any(
            delivery.get(unit, 0) + pickup.get(unit, 0) > LARGEST_SHARE * capacity
            for vehicle in vehicles
            for unit, capacity in vehicle.capacity.items()
        )
        if too_big or not windows or offset == math.inf:
            return None
        changes = {"delivery": delivery, "pickup": pickup, "service_time": offset}
        return host.model_copy(update=changes | {"windows": tuple(windows)})


def _overlap(ours: list[Window], theirs: list[Window]) -> list[Window]:
    pairs = ((max(a, c), min(b, d)) for a, b in ours for c, d in theirs)
    return [(opens, closes) for opens, closes in pairs if opens <= closes]


def _total(orders: list[Order], side: str) -> dict[str, float]:
    total: Counter[str] = Counter()
    for order in orders:
        total.update(getattr(order, side))
    return dict(total)
