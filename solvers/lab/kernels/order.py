"""A growing order of moves with its earliest times: the longest paths of thesis 7.2.3."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.jit import helper, inlined, kernel
from solvers.lab.kernels.layout import INPUT, NONE, Floats, Integers, Model, Records
from solvers.lab.kernels.zone import fetch_time, larger

MOVE = np.dtype(
    [
        ("sample", "i8"),
        ("source", "i8"),
        ("target", "i8"),
        ("transfer", "i8"),
        ("pick", "f8"),
        ("drop", "f8"),
        ("begin", "f8"),
        ("end", "f8"),
    ]
)
TALLY = np.dtype(
    [
        ("moves", "i8"),
        ("active", "i8"),
        ("started", "i8"),
        ("tried", "i8"),  # Moves made, those taken back included.
        ("disturbed", "i8"),  # The first move whose times may be too late.
        ("newest", "i8"),  # The move being timed, which closes any positive cycle.
    ]
)


class Order(NamedTuple):
    tally: Records
    moves: Records
    position: Integers
    """By sample and step: the move that took it there."""
    stage: Integers
    """By sample."""
    active: Integers
    """The samples in progress, oldest first."""
    loads: Integers
    lateness: Floats
    """By sample: how far past its limit the last move made it (the set V of the thesis)."""
    last_picks: Floats
    """By step and sample: the matrix M that guards against cycling."""
    random: NDArray[np.uint64]


@helper
def append(model: Model, order: Order, sample: int, transfer: int) -> None:
    tally, way = order.tally[0], model.transfers[transfer]
    move = order.moves[tally.moves]
    move.sample, move.source, move.target = sample, order.stage[sample], way.target
    move.transfer, move.pick, move.drop, move.begin, move.end = transfer, 0.0, 0.0, 0.0, 0.0
    if move.source == INPUT:
        order.active[tally.active] = sample
        tally.active += 1
        tally.started += 1
    if model.stages[way.target].final:
        _deactivate(order, sample)
    order.stage[sample] = way.target
    order.position[sample, model.stages[way.target].step] = tally.moves
    _count_places(model, order, transfer, 1)
    tally.disturbed = tally.moves
    tally.moves += 1
    tally.tried += 1


@helper
def remove(model: Model, order: Order, sample: int) -> None:
    """Send a sample back to the input, as if it had never left."""
    tally = order.tally[0]
    kept = order.position[sample, 1]
    tally.disturbed = min(tally.disturbed, kept)
    for place in range(kept, tally.moves):
        move = order.moves[place]
        if move.sample == sample:
            _count_places(model, order, move.transfer, -1)
        else:
            order.position[move.sample, model.stages[move.target].step] = kept
            order.moves[kept] = move
            kept += 1
    tally.moves = kept
    tally.started -= 1
    order.stage[sample] = INPUT
    _deactivate(order, sample)


@kernel
def retime(model: Model, order: Order, may_delay: bool) -> bool:
    """Time the disturbed moves again. Without `may_delay` none is brought forward either."""
    tally = order.tally[0]
    for place in range(tally.disturbed, tally.moves):
        move = order.moves[place]
        if may_delay:
            move.pick = move.drop = 0.0
        move.begin = move.end = 0.0
        tally.newest = place
        if not _settle(model, order, place, may_delay):
            return False
    return True


@helper
def _settle(model: Model, order: Order, last: int, may_delay: bool) -> bool:
    """Time one more move, and delay earlier ones as far as their limits demand.

    The moves before it had a solution, so a positive cycle shows as a delay of its own pick.
    """
    tally = order.tally[0]
    _push_forward(model, order, last)
    first = last
    while first <= last:
        restart = last + 1
        for place in range(first, last + 1):
            if _push_forward(model, order, place) and (place == last or not may_delay):
                return False
            move = order.moves[place]
            if move.source == INPUT and move.pick > model.input_wait:
                return False
            restart = min(restart, _pull_back(model, order, place, may_delay))
        if last == tally.moves - 1:
            restart = min(restart, _leave_time_for_the_others(model, order, may_delay))
        if restart == NONE:
            return False
        first = restart
        tally.disturbed = min(tally.disturbed, first)
    return True


@inlined
def _push_forward(model: Model, order: Order, place: int) -> bool:
    """Apply the lower bounds of one move. Whether that delayed its pick."""
    move = order.moves[place]
    source, target = model.stages[move.source], model.stages[move.target]
    pick = move.pick
    if place > 0:
        before = order.moves[place - 1]
        pick = larger(pick, before.drop + fetch_time(model, before.target, move.source))
    if move.source != INPUT:
        pick = larger(pick, order.moves[order.position[move.sample, source.step]].end)
    delayed = pick > move.pick
    move.pick = pick
    move.drop = larger(move.drop, pick + model.transfers[move.transfer].carry)
    move.begin = larger(larger(move.begin, move.drop), move.end - target.max)
    move.end = larger(move.end, move.begin + target.min)
    return delayed


@inlined
def _pull_back(model: Model, order: Order, place: int, may_delay: bool) -> int:
    """Apply the upper bounds of one move. The first move that changed, or NONE if it may not."""
    move = order.moves[place]
    source, changed = model.stages[move.source], len(order.moves)
    if move.source != INPUT and not source.waits_after:
        changed = _delay_drop(order, move.sample, source.step, move.pick - source.max, may_delay)
    for number in range(len(model.lags)):
        within, lag = model.drop_within[move.target, number], model.lags[number]
        if within < np.inf:
            time = move.begin if lag.target == source.step + 1 else move.drop
            delayed = _delay_end(model, order, move.sample, lag.source, time - within, may_delay)
            changed = min(changed, delayed)
    return changed


@inlined
def _leave_time_for_the_others(model: Model, order: Order, may_delay: bool) -> int:
    """Constraint (7): the robot could go on to any sample in progress."""
    last, changed = order.moves[order.tally[0].moves - 1], len(order.moves)
    for slot in range(order.tally[0].active):
        sample = order.active[slot]
        if sample == last.sample:
            continue
        at = order.stage[sample]
        pick = last.drop + fetch_time(model, last.target, at)
        for clock in range(model.stages[at].clocks):
            time = pick - model.clocks[at, clock].pick_within
            if clock == 0:
                delayed = _delay_drop(order, sample, model.stages[at].step, time, may_delay)
            else:
                step = model.lags[model.clocks[at, clock].lag].source
                delayed = _delay_end(model, order, sample, step, time, may_delay)
            changed = min(changed, delayed)
    return changed


@inlined
def _delay_drop(order: Order, sample: int, step: int, time: float, may_delay: bool) -> int:
    place = order.position[sample, step]
    if order.moves[place].drop >= time:
        return len(order.moves)
    if not may_delay:
        return NONE
    order.moves[place].drop = time
    return place


@helper
def _delay_end(
    model: Model, order: Order, sample: int, step: int, time: float, may_delay: bool
) -> int:
    onward = order.position[sample, step + 1]
    if model.stages[order.moves[onward].source].waits_after:
        place = order.position[sample, step]
        if order.moves[place].end >= time:
            return len(order.moves)
        if not may_delay and order.moves[onward].pick < time:
            return NONE
        order.moves[place].end = time
        return place
    if order.moves[onward].pick >= time:
        return len(order.moves)
    if not may_delay or onward == order.tally[0].newest:
        return NONE
    order.moves[onward].pick = time
    return onward


@inlined
def _count_places(model: Model, order: Order, transfer: int, sign: int) -> None:
    way = model.transfers[transfer]
    if way.takes != NONE:
        order.loads[way.takes] += sign
    if way.frees != NONE:
        order.loads[way.frees] -= sign


@inlined
def _deactivate(order: Order, sample: int) -> None:
    kept = 0
    for slot in range(order.tally[0].active):
        order.active[kept] = order.active[slot]
        kept += order.active[slot] != sample
    order.tally[0].active = kept
