"""Judging one gap of a route for an order: by the labels, and then by a draft."""

import math

from solvers.jit import expanded, inlined
from solvers.routing.kernels import drafts
from solvers.routing.kernels.breaks import fits_with_breaks
from solvers.routing.kernels.layout import Fleet, Model
from solvers.routing.kernels.limits import work_after_insertion
from solvers.routing.kernels.loads import has_room
from solvers.routing.kernels.prices import price_of_work
from solvers.routing.kernels.routes import allows, is_feasible
from solvers.routing.kernels.sequence import may_follow
from solvers.routing.kernels.windows import earliest_start

NOWHERE = -1
NEW_ROUTE = -2
Place = tuple[float, int, int, int]  # cost, row, position to follow, shape; or NEW_ROUTE and kind
Detour = tuple[float, float, float, float]  # metres; seconds there and onward; earliest arrival


@inlined
def may_take(model: Model, fleet: Fleet, row: int, order: int) -> bool:
    route = fleet.routes[row]
    return (
        has_room(model, fleet, row, order) and route.size > 0 and allows(model, order, route.kind)
    )


@inlined
def direct(model: Model, fleet: Fleet, row: int, after: int, order: int, metres: float) -> Detour:
    kind, visits = model.kinds[fleet.routes[row].kind], fleet.visits[row]
    if not kind.timed:
        return metres, 0.0, 0.0, 0.0
    there = model.tables[kind.duration_to, order, visits[after].node]
    onward = model.tables[kind.duration, order, visits[after + 1].node]
    return metres, there, onward, visits[after].leaves + there


@inlined
def insertion_cost(
    model: Model, fleet: Fleet, row: int, after: int, order: int, detour: Detour, limit: float
) -> float:
    """In constant time; infinite if a rule is broken. For an `inexact` kind, a lower bound.

    A cost of `limit` or more is returned unchecked.
    """
    route, visits, node = fleet.routes[row], fleet.visits[row], model.nodes[order]
    kind = model.kinds[route.kind]
    metres, there, onward, arrival = detour
    cost: float = kind.per_metre * metres
    if kind.ordered and not (
        may_follow(model, visits[after].node, order)
        and may_follow(model, order, visits[after + 1].node)
    ):
        return math.inf
    if not kind.timed:
        return cost
    start = earliest_start(model.gaps, node, arrival)
    start_by = min(node.closes, visits[after + 1].start_by - onward - node.service)
    if not start <= start_by:
        return math.inf
    if kind.limited:
        stop = (there, start, start_by, node.service + onward)
        work = work_after_insertion(kind, route, visits, after, stop)
        if work > kind.max_work or route.distance + metres > kind.max_distance:
            return math.inf
        cost += price_of_work(kind, work, 0.0) - price_of_work(kind, route.work, 0.0)
    if kind.breaks and cost < limit:
        return cost if fits_with_breaks(model, fleet, row, after, node, there, onward) else math.inf
    return cost


@expanded
def confirmed_cost(
    model: Model, fleet: Fleet, row: int, after: int, order: int, shape: int
) -> float:
    draft = drafts.with_order(model, fleet, row, after, order, shape)
    return draft.cost - fleet.routes[row].cost if is_feasible(draft) else math.inf
