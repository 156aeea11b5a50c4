"""A vehicle with its driver: the hours, limits and speeds that bind one route."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from solvers.routing.problem import Problem, Vehicle
from solvers.routing.quantities import Window
from solvers.routing.rest_rules import PRESETS, RestRules
from solvers.routing.rules import SLOWEST, Allowance, Driver

_NO_ALLOWANCE = Allowance(max=0)
_ANYBODY = Driver(id="anybody")


@dataclass(frozen=True)
class Duty:
    opens: float
    closes: float  # a later return is overtime
    latest: float  # the return, with all the overtime allowed
    max_work: float
    max_driving: float
    overtime: Allowance
    rests: RestRules | None
    speeds: tuple[tuple[float, float], ...]  # until when, and the factor; 0 is no driving
    balance: float  # the weight of the square of its hours of work

    @property
    def top_speed(self) -> float:
        return max((factor for _, factor in self.speeds), default=1) or 1


def needs_driver(problem: Problem, vehicle: Vehicle) -> bool:
    return problem.drivers is not None and not vehicle.hired


def may_drive(driver: Driver, vehicle: Vehicle) -> bool:
    return driver.types is None or vehicle.type in driver.types


def duties(problem: Problem, vehicle: Vehicle, driver: Driver | None) -> list[Duty]:
    """One for each spell between the driver's absences; none if their hours never meet."""
    driver, overtime = driver or _ANYBODY, vehicle.overtime or _NO_ALLOWANCE
    rules = vehicle.rest_rules
    rests = PRESETS[rules] if isinstance(rules, str) else rules
    shifts = [shift for shift in (vehicle.shift, driver.shift) if shift]
    found = []
    for begins, ends in _between(driver.absences):
        opens = max([begins, *(shift[0] for shift in shifts)])
        closes = min([ends, *(shift[1] for shift in shifts)])
        latest = min(ends, closes + overtime.max)
        if opens < closes or driver is _ANYBODY:
            daily_driving = rests.daily_driving if rests else None
            found.append(
                Duty(
                    opens=opens,
                    closes=closes,
                    latest=latest,
                    max_work=_least(vehicle.max_work, driver.max_work),
                    max_driving=_least(vehicle.max_driving, driver.max_driving, daily_driving),
                    overtime=overtime,
                    rests=rests,
                    speeds=_speeds(problem, vehicle, (opens, latest)),
                    balance=problem.balance.weight if problem.balance and not vehicle.hired else 0,
                )
            )
    return found


def _least(*limits: float | None) -> float:
    return min((limit for limit in limits if limit is not None), default=math.inf)


def _between(absences: tuple[Window, ...]) -> Iterator[Window]:
    free = 0.0
    for begins, ends in sorted(absences):
        if begins > free:
            yield free, begins
        free = max(free, ends)
    yield free, math.inf


def _speeds(problem: Problem, vehicle: Vehicle, hours: Window) -> tuple[tuple[float, float], ...]:
    """Steps over the duty's hours, the outer two of which go on beyond. Empty if all are 1."""
    periods = [
        (period.window, period.factor)
        for period in problem.speeds
        if period.types is None or vehicle.type in period.types
    ]
    edges = {t for window in (*(w for w, _ in periods), *vehicle.no_driving) for t in window}
    steps: list[tuple[float, float]] = []
    for begins, ends in pairwise([hours[0], *sorted(t for t in edges if t > hours[0]), math.inf]):
        factor = max(SLOWEST, math.prod(f for (a, b), f in periods if a <= begins < b))
        if any(a <= begins < b for a, b in vehicle.no_driving):
            factor = 0
        if steps and steps[-1][1] == factor:
            steps.pop()
        steps.append((ends, factor))
        if ends >= hours[1] and factor:
            steps[-1] = (math.inf, factor)
            break
    return () if steps == [(math.inf, 1)] else tuple(steps)
