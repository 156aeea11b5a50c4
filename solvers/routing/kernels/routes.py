"""Changing a route, and bringing its labels, cost and excesses up to date."""

import math

import numpy as np

from solvers.jit import expanded, helper, inlined
from solvers.routing.kernels.breaks import label_backward_with_breaks, label_forward_with_breaks
from solvers.routing.kernels.layout import ABSENT, Array, Fleet, Model, Record
from solvers.routing.kernels.limits import measure_limits
from solvers.routing.kernels.loads import measure_load
from solvers.routing.kernels.pools import engage, release
from solvers.routing.kernels.sequence import keeps_order
from solvers.routing.kernels.trips import settle_trips
from solvers.routing.kernels.windows import label_backward, label_forward


@inlined
def is_feasible(route: Record) -> bool:
    return bool(route.overload + route.overtime + route.lateness == 0)


@inlined
def allows(model: Model, node: int, kind: int) -> bool:
    return not math.isnan(model.alone[node, kind])


@inlined
def draft_row(fleet: Fleet) -> int:
    return len(fleet.routes) - 1


@inlined
def rows_in_use(fleet: Fleet) -> int:
    """Rows from this one on are empty."""
    return int(fleet.idle[-1])


@inlined
def position_of(fleet: Fleet, row: int, order: int) -> int:
    position = 1
    while fleet.visits[row, position].node != order:
        position += 1
    return position


@helper
def refresh(model: Model, fleet: Fleet, row: int, first: int, last: int) -> None:
    """Take in a change to the positions from `first` to `last`; in a gap, `last` is the lesser.

    Halts that are left with no purpose are dropped, so the route may shrink.
    """
    route, visits = fleet.routes[row], fleet.visits[row]
    kind = model.kinds[route.kind]
    route.opens = kind.opens
    in_order = not kind.in_trips or settle_trips(model, route, visits)
    if kind.in_trips or not is_feasible(route):  # excesses are only added up where labels change
        first, last = 1, route.size + 1
    visits[0].node, visits[route.size + 1].node = kind.start, kind.end
    for position in range(first - 1, min(last, route.size) + 1):
        visit, following = visits[position], visits[position + 1].node
        visit.distance = model.tables[kind.distance, visit.node, following]
        visit.duration = model.tables[kind.duration, visit.node, following]
    distance = 0.0
    for index in range(np.uint64(route.size + 1)):
        distance += visits[index].distance
    route.distance = distance
    route.work = route.overtime = route.lateness = 0.0
    surcharge = measure_load(model, fleet, row)
    if route.size == 0:
        route.cost = 0.0
        return
    if kind.ordered and in_order:
        in_order = keeps_order(model, route, visits)
    if distance == math.inf or not in_order:
        route.cost = route.overtime = math.inf
        return
    if kind.breaks:
        label_forward_with_breaks(model, fleet, row, 1 if kind.played else first)
        label_backward_with_breaks(model, fleet, row, last)
    elif kind.timed:
        label_forward(model, route, visits, first, last)
        label_backward(model, route, visits, first if last <= route.size else 0, last)
    if kind.limited:
        surcharge += measure_limits(model, fleet, row)
    route.cost = kind.fixed_cost + kind.per_metre * distance + surcharge


@expanded
def refresh_all(model: Model, fleet: Fleet, row: int) -> None:
    refresh(model, fleet, row, 1, fleet.routes[row].size + 1)


@inlined
def open_route(fleet: Fleet, kind: int) -> int:
    """An empty row for this kind. Its vehicle is taken when it gets its first order."""
    row = 0
    while fleet.routes[row].size:
        row += 1
    fleet.idle[-1] = max(fleet.idle[-1], row + 1)
    fleet.routes[row].kind = kind
    return row


@expanded
def insert(model: Model, fleet: Fleet, row: int, after: int, order: int) -> None:
    route, visits = fleet.routes[row], fleet.visits[row]
    for position in range(route.size + 1, after, -1):
        visits[position + 1] = visits[position]
    if model.kinds[route.kind].breaks:
        for position in range(route.size + 1, after, -1):
            copy_labels(fleet.labels[row, position], fleet.labels[row, position + 1])
    visits[after + 1].node = order
    fleet.route_of[order] = row
    route.size += 1
    route.touched = True
    if route.size == 1:
        engage(model, fleet, route.kind)
    refresh(model, fleet, row, after + 1, after + 1 if route.size > 1 else 2)


@expanded
def remove(model: Model, fleet: Fleet, row: int, first: int, last: int) -> None:
    """Take out the visits from `first` to `last` whose orders are marked `ABSENT`."""
    route, visits = fleet.routes[row], fleet.visits[row]
    has_breaks = model.kinds[route.kind].breaks > 0
    gone = 0
    for position in range(first, route.size + 2):
        if position <= last and fleet.route_of[visits[position].node] == ABSENT:
            gone += 1
        else:
            visits[position - gone] = visits[position]
            if has_breaks:
                copy_labels(fleet.labels[row, position], fleet.labels[row, position - gone])
    route.size -= gone
    route.touched = True
    refresh(model, fleet, row, first, last - gone)
    if route.size == 0:
        release(model, fleet, route.kind)


@inlined
def copy_labels(source: Array, target: Array) -> None:
    for side in range(2):
        for count in range(source.shape[1]):
            target[side, count] = source[side, count]


@inlined
def copy_route(model: Model, source: Fleet, row: int, target: Fleet, into: int) -> None:
    """Overwrite a route, labels and all, and keep the target's books."""
    route, old = source.routes[row], target.routes[into]
    if old.size:
        release(model, target, old.kind)
    target.routes[into] = route
    if route.size == 0:
        return
    engage(model, target, route.kind)
    target.idle[-1] = max(target.idle[-1], into + 1)
    visits, copies = source.visits[row], target.visits[into]
    for position in range(np.uint64(route.size + 2)):
        copies[position] = visits[position]
        target.route_of[visits[position].node] = into
    for column in range(source.loads.shape[1]):
        target.loads[into, column] = source.loads[row, column]
    if model.kinds[route.kind].breaks:
        for position in range(route.size + 2):
            copy_labels(source.labels[row, position], target.labels[into, position])
