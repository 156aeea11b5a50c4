"""The best feasible insertion of an order: the primitive that all methods share."""

import math

from solvers.jit import expanded, helper, inlined
from solvers.routing.kernels import drafts
from solvers.routing.kernels.breaks import fits_with_breaks
from solvers.routing.kernels.chance import uniform
from solvers.routing.kernels.layout import LISTED, SHORTLIST, Array, Fleet, Model
from solvers.routing.kernels.limits import work_after_insertion
from solvers.routing.kernels.loads import has_room
from solvers.routing.kernels.routes import allows, insert, is_feasible, open_route
from solvers.routing.kernels.windows import earliest_start

NOWHERE = -1
NEW_ROUTE = -2
Place = tuple[float, int, int]  # cost, row and position to follow; or cost, NEW_ROUTE and kind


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


@expanded
def confirmed_cost(model: Model, fleet: Fleet, row: int, after: int, order: int) -> float:
    draft = drafts.with_order(model, fleet, row, after, order)
    return draft.cost - fleet.routes[row].cost if is_feasible(draft) else math.inf


@helper
def best_place(
    model: Model, fleet: Fleet, order: int, rows: Array, limit: float, blink: float, random: Array
) -> Place:
    """The cheapest place under `limit` in these rows or on a new route, blinking at some."""
    careful = False  # at first only the winner is confirmed
    while True:
        best = (limit, NOWHERE, 0)
        for kind in range(len(model.kinds)):
            if model.alone[order, kind] < best[0] and fleet.idle[kind] > 0:
                best = (model.alone[order, kind], NEW_ROUTE, kind)
        for row in rows:
            if may_take(model, fleet, row, order):
                best = better_place(model, fleet, order, row, best, careful, blink, random)
        _, row, after = best
        if careful or row < 0 or not needs_confirming(model, fleet, row):
            return best
        if confirmed_cost(model, fleet, row, after, order) < math.inf:
            return best
        careful = True


@expanded
def better_place(
    model: Model,
    fleet: Fleet,
    order: int,
    row: int,
    best: Place,
    careful: bool,
    blink: float,
    random: Array,
) -> Place:
    route, visits, node = fleet.routes[row], fleet.visits[row], model.nodes[order]
    kind = model.kinds[route.kind]
    arriving, leaving = model.tables[kind.distance_to, order], model.tables[kind.distance, order]
    per_metre, timed, hourly = kind.per_metre, kind.timed, kind.per_second > 0
    done, closes = node.opens + node.service, node.closes
    for after in range(kind.locked, route.size + 1):
        before, following = visits[after], visits[after + 1]
        if timed and following.start_by < done:
            continue
        if timed and before.leaves > closes:
            break
        detour = arriving[before.node] + leaving[following.node] - before.distance
        if not (hourly or per_metre * detour < best[0]):
            continue
        cost = insertion_cost(model, fleet, row, after, order, detour)
        if cost < best[0] and kind.inexact and (careful or hourly):
            cost = confirmed_cost(model, fleet, row, after, order)
        if cost < best[0] and uniform(random) >= blink:
            best = (cost, row, after)
    return best


@inlined
def shortlist_rows(fleet: Fleet, known: int, neighbours: Array) -> int:
    """Keep the shortlist's first `known` rows, add these neighbours' routes, and count them."""
    shortlist, listed = fleet.rows[SHORTLIST], fleet.rows[LISTED]
    for row in shortlist[:known]:
        listed[row] = 1
    count, spare = known, len(listed) - 1
    listed[spare] = 1
    for order in neighbours:  # without branches, which could not be predicted
        row = fleet.route_of[order] if fleet.route_of[order] >= 0 else spare
        shortlist[count] = row
        count += 1 - listed[row]
        listed[row] = 1
    for row in shortlist[:count]:
        listed[row] = 0
    return count


@inlined
def needs_confirming(model: Model, fleet: Fleet, row: int) -> bool:
    kind = model.kinds[fleet.routes[row].kind]
    return bool(kind.inexact and kind.per_second == 0)


@expanded
def put(model: Model, fleet: Fleet, order: int, row: int, after: int) -> None:
    """Insert an order at a place that `best_place` returned."""
    if row == NEW_ROUTE:
        row, after = open_route(fleet, after), 0
    insert(model, fleet, row, after, order)
