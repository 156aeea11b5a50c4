"""The timetable of a route's stops under one duty, and the rules of time that it breaks."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solvers.routing.duty import Duty
from solvers.routing.evaluation.clock import Law
from solvers.routing.evaluation.departure import Departures, must_be_played
from solvers.routing.evaluation.legs import Leg, Timetable, lateness
from solvers.routing.evaluation.network import Road
from solvers.routing.evaluation.stops import Excess, Stop, last_released, trips
from solvers.routing.evaluation.timetable import Itinerary
from solvers.routing.problem import Break, Vehicle
from solvers.routing.quantities import TOLERANCE


class Slack(NamedTuple):
    """Bounds on what a route can still take, whichever way it is timed."""

    earliest: list[float]  # that each leg can begin
    latest: list[float]  # that each can end
    durations: list[float]
    spare_work: float


class Timing:
    def __init__(
        self,
        vehicle: Vehicle,
        duty: Duty,
        stops: Sequence[Stop],
        roads: Sequence[Road],
        departure: float | None,
    ) -> None:
        self._vehicle, self._duty, self._stops = vehicle, duty, stops
        self._held_by, *later = map(last_released, trips(stops))
        releases = (order.release if order else 0 for order in later)
        self._legs, origin = [], vehicle.start
        for stop, (_, seconds) in zip(stops, roads, strict=False):
            if stop.halt == "reload":
                stop = stop._replace(windows=((next(releases), math.inf),))
            self._legs.append(stop.leg(origin, seconds))
            origin = stop.location
        self._legs.append(Leg(roads[-1][1], ((0, duty.latest),)))
        if departure is None:
            opens = max(duty.opens, self._held_by.release if self._held_by else 0)
            self._breaks, self._departures = vehicle.breaks, (opens, math.inf)
        else:
            self._breaks = _breaks_from(departure, vehicle.breaks)
            self._departures = (departure, departure)

    def best_timetable(self) -> Timetable:
        vehicle, duty = self._vehicle, self._duty
        if must_be_played(self._legs, duty):
            search = Departures(self._legs, self._breaks, duty, vehicle.cost_per_hour)
            return search.best_timetable(self._departures)
        table = Itinerary(self._legs, self._breaks, self._departures).best_timetable()
        work_is_paid = vehicle.cost_per_hour or duty.balance
        return table if work_is_paid else _without_needless_breaks(table, duty)

    def slack(self) -> Slack | None:
        duty = self._duty
        legs = [loosened(leg, duty) for leg in self._legs]
        times = Itinerary(legs, self._breaks, self._departures).slack()
        spare = duty.max_work + duty.overtime.max - sum(leg.duration + leg.service for leg in legs)
        return Slack(*times, [leg.duration for leg in legs], spare) if times else None

    def excesses(self, table: Timetable) -> Iterator[Excess]:
        duty, max_worked = self._duty, Law.of(self._duty.rests).max_worked
        for stop, passage in zip(self._stops, table.passages, strict=False):
            order, late = stop.order, lateness(stop.windows, passage.start)
            if order and order.windows == ():
                yield Excess("closed", 1, order)
            elif order and order.lateness:
                yield Excess("late", late if late > order.lateness.max + TOLERANCE else 0, order)
            else:
                yield Excess("late", late, order)
            yield Excess("rest", stop.service - max_worked, order)
        closes = {rest.id: rest.window[1] for rest in self._vehicle.breaks}
        for pause in (pause for passage in table.passages for pause in passage.pauses):
            if pause.window_break:
                yield Excess("break", pause.begins - closes[pause.window_break.id])
        if self._held_by:
            yield Excess("release", self._held_by.release - table.departure, self._held_by)
        yield Excess(
            "shift", max(0, duty.opens - table.departure) + max(0, table.end - duty.latest)
        )
        yield Excess("max_work", table.work - duty.max_work - duty.overtime.max)


def loosened(leg: Leg, duty: Duty) -> Leg:
    """The leg at top speed and with all its lateness, which bounds any way of driving it."""
    allowed = leg.lateness.max if leg.lateness else 0
    duration = leg.access + (leg.duration - leg.access) / duty.top_speed
    return Leg(duration, [(opens, closes + allowed) for opens, closes in leg.windows], leg.service)


def _breaks_from(departure: float, breaks: Sequence[Break]) -> tuple[Break, ...]:
    """The breaks, with any window that cannot be kept from this departure on held open."""
    kept, free = [], departure
    for rest in breaks:
        opens, closes = rest.window
        if opens + rest.duration > departure or free > departure:
            rest = rest.model_copy(update={"window": (opens, max(closes, free))})
            free = max(free, opens) + rest.duration
        kept.append(rest)
    return tuple(kept)


def _without_needless_breaks(table: Timetable, duty: Duty) -> Timetable:
    """Drop breaks that are not owed and only fill a wait, unless `max_work` needs them."""
    needless = [
        pause
        for passage in table.passages
        for pause in passage.pauses
        if pause.window_break and not pause.window_break.is_owed(table.departure, table.end)
    ]
    freed = sum(pause.duration for pause in needless)
    if not freed or table.work + freed > duty.max_work:
        return table
    passages = [
        passage._replace(pauses=tuple(pause for pause in passage.pauses if pause not in needless))
        for passage in table.passages
    ]
    return table._replace(work=table.work + freed, passages=passages)
