"""The best feasible insertion of an order: the primitive that all methods share."""

import math

from solvers.jit import helper, inlined
from solvers.routing.kernels import drafts
from solvers.routing.kernels.breaks import fits_with_breaks
from solvers.routing.kernels.chance import uniform
from solvers.routing.kernels.layout import Array, Fleet, Model
from solvers.routing.kernels.limits import work_after_insertion
from solvers.routing.kernels.loads import has_room
from solvers.routing.kernels.routes import allows, insert, is_feasible, open_route, rows_in_use
from solvers.routing.kernels.windows import earliest_start

NOWHERE = -1
NEW_ROUTE = -2


@inlined
def may_take(model: Model, fleet: Fleet, row: int, order: int) -> bool:
    route = fleet.routes[row]
    return (
        has_room(model, fleet, row, order) and route.size > 0 and allows(model, order, route.kind)
    )


@inlined
def insertion_cost(
    model: Model, fleet: Fleet, row: int, after: int, order: int, detour: float
) -> float:
    """In constant time; infinite if a rule is broken. For an `inexact` kind, a lower bound."""
    route, visits, node = fleet.routes[row], fleet.visits[row], model.nodes[order]
    kind = model.kinds[route.kind]
    cost: float = kind.per_metre * detour
    if not kind.timed:
        return cost
    there = model.tables[kind.duration_to, order, visits[after].node]
    onward = model.tables[kind.duration, order, visits[after + 1].node]
    start = earliest_start(model.gaps, node, visits[after].leaves + there)
    start_by = min(node.closes, visits[after + 1].start_by - onward - node.service)
    if not start <= start_by:
        return math.inf
    if kind.limited:
        stop = (there, start, start_by, node.service + onward)
        work = work_after_insertion(kind, route, visits, after, stop)
        if work > kind.max_work or route.distance + detour > kind.max_distance:
            return math.inf
        cost += kind.per_second * (work - route.work)
    if kind.breaks and not fits_with_breaks(model, fleet, row, after, node, there, onward):
        return math.inf
    return cost


@inlined
def confirmed_cost(model: Model, fleet: Fleet, row: int, after: int, order: int) -> float:
    draft = drafts.with_order(model, fleet, row, after, order)
    return draft.cost - fleet.routes[row].cost if is_feasible(draft) else math.inf


@helper
def best_place(
    model: Model, fleet: Fleet, order: int, limit: float, blink: float, random: Array
) -> tuple[float, int, int]:
    """The cheapest place that costs less than `limit`, skipping a share `blink` of the places.

    Returns the cost, the row and the position to follow; or the cost, `NEW_ROUTE` and a kind.
    """
    node = model.nodes[order]
    done = node.opens + node.service
    careful = False  # at first only the winner is confirmed
    while True:
        best, best_row, best_after = limit, NOWHERE, 0
        for index in range(len(model.kinds)):
            if model.alone[order, index] < best and fleet.idle[index] > 0:
                best, best_row, best_after = model.alone[order, index], NEW_ROUTE, index
        for row in range(rows_in_use(fleet)):
            if not may_take(model, fleet, row, order):
                continue
            route, visits = fleet.routes[row], fleet.visits[row]
            kind = model.kinds[route.kind]
            arriving, leaving = (
                model.tables[kind.distance_to, order],
                model.tables[kind.distance, order],
            )
            per_metre, timed = kind.per_metre, kind.timed
            for after in range(max(0, kind.locked), route.size + 1):
                before, following = visits[after], visits[after + 1]
                if timed and following.start_by < done:
                    continue
                if timed and before.leaves > node.closes:
                    break
                detour = arriving[before.node] + leaving[following.node] - before.distance
                if not per_metre * detour < best:
                    continue
                cost = insertion_cost(model, fleet, row, after, order, detour)
                if cost < best and kind.inexact and (careful or kind.per_second > 0):
                    cost = confirmed_cost(model, fleet, row, after, order)
                if cost < best and uniform(random) >= blink:
                    best, best_row, best_after = cost, row, after
        if careful or best_row < 0 or not needs_confirming(model, fleet, best_row):
            return best, best_row, best_after
        if confirmed_cost(model, fleet, best_row, best_after, order) < math.inf:
            return best, best_row, best_after
        careful = True


@inlined
def needs_confirming(model: Model, fleet: Fleet, row: int) -> bool:
    kind = model.kinds[fleet.routes[row].kind]
    return bool(kind.inexact and kind.per_second == 0)


@inlined
def put(model: Model, fleet: Fleet, order: int, row: int, after: int) -> None:
    """Insert an order at a place that `best_place` returned."""
    if row == NEW_ROUTE:
        row, after = open_route(fleet, after), 0
    insert(model, fleet, row, after, order)
