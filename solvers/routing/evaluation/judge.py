"""The one judge of a single route: its timetable, loads, cost, concessions and violations."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

from solvers.routing import wording
from solvers.routing.duty import Duty, may_drive, needs_driver
from solvers.routing.evaluation.cargo import Aboard, Peak, loads_aboard, peaks
from solvers.routing.evaluation.clock import Law
from solvers.routing.evaluation.departure import overtime
from solvers.routing.evaluation.legs import Pause, Timetable, lateness
from solvers.routing.evaluation.network import NO_ROAD, Network, Road
from solvers.routing.evaluation.sequence import sequence_excesses
from solvers.routing.evaluation.stops import Excess, Stop
from solvers.routing.evaluation.timing import Timing
from solvers.routing.plan import Concession, Halt, Rest, Route, Tour, Violation, Visit
from solvers.routing.problem import Order, Vehicle
from solvers.routing.quantities import TOLERANCE

_UNMEASURED = {"access", "closed", "on_hold", "no_road"}
_UNMEASURED |= {"driver", "precedence", "position", "trips"}
_GRAVE = 1e6


def harm(route: Route) -> float:
    """How badly the route breaks rules; only good for comparing routes of one vehicle."""
    amounts = (v.amount * (_GRAVE if v.code in _UNMEASURED else 1) for v in route.violations)
    return round(sum(amounts), 6)


def gravity(route: Route) -> tuple[float, ...]:
    """A vehicle can be late, but it cannot carry two trips at once: the load counts first."""
    trips, excess = (
        sum(v.amount for v in route.violations if v.code == code) for code in ("trips", "capacity")
    )
    return trips, round(excess, 6), harm(route)


class Judge:
    def __init__(self, network: Network) -> None:
        self._network = network
        self._timed = lru_cache(2048)(self._route)

    def route(self, tour: Tour) -> Route:
        """Under the best of the driver's spells between absences."""
        # Without its driver, pins and locks, one timing serves every tour that differs in those.
        bare = Tour(
            vehicle=tour.vehicle, orders=tour.orders, departure=tour.departure, halts=tour.halts
        )
        routes = [self._timed(bare, duty) for duty in self.duties(tour)]
        best = min(routes, key=lambda route: (harm(route), self.objective(route), route.work))
        vehicle = self._network.vehicles[tour.vehicle]
        unfit = [self.violation(vehicle, e) for e in self._driver_excesses(vehicle, tour.driver)]
        if tour.driver is None and not unfit:
            return best
        violations = (*unfit, *best.violations)
        return best.model_copy(update={"driver": tour.driver, "violations": violations})

    def duties(self, tour: Tour) -> list[Duty]:
        duties = self._network.duties
        return duties(tour.vehicle, tour.driver) or duties(tour.vehicle, None)

    def objective(self, route: Route) -> float:
        """The cost, and what balancing adds to it in a search."""
        balance = self._network.duties(route.vehicle, None)[0].balance
        return route.cost + balance * (route.work / 3600) ** 2

    def violation(self, vehicle: Vehicle, excess: Excess) -> Violation:
        rule, amount, order, unit, message = excess
        message = message or wording.describe(rule, amount, unit, unitless=self._network.unitless)
        return Violation(
            code=rule,
            vehicle=vehicle.id,
            order=order.id if order else None,
            amount=amount,
            unit=unit,
            message=message,
        )

    def concession(
        self, vehicle: str, code: Any, amount: float, cost: float, where: Order | Peak | None = None
    ) -> Concession:
        order, unit = (where.order, where.unit) if isinstance(where, Peak) else (where, None)
        return Concession(
            code=code,
            vehicle=vehicle,
            order=order.id if order else None,
            amount=amount,
            unit=unit,
            cost=cost,
            message=wording.concede(code, amount, unit, unitless=self._network.unitless),
        )

    def _route(self, tour: Tour, duty: Duty) -> Route:
        network, vehicle = self._network, self._network.vehicles[tour.vehicle]
        stops = network.stops(tour)
        roads = network.roads(vehicle, stops)
        ends = [*(stop.order for stop in stops), None]
        gaps = [Excess("no_road", 1, o) for o, r in zip(ends, roads, strict=True) if r == NO_ROAD]
        # A missing road counts as the longest one known: as zero it would look like a bargain.
        roads = [network.longest_road(vehicle.profile) if r == NO_ROAD else r for r in roads]
        timing = Timing(vehicle, duty, stops, roads, tour.departure)
        table = timing.best_timetable()
        roads = _as_driven(roads, table) if duty.speeds else roads
        distance, driving = map(sum, zip(*roads, strict=True))
        by_trip = loads_aboard(stops, network.links)
        loads = [load for trip in by_trip for load in trip]
        heaviest = list(peaks(vehicle, stops, by_trip))
        longest = math.inf if vehicle.max_distance is None else vehicle.max_distance
        excesses = [
            *gaps,
            *sequence_excesses(vehicle, stops, network.links),
            *(capacity_excess(vehicle, peak) for peak in heaviest),
            *timing.excesses(table),
            Excess("max_driving", driving - duty.max_driving),
            Excess("max_distance", distance - longest),
        ]
        concessions = tuple(self._concessions(vehicle, duty, stops, table, heaviest))
        return Route(
            vehicle=vehicle.id,
            start=table.departure,
            end=table.end,
            distance=distance,
            driving=driving,
            waiting=sum(passage.wait for passage in table.passages),
            work=table.work,
            cost=vehicle.fixed_cost
            + vehicle.cost_per_km * distance / 1000
            + vehicle.cost_per_hour * table.work / 3600
            + sum(concession.cost for concession in concessions),
            load=loads[0],
            peak_load={unit: max(load[unit] for load in loads) for unit in loads[0]},
            stops=tuple(_listed(stops, roads, loads[1:], table, Law.of(duty.rests))),
            violations=tuple(self.violation(vehicle, e) for e in excesses if e.amount > TOLERANCE),
            concessions=concessions,
        )

    def _driver_excesses(self, vehicle: Vehicle, driver: str | None) -> Iterator[Excess]:
        network = self._network
        if driver is None:
            if needs_driver(network.problem, vehicle):
                yield Excess("driver", 1, message="no driver")
            return
        name = network.drivers[driver].name or driver
        if not may_drive(network.drivers[driver], vehicle):
            yield Excess("driver", 1, message=f"{name} may not drive this type of vehicle")
        elif not network.duties(vehicle.id, driver):
            yield Excess("driver", 1, message=f"{name} is not at work in this vehicle's hours")

    def _concessions(
        self,
        vehicle: Vehicle,
        duty: Duty,
        stops: Sequence[Stop],
        table: Timetable,
        heaviest: Sequence[Peak],
    ) -> Iterator[Concession]:
        """Past its cap an allowance is a violation, and no longer a concession."""
        for stop, passage in zip(stops, table.passages, strict=False):
            if stop.order and (allowance := stop.order.lateness):
                late = lateness(stop.windows, passage.start)
                if TOLERANCE < late <= allowance.max + TOLERANCE:
                    cost = allowance.price * late / 3600
                    yield self.concession(vehicle.id, "lateness", late, cost, stop.order)
        if (extra := overtime(duty, table.work, table.end)) > TOLERANCE:
            yield self.concession(vehicle.id, "overtime", extra, duty.overtime.price * extra / 3600)
        for peak in heaviest:
            allowance = vehicle.overload.get(peak.unit)
            if allowance and TOLERANCE < peak.over <= allowance.max + TOLERANCE:
                cost = allowance.price * peak.over
                yield self.concession(vehicle.id, "overload", peak.over, cost, peak)


def capacity_excess(vehicle: Vehicle, peak: Peak) -> Excess:
    allowance = vehicle.overload.get(peak.unit)
    is_allowed = allowance and peak.over <= allowance.max + TOLERANCE
    return Excess("capacity", 0 if is_allowed else peak.over, peak.order, peak.unit)


def overload(network: Network, tour: Tour) -> float:
    """By how much the tour breaks the capacity, over all units and trips."""
    vehicle, stops = network.vehicles[tour.vehicle], network.stops(tour)
    heaviest = peaks(vehicle, stops, loads_aboard(stops, network.links))
    return round(sum(max(0, capacity_excess(vehicle, peak).amount) for peak in heaviest), 6)


def _as_driven(roads: Sequence[Road], table: Timetable) -> list[Road]:
    totals = [0.0, *(passage.driving or 0 for passage in table.passages)]
    return [(metres, totals[n + 1] - totals[n]) for n, (metres, _) in enumerate(roads)]


def _listed(
    stops: Sequence[Stop], roads: Sequence[Road], loads: list[Aboard], table: Timetable, law: Law
) -> Iterator[Visit | Halt | Rest]:
    for position, passage in enumerate(table.passages):
        yield from map(_rest, passage.pauses)
        if position == len(stops):
            return
        stop, standing = stops[position], passage.start - passage.arrival
        call: dict[str, Any] = {
            "arrival": passage.arrival,
            "start": passage.start,
            "end": passage.leaves,
            "wait": passage.wait,
            "wait_is_rest": passage.wait > TOLERANCE and standing >= law.shortest_pause - TOLERANCE,
            "leg_distance": roads[position][0],
            "leg_duration": roads[position][1],
            "load": loads[position],
        }
        if stop.order:
            yield Visit(order=stop.order.id, **call)
        elif stop.halt:
            yield Halt(halt=stop.halt, location=stop.location, **call)


def _rest(pause: Pause) -> Rest:
    start, end = pause.begins, pause.begins + pause.duration
    if pause.window_break:
        return Rest(id=pause.window_break.id, start=start, end=end)
    if pause.no_driving:
        return Rest(id="no driving", start=start, end=end, kind="no_driving")
    return Rest(id="rest", start=start, end=end, kind="rest")
