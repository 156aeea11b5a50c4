"""The rule of time windows, and the labels of a vehicle that takes no breaks."""

import math

from solvers.jit import inlined
from solvers.routing.kernels.layout import Array, Model, Record


@inlined
def earliest_start(gaps: Array, node: Record, ready: float) -> float:
    """The first time from `ready` on that is not before or between the node's windows."""
    start: float = max(ready, node.opens)
    for index in range(node.first_gap, node.end_gap):
        if gaps[index].begins < start < gaps[index].ends:
            start = gaps[index].ends
    return start


@inlined
def latest_start(gaps: Array, node: Record, deadline: float) -> float:
    start: float = min(deadline, node.closes)
    for index in range(node.first_gap, node.end_gap):
        if gaps[index].begins < start < gaps[index].ends:
            start = gaps[index].begins
    return start if start >= node.opens else -math.inf


@inlined
def label_forward(model: Model, route: Record, visits: Array, first: int, last: int) -> None:
    """Earliest times from `first` on. Past `last` they change only until a wait absorbs it."""
    kind = model.kinds[route.kind]
    visits[0].leaves = route.opens
    time = visits[first - 1].leaves
    for position in range(first, route.size + 2):
        node = model.nodes[visits[position].node]
        time = earliest_start(model.gaps, node, time + visits[position - 1].duration)
        if time > node.closes:
            route.lateness += (time - node.closes) ** 2
        time += node.service
        if position > last and time == visits[position].leaves:
            return
        visits[position].leaves = time
    route.overtime += max(0.0, time - kind.closes)


@inlined
def label_backward(model: Model, route: Record, visits: Array, first: int, last: int) -> None:
    visits[route.size + 1].start_by = model.kinds[route.kind].closes
    last = min(last, route.size)
    time = visits[last + 1].start_by
    for position in range(last, -1, -1):
        node = model.nodes[visits[position].node]
        time = latest_start(model.gaps, node, time - visits[position].duration - node.service)
        if position < first and time == visits[position].start_by:
            return
        visits[position].start_by = time
