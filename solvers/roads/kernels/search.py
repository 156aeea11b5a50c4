"""Dijkstra's search from one stop to many, with Dial's ring of buckets as its queue.

A state's label is the cost of getting to the beginning of its arc. A stop lies part-way along an
arc, so a search is seeded with the states that follow the source's arcs.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.jit import helper, inlined, kernel
from solvers.roads.graph import Graph
from solvers.roads.kernels.prefetch import prefetch
from solvers.roads.snap import Anchors

UNREACHED = 2**31 - 1
NONE = -1

COST, PARENT = 0, 1  # labels; a seed's parent is `~anchor`, which is negative
STATE, NEXT = 0, 1  # entries, which form a list for each bucket and one of the free ones
TURN = NEW_COST = 1  # batch, beside STATE: before and after `_relax`
FREE, QUEUED = 0, 1  # queue
METRES, SECONDS = 0, 1  # totals

_TICKS_BETWEEN_CHECKS = 64
_USUAL_TURNS = 4


@inlined
def index(number: int) -> int:
    """Unsigned, which spares Numba the test for an index that counts from the end."""
    return np.uint32(number)  # type: ignore[return-value]


class Workspace(NamedTuple):
    """One thread's arrays. Most of their pages are never touched, and so take no memory."""

    labels: NDArray[np.int32]
    ring: NDArray[np.int32]
    entries: NDArray[np.int32]
    queue: NDArray[np.int64]
    batch: NDArray[np.int32]
    totals: NDArray[np.float32]
    totalled_for: NDArray[np.int32]
    trail: NDArray[np.int32]


def new_workspace(graph: Graph, stops: Anchors) -> Workspace:
    states = len(graph.state_arc)
    # Each turn is queued at most once, and once more for each anchor that it is a seed of.
    seeds = np.diff(graph.first_turn)[graph.start_state[stops.arc]].sum()
    return Workspace(
        labels=np.empty((states, 2), np.int32),
        ring=np.empty(graph.ring_size, np.int32),
        entries=np.empty((len(graph.turns) + seeds, 2), np.int32),
        queue=np.empty(2, np.int64),
        batch=np.empty((len(graph.turns) + seeds + _USUAL_TURNS, 2), np.int32),
        totals=np.empty((states, 2), np.float32),
        totalled_for=np.zeros(states, np.int32),
        trail=np.empty(states, np.int32),
    )


@kernel
def search(graph: Graph, stops: Anchors, source: int, work: Workspace) -> None:
    """Label states outwards from the source until the best way to every stop is known.

    Each tick goes through three short loops in which arithmetic takes the place of branches,
    since a processor can guess neither how many turns a state has nor which of them improve.
    """
    _seed(graph, stops, source, work)
    now, pending = 0, 0
    while work.queue[QUEUED] > 0:
        count = _take_bucket(graph, work, now)
        for row in range(_relax(graph, work, now, count)):
            state = work.batch[row, STATE]
            prefetch(graph.turns, graph.first_turn[index(state)])
            _enqueue(work, state, work.batch[row, NEW_COST])
        if now % _TICKS_BETWEEN_CHECKS == 0:
            pending = _first_unsettled(graph, stops, source, work.labels, pending, now)
            if pending == len(stops.gap):
                return
        now += 1


@inlined
def _take_bucket(graph: Graph, work: Workspace, now: int) -> int:
    """Settle the states whose cost is `now`, and list the turns out of them in `batch`."""
    bucket = index(now & (len(work.ring) - 1))
    entry, count = work.ring[bucket], 0
    work.ring[bucket] = NONE
    free, queued = work.queue[FREE], work.queue[QUEUED]
    while entry != NONE:
        state, following = work.entries[index(entry), STATE], work.entries[index(entry), NEXT]
        work.entries[index(entry), NEXT] = free
        free, entry, queued = entry, following, queued - 1
        first = graph.first_turn[index(state)]
        is_current = work.labels[index(state), COST] == now
        turns = (graph.first_turn[index(state + 1)] - first) * is_current
        for turn in range(_USUAL_TURNS):
            work.batch[index(count + turn), STATE] = state
            work.batch[index(count + turn), TURN] = first + turn
        for turn in range(_USUAL_TURNS, turns):
            work.batch[count + turn, STATE], work.batch[count + turn, TURN] = state, first + turn
        count += turns
    work.queue[FREE], work.queue[QUEUED] = free, queued
    return count


@inlined
def _relax(graph: Graph, work: Workspace, now: int, count: int) -> int:
    """Try the turns in `batch`, and leave in it the improved states that lead anywhere."""
    improved = 0
    for row in range(count):
        state, turn = work.batch[row, STATE], index(work.batch[row, TURN])
        onward, cost = index(graph.turns[turn, 0]), now + graph.turns[turn, 1]
        known, parent = work.labels[onward, COST], work.labels[onward, PARENT]
        better = cost < known
        work.labels[onward, COST] = min(cost, known)
        work.labels[onward, PARENT] = parent + better * (state - parent)
        work.batch[index(improved), STATE], work.batch[index(improved), NEW_COST] = onward, cost
        improved += better & (graph.first_turn[onward] < graph.first_turn[index(onward + 1)])
    return improved


@inlined
def _enqueue(work: Workspace, state: int, cost: int) -> None:
    entry = work.queue[FREE]
    if entry == NONE:  # Then every entry so far is in the queue.
        entry = work.queue[QUEUED]
    else:
        work.queue[FREE] = work.entries[index(entry), NEXT]
    work.queue[QUEUED] += 1
    bucket = index(cost & (len(work.ring) - 1))
    work.entries[index(entry), STATE], work.entries[index(entry), NEXT] = state, work.ring[bucket]
    work.ring[bucket] = entry


@helper
def _seed(graph: Graph, stops: Anchors, source: int, work: Workspace) -> None:
    for state in range(len(work.labels)):
        work.labels[state, COST] = UNREACHED
    for bucket in range(len(work.ring)):
        work.ring[bucket] = NONE
    work.queue[FREE], work.queue[QUEUED] = NONE, 0
    for anchor in range(stops.first[source], stops.first[source + 1]):
        state = graph.start_state[stops.arc[anchor]]
        for turn in range(graph.first_turn[state], graph.first_turn[state + 1]):
            onward = graph.turns[turn, 0]
            cost = graph.turns[turn, 1] - _cost_before(graph, stops, anchor)
            if cost < work.labels[onward, COST]:
                work.labels[onward, COST], work.labels[onward, PARENT] = cost, ~anchor
                _enqueue(work, onward, cost)


@inlined
def _cost_before(graph: Graph, stops: Anchors, anchor: int) -> int:
    return int(stops.share[anchor] * graph.cost[stops.arc[anchor]])


@helper
def _first_unsettled(
    graph: Graph, stops: Anchors, source: int, labels: NDArray[np.int32], stop: int, now: int
) -> int:
    while stop < len(stops.gap):
        on_road = stops.first[stop] < stops.first[stop + 1]
        if on_road and best_arrival(graph, stops, source, stop, labels)[0] > now:
            break
        stop += 1
    return stop


@kernel
def best_arrival(
    graph: Graph, stops: Anchors, source: int, target: int, labels: NDArray[np.int32]
) -> tuple[int, int, int]:
    """The cost, the target's anchor, and the last state, or `~anchor` of the source if the
    target lies ahead of it on the same arc.
    """
    best, best_anchor, last = UNREACHED, NONE, NONE
    for anchor in range(stops.first[target], stops.first[target + 1]):
        arc, before = stops.arc[anchor], _cost_before(graph, stops, anchor)
        for start in range(stops.first[source], stops.first[source + 1]):
            if stops.arc[start] == arc and stops.share[start] <= stops.share[anchor]:
                cost = before - _cost_before(graph, stops, start)
                if cost < best:
                    best, best_anchor, last = cost, anchor, ~start
        for state in range(graph.first_state[arc], graph.first_state[arc + 1]):
            if labels[state, COST] + before < best:
                best, best_anchor, last = labels[state, COST] + before, anchor, state
    return best, best_anchor, last


@kernel
def measure_row(
    graph: Graph,
    stops: Anchors,
    source: int,
    work: Workspace,
    metres: NDArray[np.float64],
    seconds: NDArray[np.float64],
) -> None:
    """After a search, write the length and duration of the way to each stop that it reached."""
    for target in range(len(stops.gap)):
        cost, anchor, last = best_arrival(graph, stops, source, target, work.labels)
        if cost != UNREACHED:
            arc, share = stops.arc[anchor], stops.share[anchor]
            length, duration = _totals_before(graph, stops, source, work, last)
            metres[target] = max(0.0, length + share * graph.metres[arc])
            seconds[target] = max(0.0, duration + share * graph.seconds[arc])


@helper
def _totals_before(
    graph: Graph, stops: Anchors, source: int, work: Workspace, state: int
) -> tuple[float, float]:
    """Metres and seconds up to a state's arc. Paths share their trunks, which are summed once."""
    depth = 0
    while state >= 0 and work.totalled_for[state] != source + 1:
        work.trail[depth] = state
        state = work.labels[state, PARENT]
        depth += 1
    if state < 0:
        arc, behind = stops.arc[~state], stops.share[~state]
        metres, seconds = -behind * graph.metres[arc], -behind * graph.seconds[arc]
    else:
        arc = graph.state_arc[state]
        metres, seconds = work.totals[state, METRES], work.totals[state, SECONDS]
    for step in range(depth - 1, -1, -1):
        metres += graph.metres[arc]
        seconds += graph.seconds[arc]
        state = work.trail[step]
        work.totals[state, METRES], work.totals[state, SECONDS] = metres, seconds
        work.totalled_for[state] = source + 1
        arc = graph.state_arc[state]
    return metres, seconds
