"""CASSIRAS (thesis 7.2.5): add the move that rule R1 picks, and remove samples by R2 when stuck."""

import numpy as np

from solvers.chance import uniform
from solvers.jit import helper, inlined, kernel
from solvers.lab.kernels.layout import INPUT, NONE, Model, Records
from solvers.lab.kernels.order import Order, append, remove, retime
from solvers.lab.kernels.zone import fetch_time, larger

RULE = np.dtype([("criterion", "i1"), ("tie_break", "i1"), ("removal", "i1")])
COUNT, RANK, TOTAL, MEAN, BY_LOT = range(5)
FREE, WAIT = range(2)
NEWEST, ANY, LATE, LATEST, LEAST_ADVANCED = range(5)


@kernel
def construct(
    model: Model, order: Order, rules: Records, limit: int, may_delay: bool, first_in: bool,
    last_try: int,
) -> None:  # fmt: skip
    """Go on, by one rule for each place in the order, until it is whole or `last_try` is made."""
    tally = order.tally[0]
    while tally.moves < len(rules) and tally.tried < last_try:
        rule = rules[tally.moves]
        sample, transfer = _choose(model, order, rule.criterion, rule.tie_break, limit, first_in)
        if sample == NONE:
            # The samples in progress hold each other's next places.
            tally.tried += 1
            tally.disturbed = tally.moves
            if tally.active > 0:
                remove(model, order, order.active[tally.active - 1])
        else:
            pick = _earliest_pick(model, order, sample)
            order.last_picks[model.stages[order.stage[sample]].step, sample] = pick
            _mark_late(model, order, sample, transfer, pick)
            append(model, order, sample, transfer)
        while not retime(model, order, may_delay):
            remove(model, order, _victim(model, order, rule.removal))
            if not may_delay:
                _remove_all_late(model, order)


@helper
def _choose(
    model: Model, order: Order, criterion: int, tie_break: int, limit: int, first_in: bool
) -> tuple[int, int]:
    """Rule R1, with ties to the oldest sample. The guard yields when it would forbid every move."""
    tally = order.tally[0]
    last = order.moves[max(0, tally.moves - 1)]
    if tally.moves > 0 and model.stages[last.target].blocking:
        transfer = _nearest_free(model, order, last.target)
        return (NONE if transfer == NONE else last.sample), transfer
    chosen, chosen_transfer, best = NONE, NONE, (2.0, 0.0, 0.0)
    may_start = tally.active < limit and tally.started < len(order.stage)
    for slot in range(tally.active + may_start):
        sample = order.active[slot] if slot < tally.active else _first_waiting(order)
        source = order.stage[sample]
        if first_in and source != INPUT and not _is_first_in(model, order, sample):
            continue
        transfer = _nearest_free(model, order, source)
        if transfer == NONE:
            continue
        pick = _earliest_pick(model, order, sample)
        _mark_late(model, order, sample, transfer, pick)
        second = uniform(order.random)
        if criterion != BY_LOT and tie_break == FREE:
            second = pick + model.transfers[transfer].carry
        elif criterion != BY_LOT and tie_break == WAIT:
            second = pick - fetch_time(model, last.target, source)
        repeated = _is_repeated(order, model.stages[source].step, pick)
        score = (repeated, _harm(model, order, criterion), second)
        if score < best:
            chosen, chosen_transfer, best = sample, transfer, score
    return chosen, chosen_transfer


@inlined
def _is_repeated(order: Order, step: int, pick: float) -> float:
    repeats = 0
    for sample in range(len(order.stage)):
        repeats += order.last_picks[step, sample] == pick
    return 1.0 if repeats else 0.0


@inlined
def _first_waiting(order: Order) -> int:
    sample = 0
    while order.stage[sample] != INPUT:
        sample += 1
    return sample


@inlined
def _is_first_in(model: Model, order: Order, sample: int) -> bool:
    step = model.stages[order.stage[sample]].step
    for slot in range(order.tally[0].active):
        other = order.active[slot]
        alike = order.stage[other] == order.stage[sample]
        if alike and order.position[other, step] < order.position[sample, step]:
            return False
    return True


@helper
def _nearest_free(model: Model, order: Order, source: int) -> int:
    """The shortest transfer to a free place, from which blocking stations lead on to another."""
    stage, nearest = model.stages[source], NONE
    for transfer in range(stage.first_transfer, stage.end_transfer):
        way = model.transfers[transfer]
        if nearest != NONE and way.carry >= model.transfers[nearest].carry:
            continue
        at = way.target if _has_room(model, order, way.takes, NONE) else NONE
        while at != NONE and model.stages[at].blocking and not model.stages[at].final:
            here, at = model.stages[at], NONE
            for onward in range(here.first_transfer, here.end_transfer):
                if _has_room(model, order, model.transfers[onward].takes, way.frees):
                    at = model.transfers[onward].target
        if at != NONE:
            nearest = transfer
    return nearest


@inlined
def _has_room(model: Model, order: Order, station: int, vacated: int) -> bool:
    return station in (NONE, vacated) or order.loads[station] < model.capacity[station]


@inlined
def _earliest_pick(model: Model, order: Order, sample: int) -> float:
    moves, source = order.tally[0].moves, order.stage[sample]
    if moves == 0:
        return 0.0
    last = order.moves[moves - 1]
    pick: float = last.drop + fetch_time(model, last.target, source)
    if source == INPUT:
        return pick
    return larger(pick, order.moves[order.position[sample, model.stages[source].step]].end)


@helper
def _mark_late(model: Model, order: Order, moved: int, transfer: int, pick: float) -> None:
    way = model.transfers[transfer]
    order.lateness[moved] = 0.0
    for slot in range(order.tally[0].active):
        sample = order.active[slot]
        if sample != moved:
            # A move to a blocking station counts with all that it commits the robot to.
            station = model.stages[order.stage[sample]].station
            earliest = pick + way.carry + model.reach[way.target, station]
            order.lateness[sample] = larger(0.0, earliest - _latest_pick(model, order, sample))


@inlined
def _latest_pick(model: Model, order: Order, sample: int) -> float:
    at = order.stage[sample]
    drop = order.moves[order.position[sample, model.stages[at].step]].drop
    latest: float = drop + model.clocks[at, 0].pick_within
    for clock in range(1, model.stages[at].clocks):
        # An active period ends as late as it can, which leaves its lags the most room.
        step = model.lags[model.clocks[at, clock].lag].source
        end = order.moves[order.position[sample, step + 1]].pick
        latest = min(latest, end + model.clocks[at, clock].pick_within)
    return latest


@inlined
def _harm(model: Model, order: Order, criterion: int) -> float:
    count = ranks = total = 0.0
    for slot in range(order.tally[0].active):
        sample = order.active[slot]
        if order.lateness[sample] > 0:
            count += 1
            ranks += model.stages[order.stage[sample]].step
            total += order.lateness[sample]
    return (count, ranks, total, total / larger(1.0, count), 0.0)[criterion]


@helper
def _victim(model: Model, order: Order, removal: int) -> int:
    """Rule R2. When no late sample is left to remove, the newest goes."""
    tally = order.tally[0]
    if tally.active == 0:
        return order.moves[tally.newest].sample
    victim, best = order.active[tally.active - 1], np.inf
    for slot in range(tally.active if removal != NEWEST else 0):
        sample = order.active[slot]
        if removal == ANY or order.lateness[sample] > 0:
            first = -order.lateness[sample] if removal == LATEST else 0.0
            if removal == LEAST_ADVANCED:
                first = model.stages[order.stage[sample]].step
            score = first + uniform(order.random)  # The draw only breaks ties: the rest is whole.
            if score < best:
                victim, best = sample, score
    return victim


@inlined
def _remove_all_late(model: Model, order: Order) -> None:
    for slot in range(order.tally[0].active - 1, -1, -1):
        if order.lateness[order.active[slot]] > 0:
            remove(model, order, order.active[slot])
