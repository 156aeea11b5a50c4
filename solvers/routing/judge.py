"""The one judge of a single route: its timetable, loads, cost and violations."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from solvers.routing import wording
from solvers.routing.plan import Rest, Route, Rule, Tour, Violation, Visit
from solvers.routing.problem import Break, Order, Problem, Vehicle
from solvers.routing.quantities import TOLERANCE
from solvers.routing.timetable import ANY_TIME, Call, Itinerary, Leg, Timetable
from solvers.routing.travel import PLANE, with_travel

Load = dict[str, float]
Excess = tuple[Rule, float, Order | None, str | None]  # rule, amount, where, load unit


class Judge:
    def __init__(self, problem: Problem) -> None:
        self.problem = with_travel(problem)
        self.vehicles = {vehicle.id: vehicle for vehicle in problem.vehicles}
        self.orders = {order.id: order for order in problem.orders}
        self.unitless = problem.travel_source == PLANE
        self._travel = self.problem.travel or {}
        self._rows = {location.id: row for row, location in enumerate(problem.locations)}
        self._longest_road = lru_cache(self._find_longest_road)

    def road(self, vehicle: Vehicle, origin: str, target: str | None) -> tuple[float, float]:
        """Metres and seconds, both infinite if there is no road."""
        if target is None or origin == target:
            return 0, 0
        tables, cell = self._travel[vehicle.profile], (self._rows[origin], self._rows[target])
        metres, seconds = tables.distance.item(cell), tables.duration.item(cell)
        return (metres, seconds) if metres + seconds < math.inf else (math.inf, math.inf)

    def places(self, tour: Tour) -> list[str]:
        """The locations of the route, from its start to its last order."""
        return [self.vehicles[tour.vehicle].start, *(self.orders[o].location for o in tour.orders)]

    def roads(self, tour: Tour) -> list[tuple[float, float]]:
        vehicle, places = self.vehicles[tour.vehicle], self.places(tour)
        outward = [self.road(vehicle, *pair) for pair in pairwise(places)]
        return [*outward, self.road(vehicle, places[-1], vehicle.end)]

    def itinerary(self, tour: Tour, roads: Sequence[tuple[float, float]]) -> Itinerary:
        vehicle = self.vehicles[tour.vehicle]
        opens, closes = vehicle.shift or ANY_TIME[0]
        legs = [
            leg_to(self.orders[name], origin, seconds)
            for name, origin, (_, seconds) in zip(
                tour.orders, self.places(tour), roads, strict=False
            )
        ]
        legs.append(Leg(roads[-1][1], ((0, closes),)))
        if tour.departure is None:
            return Itinerary(legs, vehicle.breaks, (opens, math.inf))
        breaks = _breaks_from(tour.departure, vehicle.breaks)
        return Itinerary(legs, breaks, (tour.departure, tour.departure))

    def route(self, tour: Tour) -> Route:
        vehicle, orders = self.vehicles[tour.vehicle], [self.orders[o] for o in tour.orders]
        roads = self.roads(tour)
        gaps = [o for o, road in zip([*orders, None], roads, strict=True) if road[0] == math.inf]
        # A missing road counts as the longest one known: as zero it would look like a bargain.
        roads = [self._longest_road(vehicle.profile) if r[0] == math.inf else r for r in roads]
        timetable = _without_needless_breaks(self.itinerary(tour, roads).best_timetable(), vehicle)
        loads = loads_aboard(orders)
        distance, driving = map(sum, zip(*roads, strict=True))
        excesses: list[Excess] = [
            *(("no_road", 1, order, None) for order in gaps),
            *cargo_excesses(vehicle, orders, loads),
            *_time_excesses(vehicle, orders, timetable),
            *_limit_excesses(vehicle, timetable.work, driving, distance),
        ]
        return Route(
            vehicle=vehicle.id,
            start=timetable.departure,
            end=timetable.end,
            distance=distance,
            driving=driving,
            waiting=sum(_wait(call) for call in timetable.calls),
            work=timetable.work,
            cost=vehicle.fixed_cost
            + vehicle.cost_per_km * distance / 1000
            + vehicle.cost_per_hour * timetable.work / 3600,
            load=loads[0],
            peak_load={unit: max(load[unit] for load in loads) for unit in loads[0]},
            stops=tuple(_stops(orders, roads, loads[1:], timetable.calls)),
            violations=tuple(self.violation(vehicle, e) for e in excesses if e[1] > TOLERANCE),
        )

    def violation(self, vehicle: Vehicle, excess: Excess) -> Violation:
        rule, amount, order, unit = excess
        return Violation(
            code=rule,
            vehicle=vehicle.id,
            order=order.id if order else None,
            amount=amount,
            unit=unit,
            message=wording.describe(rule, amount, unit, unitless=self.unitless),
        )

    def _find_longest_road(self, profile: str) -> tuple[float, float]:
        tables = self._travel[profile]
        return (
            float(tables.distance.max(initial=1, where=np.isfinite(tables.distance))),
            float(tables.duration.max(initial=1, where=np.isfinite(tables.duration))),
        )


def leg_to(order: Order, origin: str, seconds: float) -> Leg:
    access = 0 if origin == order.location else order.access_time
    return Leg(seconds + access, order.windows or ANY_TIME, order.service_time)


def loads_aboard(orders: Sequence[Order]) -> list[Load]:
    """The load on departure, then after each order."""
    units = dict.fromkeys(unit for order in orders for unit in (*order.delivery, *order.pickup))
    loads = [{unit: math.fsum(order.delivery.get(unit, 0) for order in orders) for unit in units}]
    for order in orders:
        loads.append(
            {
                unit: max(0, amount - order.delivery.get(unit, 0) + order.pickup.get(unit, 0))
                for unit, amount in loads[-1].items()
            }
        )
    return loads


def cargo_excesses(vehicle: Vehicle, orders: list[Order], loads: list[Load]) -> Iterator[Excess]:
    for order in orders:
        if not order.allows(vehicle):
            yield "access", 1, order, None
    for unit, capacity in vehicle.capacity.items():
        amounts = [load.get(unit, 0) for load in loads]
        peak = amounts.index(max(amounts))
        yield "capacity", amounts[peak] - capacity, orders[peak - 1] if peak else None, unit


def _time_excesses(vehicle: Vehicle, orders: list[Order], table: Timetable) -> Iterator[Excess]:
    for order, call in zip(orders, table.calls, strict=False):
        if order.windows == ():
            yield "closed", 1, order, None
        elif order.windows:
            yield "late", call.start - order.windows[-1][1], order, None
    closes = {rest.id: rest.window[1] for rest in vehicle.breaks}
    for call in table.calls:
        for rest, begins in call.rests:
            yield "break", begins - closes[rest.id], None, None
    if vehicle.shift:
        early, late = vehicle.shift[0] - table.departure, table.end - vehicle.shift[1]
        yield "shift", max(0, early) + max(0, late), None, None


def _limit_excesses(vehicle: Vehicle, work: float, driving: float, metres: float) -> list[Excess]:
    limits: list[tuple[Rule, float, float | None]] = [
        ("max_work", work, vehicle.max_work),
        ("max_driving", driving, vehicle.max_driving),
        ("max_distance", metres, vehicle.max_distance),
    ]
    return [(rule, used - most, None, None) for rule, used, most in limits if most is not None]


def _breaks_from(departure: float, breaks: Sequence[Break]) -> list[Break]:
    """The breaks, with any window that cannot be kept from this departure on held open."""
    kept, free = [], departure
    for rest in breaks:
        opens, closes = rest.window
        if opens + rest.duration > departure or free > departure:
            rest = rest.model_copy(update={"window": (opens, max(closes, free))})
            free = max(free, opens) + rest.duration
        kept.append(rest)
    return kept


def _without_needless_breaks(table: Timetable, vehicle: Vehicle) -> Timetable:
    """Drop breaks that are not owed and only fill a wait, unless pay or `max_work` needs them."""
    taken = [rest for call in table.calls for rest, _ in call.rests]
    needless = [rest for rest in taken if not rest.is_owed(table.departure, table.end)]
    freed = sum(rest.duration for rest in needless)
    too_long = vehicle.max_work is not None and table.work + freed > vehicle.max_work
    if not freed or too_long or vehicle.cost_per_hour:
        return table
    calls = [
        call._replace(rests=tuple(entry for entry in call.rests if entry[0] not in needless))
        for call in table.calls
    ]
    return table._replace(work=table.work + freed, calls=calls)


def _wait(call: Call) -> float:
    resting = sum(rest.duration for rest, begins in call.rests if begins >= call.arrival)
    return max(0, call.start - call.arrival - resting)


def _stops(
    orders: list[Order], roads: list[tuple[float, float]], loads: list[Load], calls: list[Call]
) -> Iterator[Visit | Rest]:
    for position, call in enumerate(calls):
        for rest, begins in call.rests:
            yield Rest(id=rest.id, start=begins, end=begins + rest.duration)
        if position < len(orders):
            yield Visit(
                order=orders[position].id,
                arrival=call.arrival,
                start=call.start,
                end=call.leaves,
                wait=_wait(call),
                leg_distance=roads[position][0],
                leg_duration=roads[position][1],
                load=loads[position],
            )
