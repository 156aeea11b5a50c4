"""The best feasible insertion of an order: the primitive that all methods share."""

import math

import numpy as np

from solvers.chance import uniform
from solvers.jit import expanded, helper, inlined
from solvers.routing.kernels import drafts
from solvers.routing.kernels.drafts import DRAFTED, PLAIN
from solvers.routing.kernels.gaps import (
    NEW_ROUTE,
    NOWHERE,
    Place,
    confirmed_cost,
    direct,
    insertion_cost,
    may_take,
)
from solvers.routing.kernels.groups import better_place_for_group, draft_group
from solvers.routing.kernels.layout import LISTED, ONE, SHORTLIST, Array, Fleet, Model
from solvers.routing.kernels.pools import is_idle
from solvers.routing.kernels.reloading import better_place_in_trips
from solvers.routing.kernels.routes import insert, open_route


@helper
def best_place(
    model: Model, fleet: Fleet, order: int, rows: Array, limit: float, blink: float, random: Array
) -> Place:
    """The cheapest place under `limit` in these rows or on a new route, blinking at some.

    At first only the winner is confirmed by a draft. If it fails or costs more than its bound, a
    second pass confirms every place that might beat what is known.
    """
    known = (limit, NOWHERE, 0, PLAIN)
    for kind in range(len(model.kinds)):
        if model.alone[order, kind] < known[0] and is_idle(model, fleet, kind):
            known = (model.alone[order, kind], NEW_ROUTE, kind, PLAIN)
    if len(model.earlier) and model.terms[order].members > 1:
        for row in rows:
            known = better_place_for_group(model, fleet, order, row, known, blink, random)
        return known
    tried = (NOWHERE, 0, PLAIN)
    while True:
        best = known
        for row in rows:
            if model.in_trips and model.kinds[fleet.routes[row].kind].in_trips:
                best = better_place_in_trips(model, fleet, order, row, best, tried, blink, random)
            elif may_take(model, fleet, row, order):
                best = better_place(model, fleet, order, row, best, tried, blink, random)
        bound, row, after, shape = best
        if tried[0] != NOWHERE or row < 0 or not model.kinds[fleet.routes[row].kind].inexact:
            return best
        cost = confirmed_cost(model, fleet, row, after, order, shape)
        if cost <= bound + 1e-7:
            return cost, row, after, DRAFTED
        if cost < known[0]:
            known = (cost, row, after, shape)
        tried = (row, after, shape)


@expanded
def better_place(
    model: Model,
    fleet: Fleet,
    order: int,
    row: int,
    best: Place,
    tried: tuple[int, int, int],
    blink: float,
    random: Array,
) -> Place:
    route, visits, node = fleet.routes[row], fleet.visits[row], model.nodes[order]
    kind = model.kinds[route.kind]
    arriving, leaving = model.tables[kind.distance_to, order], model.tables[kind.distance, order]
    per_metre, paid = kind.per_metre, kind.paid
    first, end = np.uint64(kind.locked), np.uint64(route.size + 1)
    if kind.timed:  # both labels rise along the route
        while first < end and visits[first + ONE].start_by < node.opens + node.service:
            first += ONE
        while first < end and visits[end - ONE].leaves > node.closes:
            end -= ONE
    for gap in range(first, end):
        before, following = visits[gap], visits[gap + ONE]
        metres = arriving[before.node] + leaving[following.node] - before.distance
        if not (paid or per_metre * metres < best[0]):
            continue
        after: int = np.int64(gap)  # type: ignore[assignment]
        detour = direct(model, fleet, row, after, order, metres)
        cost = insertion_cost(model, fleet, row, after, order, detour, best[0])
        if cost < best[0] and tried[0] != NOWHERE and kind.inexact:
            if tried == (row, after, PLAIN):
                continue
            cost = confirmed_cost(model, fleet, row, after, order, PLAIN)
        if cost < best[0] and uniform(random) >= blink:
            best = (cost, row, after, PLAIN)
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
def worth(model: Model, order: int) -> float:
    """The most that serving an order's group may cost: what a carrier asks for it."""
    if not model.hands_over or model.nodes[order].weight > 0:
        return math.inf
    terms, price = model.terms[order], 0.0
    for index in range(terms.first_member, terms.first_member + terms.members):
        price += model.terms[model.members[index]].carrier_price
    return price


@expanded
def put(model: Model, fleet: Fleet, order: int, place: Place) -> None:
    """Insert an order's group at a place that `best_place` has just returned."""
    _, row, after, shape = place
    if row == NEW_ROUTE:
        row, after = open_route(fleet, after), 0
    kind = model.kinds[fleet.routes[row].kind]
    if shape == DRAFTED:
        drafts.adopt(model, fleet, row)
    elif kind.in_trips or (kind.ordered and model.terms[order].members > 1):
        put_by_draft(model, fleet, order, row, after, shape)
    else:
        insert(model, fleet, row, after, order)


@helper
def put_by_draft(model: Model, fleet: Fleet, order: int, row: int, after: int, shape: int) -> None:
    route = fleet.routes[row]
    if route.size == 0:
        drafts.alone(model, fleet, order, route.kind)
    elif model.terms[order].members > 1:
        draft_group(model, fleet, order, row, after, shape, fleet.spread[1])
    else:
        drafts.with_order(model, fleet, row, after, order, shape)
    drafts.adopt(model, fleet, row)
