"""Exchanging the tails of two routes (2-opt*), which moves more than any string can."""

import math

from solvers.jit import expanded, helper, inlined
from solvers.routing.kernels import drafts
from solvers.routing.kernels.layout import Array, Fleet, Model
from solvers.routing.kernels.pools import engage, is_idle, release
from solvers.routing.kernels.routes import is_feasible, open_route, refresh_all


@inlined
def cheapest_exchange(model: Model, fleet: Fleet, cuts: Array) -> tuple[int, int]:
    """The route and position whose tail looks best to trade for the one behind the first cut.

    Only an estimate, from the labels and the first unit of load. The row is -1 if none will do.
    """
    row, cut = cuts[0, 0], cuts[0, 1]
    route, head, tail = fleet.routes[row], fleet.visits[row, cut], fleet.visits[row, cut + 1]
    kind = model.kinds[route.kind]
    tail_load = 0.0
    for position in range(cut + 1, route.size + 1):
        tail_load += model.nodes[fleet.visits[row, position].node].load
    best, best_row, best_cut = math.inf, -1, 0
    for index in range(1, len(cuts)):
        other, visits = fleet.routes[cuts[index, 0]], fleet.visits[cuts[index, 0]]
        extra_load = -tail_load  # for the first route
        for at in range(other.size, model.kinds[other.kind].locked - 1, -1):
            before, following = visits[at], visits[at + 1]
            extra_load += model.nodes[following.node].load
            changes_nothing = (at == other.size and cut == route.size) or at == cut == 0
            fits = kind.max_trips > 1 or -other.room <= extra_load <= route.room
            if changes_nothing or other.size == 0 or not fits:
                continue
            ours, theirs = (head.node, following.node), (tail.node, before.node)
            detour = model.tables[kind.distance][ours] + model.tables[kind.distance_to][theirs]
            if not detour - before.distance < best:
                continue
            if kind.timed and (
                head.leaves + model.tables[kind.duration][ours] > following.start_by
                or before.leaves + model.tables[kind.duration_to][theirs] > tail.start_by
            ):
                continue
            best, best_row, best_cut = detour - before.distance, cuts[index, 0], at
    return best_row, best_cut


@helper
def exchange_tails(model: Model, fleet: Fleet, cuts: Array, alone: bool) -> None:
    """Trade the tail behind the first cut with another cut route's, or send it off `alone`."""
    row, cut = cuts[0, 0], cuts[0, 1]
    route = fleet.routes[row]
    if route.size == 0:
        return
    if not alone:
        other, other_cut = cheapest_exchange(model, fleet, cuts)
    elif is_idle(model, fleet, route.kind) and 0 < cut < route.size:
        other, other_cut = open_route(fleet, route.kind), 0
    else:
        return
    if other < 0 or not (
        can_join(model, fleet, other, other_cut, row, cut)
        and can_join(model, fleet, row, cut, other, other_cut)
    ):
        return
    # The draft now holds the first route, so the other is rebuilt in place.
    partner = fleet.routes[other]
    for position in range(cut + 1, route.size + 1):
        order = fleet.visits[row, position].node
        fleet.visits[other, other_cut + position - cut].node = order
        fleet.route_of[order] = other
    if partner.size:
        release(model, fleet, partner.kind)
    partner.size, partner.touched = other_cut + route.size - cut, True
    refresh_all(model, fleet, other)
    if partner.size:
        engage(model, fleet, partner.kind)
    drafts.adopt(model, fleet, row)


@expanded
def can_join(model: Model, fleet: Fleet, head: int, cut: int, tail: int, tail_cut: int) -> bool:
    kind, tail_size = fleet.routes[head].kind, fleet.routes[tail].size
    too_long = cut + tail_size - tail_cut + 3 > fleet.visits.shape[1]
    if too_long or not drafts.is_allowed(model, fleet, tail, tail_cut + 1, kind):
        return False
    drafts.begin(fleet, kind)
    drafts.extend(fleet, head, 1, cut)
    drafts.extend(fleet, tail, tail_cut + 1, tail_size)
    return is_feasible(drafts.finish(model, fleet))
