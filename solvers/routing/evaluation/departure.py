"""The choice of a departure for a route that has to be played through.

It starts from the earliest, and leaves later while that saves waiting. This is a short search,
not a proof: the kernels try the same departures, so both find the same timetable.
"""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from solvers.routing.duty import Duty
from solvers.routing.evaluation.clock import Clock, Law
from solvers.routing.evaluation.journey import Journey
from solvers.routing.evaluation.legs import Leg, Timetable
from solvers.routing.problem import Break
from solvers.routing.quantities import TOLERANCE, Window

TRIES = 12
GRID = 300
NOISE = 1e-4


class _Outcome(NamedTuple):
    late: float
    excess: float
    cost: float
    work: float
    clock: Clock

    def is_worse(self, other: "_Outcome") -> bool:
        for ours, theirs in zip(self[:4], other[:4], strict=True):
            if abs(ours - theirs) > NOISE:
                return ours > theirs
        return False


def must_be_played(legs: Sequence[Leg], duty: Duty) -> bool:
    """Otherwise only windows and breaks bind, and `Itinerary` finds the best timetable."""
    law = Law.of(duty.rests)
    return (
        bool(duty.speeds or duty.overtime.max)
        or any(leg.lateness and leg.lateness.max for leg in legs)
        or law.max_worked < math.inf
        or sum(leg.duration - leg.access for leg in legs) > law.max_driven
    )


def overtime(duty: Duty, work: float, end: float) -> float:
    return min(duty.overtime.max, max(0, work - duty.max_work, end - duty.closes))


class Departures:
    def __init__(
        self, legs: Sequence[Leg], breaks: Sequence[Break], duty: Duty, cost_per_hour: float
    ) -> None:
        self._legs, self._breaks, self._duty, self._per_hour = legs, breaks, duty, cost_per_hour

    def best_timetable(self, departures: Window) -> Timetable:
        best = self._search(departures, forgiving=False) or self._search(departures, forgiving=True)
        assert best is not None
        clock = best.clock
        return Timetable(best.work, clock.time, 0, clock.departure, clock.passage.route())

    def _search(self, departures: Window, *, forgiving: bool) -> _Outcome | None:
        journey = Journey(self._legs, self._breaks, self._duty, forgiving=forgiving)
        fixed = departures[0] == departures[1]
        best = base = self._outcome(journey.ends(departures[0], fixed=fixed))
        if fixed or base is None or best is None:
            return best
        ceiling = math.inf  # a departure known to be worse
        for _ in range(TRIES):
            step = min(base.clock.idle, base.clock.slack)
            if base.clock.departure + step >= ceiling - NOISE:
                step = math.floor((ceiling - base.clock.departure) / (2 * GRID) + NOISE) * GRID
            leaps = step <= NOISE
            departure = self._leap(base) if leaps else base.clock.departure + step
            trial = (
                None
                if departure == math.inf
                else self._outcome(journey.ends(departure, fixed=False))
            )
            if trial and (leaps or not trial.is_worse(base)):
                base, ceiling = trial, math.inf if leaps else ceiling
                ties = not leaps and not trial.is_worse(best)
                best = trial if ties or best.is_worse(trial) else best
            elif leaps:
                break
            else:
                ceiling = departure
        return best

    def _leap(self, base: _Outcome) -> float:
        """To the next window of the stop that holds the route back, or to quicker hours."""
        clock, speeds = base.clock, self._duty.speeds
        departure = clock.departure + clock.reach + 1 if clock.idle > NOISE else math.inf
        if base.excess > 0 or base.cost > clock.price + NOISE:
            for (until, speed), (_, then) in pairwise(speeds):
                if then > speed and until > clock.departure + NOISE:
                    return min(departure, until)
        return departure

    def _outcome(self, ends: list[Clock]) -> _Outcome | None:
        duty, best = self._duty, None
        for clock in ends:
            work = clock.time - clock.departure - clock.rested
            excesses = (work - duty.max_work - duty.overtime.max, clock.driving - duty.max_driving)
            paid = self._per_hour * work + duty.overtime.price * overtime(duty, work, clock.time)
            cost = clock.price + paid / 3600 + duty.balance * (work / 3600) ** 2
            excess = sum(excess for excess in excesses if excess > TOLERANCE)
            outcome = _Outcome(clock.late, excess, cost, work, clock)
            if best is None or best.is_worse(outcome):
                best = outcome
        return best
