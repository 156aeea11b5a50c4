"""The rest rules: what a pause resets on a driver's clocks, and which pause is owed."""

import math

from solvers.jit import inlined
from solvers.routing.kernels.layout import Record

EPSILON = 1e-6


@inlined
def set_off(clock: Record, departure: float, breaks: int) -> None:
    clock.departure, clock.time, clock.breaks = departure, departure, breaks
    clock.split = clock.late = False
    clock.pause = clock.driven = clock.worked = clock.day_worked = clock.day_paused = 0.0
    clock.driving = clock.rested = clock.price = clock.idle = 0.0
    clock.slack = clock.reach = math.inf


@inlined
def enough_after_driving(clock: Record, law: Record) -> float:
    return float(min(law.second_part, law.driving_enough) if clock.split else law.driving_enough)


@inlined
def owed(clock: Record, law: Record, pause: float, work: float, drives: bool, final: bool) -> float:
    """How long the pause under way must be before this work, or 0."""
    need = 0.0
    is_tired = drives and clock.driven >= law.max_driven - EPSILON
    if is_tired and pause < enough_after_driving(clock, law) - EPSILON:
        need = law.second_part if clock.split else law.driving_rest
    if pause < law.work_enough - EPSILON:
        work += pause
        if clock.worked > 0 and clock.worked + work > law.max_worked + EPSILON:
            need = max(need, law.work_rest)
    for index in range(law.daily_pauses if final else 0):
        missing = law.daily_total[index] - clock.day_paused
        if clock.day_worked + work > law.daily_work[index] + EPSILON and missing > EPSILON:
            need = max(need, law.work_enough, missing)
    return need


@inlined
def work_left(clock: Record, law: Record, final: bool) -> float:
    left: float = law.max_worked - clock.worked
    for index in range(law.daily_pauses if final else 0):
        if clock.day_paused < law.daily_total[index] - EPSILON:
            left = min(left, law.daily_work[index] - clock.day_worked)
    return left


@inlined
def pause_for(clock: Record, begins: float, duration: float) -> None:
    """A listed pause, and the wait before it."""
    clock.pause += begins + duration - clock.time
    clock.time = begins + duration
    clock.rested += duration


@inlined
def resume(clock: Record, law: Record) -> None:
    pause, clock.pause = clock.pause, 0.0
    if pause == 0 or clock.day_worked == 0:
        return
    if pause >= enough_after_driving(clock, law) - EPSILON:
        clock.driven, clock.split = 0.0, False
    elif pause >= law.first_part - EPSILON:
        clock.split = True
    if pause >= law.work_enough - EPSILON:
        clock.worked, clock.day_paused = 0.0, min(clock.day_paused + pause, law.most_paused)
    else:
        count_work(clock, law, pause)


@inlined
def count_work(clock: Record, law: Record, seconds: float) -> None:
    clock.day_worked += seconds
    clock.worked += seconds if law.max_worked < math.inf else 0.0


@inlined
def work_for(clock: Record, law: Record, seconds: float, drives: bool) -> None:
    clock.time += seconds
    count_work(clock, law, seconds)
    if drives:
        clock.driving += seconds
        clock.driven += seconds if law.max_driven < math.inf else 0.0


@inlined
def dominates(clock: Record, other: Record) -> bool:
    return bool(
        clock.breaks == other.breaks
        and clock.time <= other.time + EPSILON
        and clock.driven <= other.driven + EPSILON
        and (clock.split or not other.split)
        and clock.worked <= other.worked + EPSILON
        and clock.day_paused >= other.day_paused - EPSILON
        and clock.price <= other.price + EPSILON
    )
