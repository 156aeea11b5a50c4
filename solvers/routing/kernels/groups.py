"""Insertion of the orders that precedences tie together: all on one route, or none."""

import math

from solvers.chance import uniform
from solvers.jit import helper, inlined
from solvers.routing.kernels import drafts
from solvers.routing.kernels.drafts import PLAIN, RELOAD_AFTER, RELOAD_BEFORE, SHAPES
from solvers.routing.kernels.gaps import Place, direct, insertion_cost, may_take
from solvers.routing.kernels.layout import Array, Fleet, Model
from solvers.routing.kernels.routes import allows, is_feasible
from solvers.routing.kernels.trips import is_reload

MOST_STEPS, MOST_DRAFTS = 2000, 40  # on one route, for one sequence of the group


@helper
def better_place_for_group(
    model: Model, fleet: Fleet, order: int, row: int, best: Place, blink: float, random: Array
) -> Place:
    """The place names one of the group's sequences, and `fleet.spread[1]` has its gaps."""
    route, terms = fleet.routes[row], model.terms[order]
    kind = model.kinds[route.kind]
    if route.size == 0 or not allows(model, order, route.kind) or uniform(random) < blink:
        return best
    for sequence in range(terms.sequences):
        first = terms.first_member + sequence * terms.members
        members = model.members[first : first + terms.members]
        has_room = True
        for member in members:
            has_room &= may_take(model, fleet, row, member)
        if has_room:
            best = spread_over_gaps(model, fleet, members, row, sequence, best)
        for after in range(kind.locked, route.size + 1 if kind.max_trips > 1 else 0):
            begins_trip = after == 0 or is_reload(model, fleet.visits[row, after].node)
            if begins_trip or after == route.size:
                for index in range(terms.members):
                    fleet.spread[0, index] = after
                shape = RELOAD_AFTER if begins_trip else RELOAD_BEFORE
                for cut in range(drafts.count_cuts(model, order, route.kind)):
                    with_cut = shape + SHAPES * cut
                    best = better_draft(model, fleet, order, row, sequence, with_cut, best)
    return best


@inlined
def spread_over_gaps(
    model: Model, fleet: Fleet, members: Array, row: int, sequence: int, best: Place
) -> Place:
    """Depth first, each member in its predecessor's gap or a later one, while that may pay."""
    route, gaps = fleet.routes[row], fleet.spread[0]
    depth, drafted, gaps[0] = 0, 0, model.kinds[route.kind].locked - 1
    for _ in range(MOST_STEPS):
        gaps[depth] += 1
        if gaps[depth] > route.size:
            depth -= 1
        elif not bound(model, fleet, members, row, depth, best[0]) < best[0]:
            continue
        elif depth < len(members) - 1:
            depth += 1
            gaps[depth] = gaps[depth - 1] - 1
        else:
            best = better_draft(model, fleet, members[0], row, sequence, PLAIN, best)
            drafted += 1
        if depth < 0 or drafted == MOST_DRAFTS:
            break
    return best


@inlined
def bound(model: Model, fleet: Fleet, members: Array, row: int, depth: int, limit: float) -> float:
    """What the detours up to this member cost; infinite if it alone would not fit its gap."""
    kind, visits, gaps = model.kinds[fleet.routes[row].kind], fleet.visits[row], fleet.spread[0]
    distance, metres = model.tables[kind.distance], 0.0
    for index in range(depth + 1):
        shares_gap = index > 0 and gaps[index] == gaps[index - 1]
        origin = members[index - 1] if shares_gap else visits[gaps[index]].node
        member, target = members[index], visits[gaps[index] + 1].node
        metres += distance[origin, member] + distance[member, target] - distance[origin, target]
    cost: float = kind.per_metre * metres
    if cost < limit:
        detour = direct(model, fleet, row, gaps[depth], members[depth], 0.0)
        if (
            insertion_cost(model, fleet, row, gaps[depth], members[depth], detour, limit)
            == math.inf
        ):
            return math.inf
    return cost


@helper
def better_draft(
    model: Model, fleet: Fleet, order: int, row: int, sequence: int, shape: int, best: Place
) -> Place:
    cost = draft_group(model, fleet, order, row, sequence, shape, fleet.spread[0])
    if not cost < best[0]:
        return best
    for index in range(model.terms[order].members):
        fleet.spread[1, index] = fleet.spread[0, index]
    return cost, row, sequence, shape


@helper
def draft_group(
    model: Model, fleet: Fleet, order: int, row: int, sequence: int, shape: int, gaps: Array
) -> float:
    """Draft the route with each member in its gap, and return what that adds, or infinity."""
    route, terms = fleet.routes[row], model.terms[order]
    drafts.begin(fleet, route.kind)
    copied, cut, shape = 0, shape // SHAPES, shape % SHAPES
    for index in range(terms.members):
        drafts.extend(fleet, row, copied + 1, gaps[index])
        copied = gaps[index]
        if index == 0 and shape == RELOAD_BEFORE:
            drafts.add(fleet, model.kinds[route.kind].reload)
        drafts.add_member(model, fleet, order, sequence, index, cut)
    if shape == RELOAD_AFTER:
        drafts.add(fleet, model.kinds[route.kind].reload)
    drafts.extend(fleet, row, copied + 1, route.size)
    draft = drafts.finish(model, fleet)
    return draft.cost - route.cost if is_feasible(draft) else math.inf
