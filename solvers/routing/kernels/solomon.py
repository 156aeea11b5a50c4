"""Solomon's insertion criteria, with the thesis' three phases (3.1.3 and 4.2.3)."""

import math
from typing import NamedTuple

from solvers.jit import expanded, helper, inlined, scalar_kernel
from solvers.routing.kernels.drafts import PLAIN
from solvers.routing.kernels.gaps import NEW_ROUTE, confirmed_cost, direct, insertion_cost, may_take
from solvers.routing.kernels.layout import ABSENT, Array, Fleet, Model, record
from solvers.routing.kernels.pools import is_idle
from solvers.routing.kernels.reference import by_reference
from solvers.routing.kernels.routes import insert, open_route, rows_in_use
from solvers.routing.kernels.windows import earliest_start

COMPACT, COMPLETE, SEQUENTIAL = 0, 1, 2
CRITERIA = record(
    distance_weight="f8",
    delay_weight="f8",  # in metres for a second
    depot_weight="f8",
    shortcut_weight="f8",
)
OFFER = record(cost="f8", after="i8")  # an order's best place on one route, by the first criterion


class Construction(NamedTuple):
    criteria: Array
    offers: Array  # [order, row]
    best_row: Array  # [order]
    depot_distance: Array  # [order]
    seed_rank: Array  # [order]: the lowest opens the next route
    opening_kinds: Array  # the kinds in the order in which they get routes
    near: Array  # [node, rank]: its nearest orders


@scalar_kernel
def construct(
    model: Model,
    fleet: Fleet,
    work: Construction,
    phase: int,
    orders: Array,
    steps: int,
    resumed: bool,
) -> bool:
    """Insert up to `steps` of these orders, and tell whether the phase is over."""
    model, fleet, work = by_reference(model), by_reference(fleet), by_reference(work)
    for row in range(0 if resumed else rows_in_use(fleet)):
        update_offers(model, fleet, work, phase, orders, row)
    for _ in range(steps):
        order, row, after = choose(model, fleet, work, phase, orders)
        if order == ABSENT:
            return True
        if row == NEW_ROUTE:
            row, after = open_route(fleet, after), 0
        insert(model, fleet, row, after, order)
        update_offers(model, fleet, work, phase, orders, fleet.route_of[order])
    return False


@inlined
def choose(
    model: Model, fleet: Fleet, work: Construction, phase: int, orders: Array
) -> tuple[int, int, int]:
    """The order that gains most from joining a route; failing that, the seed of a new one."""
    chosen, chosen_row, chosen_after, best = ABSENT, 0, 0, -math.inf
    for order in orders:
        if fleet.route_of[order] != ABSENT:
            continue
        row = work.best_row[order]
        offer, outward = work.offers[order, row], work.depot_distance[order]
        gain = work.criteria[0].depot_weight * outward - offer.cost
        if gain > best and not (phase == COMPACT and offer.cost > 2 * outward):
            chosen, chosen_row, chosen_after, best = order, row, offer.after, gain
    if chosen != ABSENT or phase == COMPLETE:
        return chosen, chosen_row, chosen_after
    for order in orders:
        if fleet.route_of[order] == ABSENT and -work.seed_rank[order] > best:
            for kind in work.opening_kinds:
                if is_idle(model, fleet, kind) and model.alone[order, kind] < math.inf:
                    chosen, chosen_after, best = order, kind, -work.seed_rank[order]
                    break
    return chosen, NEW_ROUTE, chosen_after


@helper
def update_offers(
    model: Model, fleet: Fleet, work: Construction, phase: int, orders: Array, row: int
) -> None:
    for order in orders:
        if fleet.route_of[order] != ABSENT:
            continue
        offers = work.offers[order]
        before = offers[row].cost
        offers[row].cost, offers[row].after = best_offer(model, fleet, work, phase, order, row)
        if work.best_row[order] == row and offers[row].cost > before:
            for other in range(rows_in_use(fleet)):
                if offers[other].cost < offers[work.best_row[order]].cost:
                    work.best_row[order] = other
        elif offers[row].cost < offers[work.best_row[order]].cost:
            work.best_row[order] = row


@expanded
def best_offer(
    model: Model, fleet: Fleet, work: Construction, phase: int, order: int, row: int
) -> tuple[float, int]:
    best, best_after = math.inf, 0
    if not may_take(model, fleet, row, order):
        return best, best_after
    route, visits, criteria = fleet.routes[row], fleet.visits[row], work.criteria[0]
    kind = model.kinds[route.kind]
    for after in range(kind.locked, route.size + 1):
        before, following = visits[after], visits[after + 1]
        if phase == COMPACT and not (
            is_near(work.near, before.node, order) or is_near(work.near, following.node, order)
        ):
            continue
        via = model.tables[kind.distance_to, order, before.node]
        via += model.tables[kind.distance, order, following.node]
        cost = criteria.distance_weight * (via - criteria.shortcut_weight * before.distance)
        cost += criteria.delay_weight * delay(model, fleet, row, after, order)
        detour = direct(model, fleet, row, after, order, via - before.distance)
        if (
            cost < best
            and insertion_cost(model, fleet, row, after, order, detour, math.inf) < math.inf
            and not (
                kind.inexact and confirmed_cost(model, fleet, row, after, order, PLAIN) == math.inf
            )
        ):
            best, best_after = cost, after
    return best, best_after


@inlined
def delay(model: Model, fleet: Fleet, row: int, after: int, order: int) -> float:
    """How much later the next service starts, breaks aside."""
    kind = model.kinds[fleet.routes[row].kind]
    before, following = fleet.visits[row, after], fleet.visits[row, after + 1].node
    leaves = before.leaves if kind.timed else 0.0
    there = model.tables[kind.duration_to, order, before.node]
    start = earliest_start(model.gaps, model.nodes[order], leaves + there)
    ready = start + model.nodes[order].service + model.tables[kind.duration, order, following]
    old = earliest_start(model.gaps, model.nodes[following], leaves + before.duration)
    return earliest_start(model.gaps, model.nodes[following], ready) - old


@inlined
def is_near(near: Array, node: int, order: int) -> bool:
    found = False
    for rank in range(near.shape[1]):
        found |= near[node, rank] == order
    return found
