"""What a state promises: the moves worth trying from it, and how good each one looks."""

import numpy as np

from solvers.jit import helper, inlined
from solvers.lab.kernels.layout import INPUT, NONE, Floats, Model, Records
from solvers.lab.kernels.zone import (
    FIRST_CLOCK,
    ORIGIN,
    ROBOT,
    States,
    fetch_time,
    larger,
    latest_drop,
)

PHASES = 8

CANDIDATE = np.dtype(
    [("rank", "f8"), ("parent", "i8"), ("transfer", "i8"), ("slot", "i8"), ("stratum", "i8")],
    align=True,
)
SEARCH = np.dtype(
    [
        ("width", "i8"),
        ("most_active", "i8"),
        ("to_beat", "f8"),  # A makespan.
        # The rank is the bound on the makespan, blended with an estimate.
        ("blend", "f8"),
        ("pace", "f8"),  # Seconds that a second of the robot's remaining work will take.
        ("flow", "f8"),  # The weight of the time that samples have yet to spend in the lab.
        ("slack", "f8"),  # The weight of the time to spare before each limit,
        ("slack_cap", "f8"),  # up to this much.
        ("haste", "f8"),  # Seconds for each sample that still waits at the input.
        # What keeps the beam varied.
        ("by_newest", "?"),  # See `_stratum`.
        ("twins", "i8"),  # The most states with the same stages.
        ("tolerance", "f8"),  # States that differ by no more than this count as one.
        ("spread", "f8"),  # How far behind the best a stratum is given room.
        # Where the search has got to.
        ("states", "i8"),
        ("candidates", "i8"),
        ("level", "i8"),
        ("traced", "i8"),
        ("work", "i8"),
        ("exhaustive", "?"),  # Nothing has been left out so far.
    ],
    align=True,
)


@helper
def propose(
    model: Model, states: States, parent: int, search: Records, work: Floats, out: Records
) -> None:
    """Append the moves from one state that are not plainly hopeless."""
    head, stages, run = states.heads[parent], states.stages[parent], search[0]
    for resource in range(len(work)):
        work[resource] = head.waiting * model.work_left[INPUT, resource]
        for slot in range(head.active):
            work[resource] += model.work_left[stages[slot], resource]
    own = FIRST_CLOCK
    for slot in range(NONE, head.active):
        source = INPUT if slot == NONE else stages[slot]
        stage = model.stages[source]
        allowed = head.waiting > 0 if slot == NONE else True
        if model.stages[head.robot].blocking:
            allowed = slot == head.blocked_by and slot != NONE
        elif slot > 0 and stages[slot - 1] == source:
            allowed = stage.overtaking
        for transfer in range(stage.first_transfer, stage.end_transfer if allowed else 0):
            move = model.transfers[transfer]
            if (
                move.takes != NONE
                and states.loads[parent, move.takes] >= model.capacity[move.takes]
            ):
                continue
            rank = _rank(model, states, parent, slot, own, transfer, search, work)
            active = head.active + (slot == NONE) - model.stages[move.target].final
            if rank == np.inf:
                continue
            if active > run.most_active or run.candidates == len(out):
                run.exhaustive = False
                continue
            new = out[run.candidates]
            new.rank, new.parent, new.transfer = rank, parent, transfer
            new.slot = slot
            new.stratum = _stratum(model, states, parent, slot, search) if run.by_newest else active
            run.candidates += 1
        own += stage.clocks


@inlined
def _stratum(model: Model, states: States, parent: int, slot: int, search: Records) -> int:
    """States compete only within a stratum. That is the number of samples in progress, or else,
    as here, the number that have started and how far the newest has come."""
    head = states.heads[parent]
    step = 0
    if slot != NONE:
        step = model.stages[states.stages[parent, head.active - 1]].step + (slot == head.active - 1)
    waiting = (head.waiting - (slot == NONE)) % (search[0].most_active + 1)
    return waiting * PHASES + step * PHASES // (model.last_step + 1)


@inlined
def _rank(
    model: Model, states: States, parent: int, slot: int, own: int, transfer: int, search: Records,
    work: Floats,
) -> float:  # fmt: skip
    """Infinite if the move makes another sample late, or cannot lead to a better schedule."""
    head, stages, zone = states.heads[parent], states.stages[parent], states.zones[parent]
    run, size, move = search[0], head.size, model.transfers[transfer]
    source = INPUT if slot == NONE else stages[slot]
    target = model.stages[move.target]
    after_robot = fetch_time(model, head.robot, source) + move.carry
    after_own = model.stages[source].min + move.carry if slot != NONE else -np.inf
    own = ORIGIN if slot == NONE else own
    now = larger(zone[ROBOT] + after_robot, zone[own] + after_own)
    now = larger(now, head.not_before + move.carry)
    waiting = head.waiting - (slot == NONE)
    if waiting > 0 and now > latest_drop(model, move.target, waiting):
        return np.inf

    longest = target.time_left if waiting == 0 else model.stages[INPUT].time_left
    longest = larger(longest, target.time_left)
    flow = target.time_left + waiting * model.stages[INPUT].time_left
    occupied, pressure, time = target.min * target.station_share, 0.0, FIRST_CLOCK
    for other in range(head.active):
        stage = model.stages[stages[other]]
        if other != slot:
            spare, dropped = np.inf, zone[time]
            for clock in range(stage.clocks):
                row = (time + clock) * size
                age = larger(zone[row + ROBOT] + after_robot, zone[row + own] + after_own)
                within = model.clocks[stages[other], clock].pick_within
                within -= model.reach[move.target, stage.station]
                spare = min(spare, within - age)
                if clock == 0:
                    dropped = larger(dropped, now - within)
            if spare < 0:
                return np.inf
            done = min(now - dropped, stage.min)
            left = stage.time_left - min(now - dropped, stage.least_stay)
            longest, flow = larger(longest, left), flow + left
            occupied += (stage.min - done) * stage.station_share
            pressure += larger(0.0, run.slack_cap - spare)
        time += stage.clocks

    busiest = robot = 0.0
    for resource in range(len(work)):
        left = work[resource] - model.work_left[source, resource]
        left += model.work_left[move.target, resource]
        robot = left if resource == 0 else robot
        left += occupied if resource == len(work) - 1 else 0.0
        if left > 1e-6:
            busiest = larger(busiest, left + model.work_tail[resource])
    bound = larger(longest, busiest)
    if now + bound > run.to_beat - 1 + 1e-3:
        return np.inf
    estimate = run.pace * ((1 - run.blend) * bound + run.blend * robot)
    return now + estimate + run.flow * flow + run.slack * pressure + run.haste * waiting


@helper
def is_doomed(model: Model, states: States, state: int) -> bool:
    """Whether there are two samples of which neither can wait for the robot to move the other."""
    head, stages = states.heads[state], states.stages[state]
    a = FIRST_CLOCK
    for first in range(head.active):
        b = a + model.stages[stages[first]].clocks
        for second in range(first + 1, head.active):
            if _makes_late(model, states, state, first, a, second, b) and _makes_late(
                model, states, state, second, b, first, a
            ):
                return True
            b += model.stages[stages[second]].clocks
        if _is_shut_in(model, states, state, first, a):
            return True
        a += model.stages[stages[first]].clocks
    return False


@inlined
def _is_shut_in(model: Model, states: States, state: int, slot: int, clock: int) -> bool:
    """Whether the next stations are all full, and none can be cleared in time."""
    head, stages = states.heads[state], states.stages[state]
    stage = model.stages[stages[slot]]
    for transfer in range(stage.first_transfer, stage.end_transfer):
        station = model.transfers[transfer].takes
        if station == NONE or states.loads[state, station] < model.capacity[station]:
            return False
        present, other_clock = 0, FIRST_CLOCK
        for other in range(head.active if slot != head.blocked_by else 0):
            if model.stages[stages[other]].station == station:
                present += 1
                if not _makes_late(model, states, state, other, other_clock, slot, clock):
                    return False
            other_clock += model.stages[stages[other]].clocks
        if slot != head.blocked_by and present < model.capacity[station]:
            return False  # A place is reserved for a sample that is elsewhere.
    return True


@inlined
def _makes_late(
    model: Model, states: States, state: int, moved: int, clock: int, other: int, other_clock: int
) -> bool:
    head, stages, zone = states.heads[state], states.stages[state], states.zones[state]
    stage, row = model.stages[stages[moved]], other_clock * head.size
    pick = zone[row + clock] + stage.min
    if moved != head.blocked_by:
        pick = larger(pick, zone[row + ROBOT] + model.reach[head.robot, stage.station])
    back = pick + model.clear[stages[moved], model.stages[stages[other]].station]
    return back > model.clocks[stages[other], 0].pick_within
