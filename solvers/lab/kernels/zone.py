"""Zones: the tightest bounds between a few times, all that the future needs to know of the past.

`zone[i, j]` is the least that time j comes after time i. Time 0 is the origin and time 1 the
robot's last drop. The clocks of each sample in progress follow, the most advanced sample first.
"""

from typing import NamedTuple

import numpy as np

from solvers.jit import helper, inlined
from solvers.lab.kernels.layout import INPUT, NONE, Floats, Integers, Model, Records

ORIGIN, ROBOT, FIRST_CLOCK = 0, 1, 2
NEW_TIMES = 4
"""A move adds the begin and end of the active period that it closes, its pick, and its drop."""

STATE = np.dtype(
    [
        ("size", "i8"),  # Of the zone.
        ("active", "i8"),  # Samples in progress.
        ("waiting", "i8"),  # Samples at the input.
        ("robot", "i8"),  # The stage of the last drop.
        ("blocked_by", "i8"),  # The slot of the sample that the robot must stay with.
        ("not_before", "f8"),  # Of the next pick.
        ("trace", "i8"),
        ("twin", "i8"),  # The previous state with the same stages.
    ],
    align=True,
)


class States(NamedTuple):
    heads: Records
    stages: Integers
    """By state and slot."""
    loads: Integers
    """By state and station."""
    zones: Floats
    """By state, row after row without gaps, so that a small zone touches little memory."""


class Bench(NamedTuple):
    """Where a move is worked out."""

    zone: Floats
    before: Floats
    """The least time from each time to the one being added."""
    after: Floats
    kept: Integers


@helper
def advance(
    model: Model, old: States, parent: int, slot: int, transfer: int, bench: Bench, new: States,
    child: int,
) -> bool:  # fmt: skip
    """Move the sample in `slot`, or a new one if that is NONE. False if that breaks a limit."""
    head = old.heads[parent]
    size = head.size
    zone, packed = bench.zone, old.zones[parent]
    for i in range(size):
        for j in range(size):
            zone[np.uint64(i), np.uint64(j)] = packed[np.uint64(i * size + j)]
    stages = old.stages[parent]
    source = INPUT if slot == NONE else stages[slot]
    own = first_clock(model, stages, slot)
    end = NONE
    if model.stages[source].waits_after:
        if not _add_active_period(model, source, own, bench, size):
            return False
        end, size = size + 1, size + 2
    pick, drop = size, size + 1
    if not _add_pick(model, old, parent, source, own, end, bench, pick):
        return False
    end = pick if end == NONE else end
    if not _add_drop(model, old, parent, slot, own, end, transfer, bench, drop):
        return False
    _project(model, old, parent, slot, own, end, transfer, bench, drop, new, child)
    return True


@inlined
def first_clock(model: Model, stages: Integers, slot: int) -> int:
    clock = FIRST_CLOCK
    for earlier in range(slot):
        clock += model.stages[stages[earlier]].clocks
    return clock


@inlined
def _add_active_period(model: Model, source: int, own: int, bench: Bench, begin: int) -> bool:
    stage = model.stages[source]
    _open(bench, begin, own, 0.0)
    if not stage.waits_before:
        _at_most(bench, begin, own, 0.0)
    for clock in range(1, stage.clocks):
        lag = model.lags[model.clocks[source, clock].lag]
        if lag.target == stage.step:
            _at_most(bench, begin, own + clock, lag.max)
    if not _close(bench, begin):
        return False
    _open(bench, begin + 1, begin, stage.min)
    _at_most(bench, begin + 1, begin, stage.max)
    return _close(bench, begin + 1)


@inlined
def _add_pick(
    model: Model, old: States, parent: int, source: int, own: int, end: int, bench: Bench, pick: int
) -> bool:
    head, stage = old.heads[parent], model.stages[source]
    _open(bench, pick, ROBOT, fetch_time(model, head.robot, source))
    if head.not_before > 0:
        _at_least(bench, pick, ORIGIN, head.not_before)
    if source == INPUT:
        _at_most(bench, pick, ORIGIN, model.input_wait)
    elif end != NONE:
        _at_least(bench, pick, end, 0.0)
    else:
        _at_least(bench, pick, own, stage.min)
        _at_most(bench, pick, own, stage.max)
    return _close(bench, pick)


@inlined
def fetch_time(model: Model, robot: int, source: int) -> float:
    if robot == INPUT:
        return 0.0
    return model.fetch[model.stages[robot].station, model.stages[source].station]


@inlined
def _add_drop(
    model: Model, old: States, parent: int, slot: int, own: int, end: int, transfer: int,
    bench: Bench, drop: int,
) -> bool:  # fmt: skip
    """The drop keeps the sample's lags, and leaves time to come for each of the others."""
    head, stages = old.heads[parent], old.stages[parent]
    source = INPUT if slot == NONE else stages[slot]
    target = model.transfers[transfer].target
    _open(bench, drop, drop - 1, model.transfers[transfer].carry)
    for lag in range(len(model.lags)):
        if model.drop_within[target, lag] < np.inf:
            start = _lag_start(model, source, own, end, lag)
            _at_most(bench, drop, start, model.drop_within[target, lag])
    time = FIRST_CLOCK
    for other in range(head.active):
        stage = model.stages[stages[other]]
        if other != slot:
            reach = model.reach[target, stage.station]
            for clock in range(stage.clocks):
                within = model.clocks[stages[other], clock].pick_within
                _at_most(bench, drop, time + clock, within - reach)
        time += stage.clocks
    waiting = head.waiting - (slot == NONE)
    if waiting > 0:
        _at_most(bench, drop, ORIGIN, latest_drop(model, target, waiting))
    return _close(bench, drop)


@inlined
def latest_drop(model: Model, target: int, waiting: int) -> float:
    """The latest that still lets the waiting samples leave the input in time."""
    reach = model.reach[target, model.stages[INPUT].station]
    return model.input_wait - reach - (waiting - 1) * model.input_pace


@inlined
def _lag_start(model: Model, source: int, own: int, end: int, lag: int) -> int:
    for clock in range(1, model.stages[source].clocks):
        if model.clocks[source, clock].lag == lag:
            return own + clock
    return end


@inlined
def _project(
    model: Model, old: States, parent: int, slot: int, own: int, end: int, transfer: int,
    bench: Bench, drop: int, new: States, child: int,
) -> None:  # fmt: skip
    """Write the state after the move, without the times that no longer matter."""
    was, head, move = old.heads[parent], new.heads[child], model.transfers[transfer]
    stages, kept = old.stages[parent], bench.kept
    source = INPUT if slot == NONE else stages[slot]
    target = model.stages[move.target]
    kept[ORIGIN], kept[ROBOT] = ORIGIN, drop
    size, active, time, placed = FIRST_CLOCK, 0, FIRST_CLOCK, target.final
    head.blocked_by = NONE
    for other in range(was.active + 1):
        if not placed and (other == was.active or stages[other] < move.target):
            kept[size] = drop
            for clock in range(1, target.clocks):
                lag = model.clocks[move.target, clock].lag
                kept[size + clock] = _lag_start(model, source, own, end, lag)
            new.stages[child, active] = move.target
            head.blocked_by = active if target.blocking else NONE
            size, active, placed = size + target.clocks, active + 1, True
        if other < was.active:
            clocks = model.stages[stages[other]].clocks
            if other != slot:
                for clock in range(clocks):
                    kept[size + clock] = time + clock
                new.stages[child, active] = stages[other]
                size, active = size + clocks, active + 1
            time += clocks
    head.size, head.active, head.robot, head.not_before = size, active, move.target, 0.0
    head.waiting = was.waiting - (slot == NONE)
    zone, packed = bench.zone, new.zones[child]
    for i in range(size):
        row = np.uint64(kept[i])
        for j in range(size):
            packed[np.uint64(i * size + j)] = zone[row, np.uint64(kept[j])]
    for station in range(len(model.capacity)):
        change = (station == move.takes) - (station == move.frees)
        new.loads[child, station] = old.loads[parent, station] + change


@inlined
def _open(bench: Bench, new: int, time: int, gap: float) -> None:
    """Begin to add a time, at least `gap` after another."""
    for i in range(new):
        bench.before[i] = bench.zone[i, np.uint64(time)] + gap
        bench.after[i] = -np.inf


@inlined
def _at_least(bench: Bench, new: int, time: int, gap: float) -> None:
    for i in range(new):
        bench.before[i] = larger(bench.before[i], bench.zone[i, np.uint64(time)] + gap)


@inlined
def _at_most(bench: Bench, new: int, time: int, gap: float) -> None:
    # A bound that the others already imply cannot tighten anything.
    if -gap > bench.after[time]:
        for j in range(new):
            bench.after[j] = larger(bench.after[j], bench.zone[np.uint64(time), j] - gap)


@helper
def _close(bench: Bench, new: int) -> bool:
    """Tighten the zone by the paths through the new time. False if one is a positive cycle."""
    zone, before, after = bench.zone, bench.before, bench.after
    for i in range(new):
        if before[i] + after[i] > 0:
            return False
    for i in range(new):
        there = before[i]
        for j in range(new):
            zone[i, j] = larger(zone[i, j], there + after[j])
        zone[i, np.uint64(new)] = there
        zone[np.uint64(new), i] = after[i]
    zone[new, new] = 0.0
    return True


@inlined
def larger(a: float, b: float) -> float:
    """Unlike `max`, one machine instruction."""
    return a if a > b else b
