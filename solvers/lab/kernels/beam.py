"""A beam of states, taken forward one move at a time."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.jit import helper, inlined, kernel
from solvers.lab.kernels.layout import NONE, Floats, Integers, Model, Records
from solvers.lab.kernels.outlook import is_doomed, propose
from solvers.lab.kernels.zone import ROBOT, Bench, States, advance

TRACE = np.dtype([("parent", "i4"), ("transfer", "i4"), ("slot", "i2")])
PATTERN = np.dtype([("key", "u8"), ("level", "i8"), ("last", "i8"), ("count", "i8")])
RADIX = 256
RANK_STEPS = RADIX * RADIX - 1


class Beam(NamedTuple):
    search: Records
    even: States
    odd: States
    bench: Bench
    candidates: Records
    keys: NDArray[np.int64]
    """Two rows to sort between, and each key is a rank above the number of its candidate."""
    counts: Integers
    patterns: Records
    """A hash table of the states of one level by their stages."""
    room: Floats
    """By stratum: how many more states may be kept."""
    work: Floats
    trace: Records


@kernel
def search_levels(model: Model, beam: Beam, last_level: int, last_work: int) -> None:
    run = beam.search[0]
    while run.level < last_level and run.work < last_work and run.states > 0:
        old, new = (beam.odd, beam.even) if run.level % 2 else (beam.even, beam.odd)
        run.candidates = 0
        for parent in range(run.states):
            propose(model, old, parent, beam.search, beam.work, beam.candidates)
        run.work += run.states
        run.level += 1
        _select(model, beam, old, new)


@kernel
def follow(model: Model, beam: Beam, path: Integers, drops: Floats) -> None:
    """Take the first state along given moves, noting the earliest that each drop could be then."""
    run = beam.search[0]
    only = run.states - 1
    for move in range(len(path)):
        old, new = (beam.odd, beam.even) if run.level % 2 else (beam.even, beam.odd)
        slot, transfer = path[move, 0], path[move, 1]
        starts = slot == NONE and not model.stages[model.transfers[transfer].target].final
        fits = old.heads[only].active + starts <= run.most_active
        if not (fits and advance(model, old, only, slot, transfer, beam.bench, new, only)):
            run.states = 0
            return
        new.heads[0].trace, drops[move] = NONE, new.zones[0, ROBOT]
        run.level += 1


@kernel
def trace_back(trace: Records, entry: int, path: Integers) -> None:
    """Fill the end of `path` with the moves that led to an entry."""
    move = len(path)
    while entry != NONE:
        move -= 1
        path[move, 0], path[move, 1] = trace[entry].slot, trace[entry].transfer
        entry = trace[entry].parent


@helper
def _select(model: Model, beam: Beam, old: States, new: States) -> None:
    """Work out the best candidates, and only those, until the beam is full."""
    run = beam.search[0]
    crowded = run.candidates > run.width
    run.states = 0
    if run.candidates == 0:
        return
    _sort(beam)
    _share_room(beam)
    for place in range(run.candidates):
        move = beam.candidates[beam.keys[0, place] & 0xFFFFFFFF]
        if crowded and beam.room[move.stratum] <= 0:
            run.exhaustive = False
            continue
        parent, slot, transfer = move.parent, move.slot, move.transfer
        kept = run.states
        run.work += 1
        if not advance(model, old, parent, slot, transfer, beam.bench, new, kept):
            continue
        if is_doomed(model, new, kept) or not _admit(model, beam, new, kept, crowded):
            continue
        step = beam.trace[run.traced]
        step.parent, step.slot, step.transfer = old.heads[parent].trace, slot, transfer
        new.heads[kept].trace = run.traced
        run.traced += 1
        beam.room[move.stratum] -= 1
        run.states += 1


@helper
def _sort(beam: Beam) -> None:
    """A radix sort by rank, in steps that are finest next to the best."""
    count, keys, counts = beam.search[0].candidates, beam.keys, beam.counts
    best, worst = np.inf, -np.inf
    for i in range(count):
        best, worst = min(best, beam.candidates[i].rank), max(worst, beam.candidates[i].rank)
    for i in range(count):
        behind = (beam.candidates[i].rank - best) / (worst - best + 1e-9)
        keys[0, i] = np.int64(np.sqrt(behind) * RANK_STEPS) << 32 | i
    for digit in range(2):
        shift = 32 + 8 * digit
        for value in range(RADIX + 1):
            counts[value] = 0
        for i in range(count):
            counts[(keys[digit, i] >> shift) % RADIX + 1] += 1
        for value in range(RADIX):
            counts[value + 1] += counts[value]
        for i in range(count):
            value = (keys[digit, i] >> shift) % RADIX
            keys[1 - digit, counts[value]] = keys[digit, i]
            counts[value] += 1


@helper
def _share_room(beam: Beam) -> None:
    """Each stratum gets a share of the width, by its best rank.

    A fuller lab always looks better until it jams. The best stratum gets at least one state, and
    so does the emptiest, so that the beam never loses the way of one sample at a time.
    """
    run, room = beam.search[0], beam.room
    best, total = np.inf, 0.0
    for stratum in range(len(room)):
        room[stratum] = np.inf
    for i in range(run.candidates):
        move = beam.candidates[i]
        room[move.stratum], best = min(room[move.stratum], move.rank), min(best, move.rank)
    for stratum in range(len(room)):
        behind = (room[stratum] - best) / run.spread
        room[stratum] = 1 / (1 + behind * behind)
        total += room[stratum]
    owed, emptiest = 0.5, True
    for stratum in range(len(room)):
        weight = room[stratum]
        owed += weight * run.width / total
        room[stratum] = np.floor(owed)
        owed -= room[stratum]
        if weight > 0 and emptiest:
            room[stratum], emptiest = max(1.0, room[stratum]), False
    leader = beam.candidates[beam.keys[0, 0] & 0xFFFFFFFF].stratum
    room[leader] = max(1.0, room[leader])


@inlined
def _admit(model: Model, beam: Beam, states: States, state: int, crowded: bool) -> bool:
    """Enter a state under its stages, unless there are enough like it or one that is as good."""
    run, head = beam.search[0], states.heads[state]
    key = np.uint64(head.waiting * 1024 + model.stages[head.robot].station)
    for slot in range(head.active):
        key = (key ^ key >> np.uint64(29)) * np.uint64(0x9E3779B97F4A7C15)
        key += np.uint64(states.stages[state, slot])
    for station in range(len(model.capacity) if model.several_outputs else 0):
        key = key * np.uint64(0x9E3779B97F4A7C15) + np.uint64(states.loads[state, station])
    index = np.int64(key * np.uint64(0x9E3779B97F4A7C15) >> np.uint64(33)) % len(beam.patterns)
    while beam.patterns[index].level == run.level and beam.patterns[index].key != key:
        index = (index + 1) % len(beam.patterns)
    pattern = beam.patterns[index]
    if pattern.level != run.level:
        pattern.key, pattern.level, pattern.last, pattern.count = key, run.level, NONE, 0
    if crowded and pattern.count >= run.twins:
        run.exhaustive = False
        return False
    tolerance = run.tolerance if crowded else 0.0
    twin = pattern.last
    while twin != NONE:
        if _dominates(states, twin, state, tolerance):
            run.exhaustive = run.exhaustive and tolerance == 0
            return False
        twin = states.heads[twin].twin
    head.twin, pattern.last = pattern.last, state
    pattern.count += 1
    return True


@inlined
def _dominates(states: States, one: int, other: int, tolerance: float) -> bool:
    looser, tighter = states.zones[one], states.zones[other]
    for entry in range(states.heads[one].size ** 2):
        if looser[entry] > tighter[entry] + tolerance:
            return False
    return True
