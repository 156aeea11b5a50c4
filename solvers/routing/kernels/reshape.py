"""Changes of vehicle, and new routes, that putting orders back one by one would never make."""

from solvers.jit import helper, inlined
from solvers.routing.kernels import drafts
from solvers.routing.kernels.chance import below
from solvers.routing.kernels.layout import ABSENT, Array, Fleet, Model
from solvers.routing.kernels.routes import allows, is_feasible, open_route


@helper
def fits_kind(model: Model, fleet: Fleet, row: int, kind: int) -> bool:
    """Draft the route for another kind of vehicle."""
    if fleet.loads[row, 0] > model.capacity[kind, 0] or not drafts.is_allowed(
        model, fleet, row, 1, kind
    ):
        return False
    drafts.begin(fleet, kind)
    drafts.extend(fleet, row, 1, fleet.routes[row].size)
    return is_feasible(drafts.finish(model, fleet))


@helper
def change_kind(model: Model, fleet: Fleet, row: int, other: int, random: Array) -> None:
    """Give a route a random idle vehicle, or else exchange vehicles with the other route."""
    route, partner = fleet.routes[row], fleet.routes[other]
    kind, own = below(random, len(model.kinds)), route.kind
    if route.size == 0:
        return
    if kind != own and fleet.idle[kind] > 0:
        if fits_kind(model, fleet, row, kind):
            drafts.adopt(model, fleet, row)
    elif (
        partner.size
        and partner.kind != own
        and fits_kind(model, fleet, other, own)
        and fits_kind(model, fleet, row, partner.kind)
    ):
        drafts.adopt(model, fleet, row)
        fits_kind(model, fleet, other, own)
        drafts.adopt(model, fleet, other)


@inlined
def saving_by_kind(model: Model, fleet: Fleet, row: int, kind: int) -> float:
    """What an idle vehicle of this kind might save on a route, judged by its prices alone."""
    route, prices = fleet.routes[row], model.kinds[kind]
    if fleet.idle[kind] <= 0 or route.size == 0 or fleet.loads[row, 0] > model.capacity[kind, 0]:
        return 0.0
    cost = prices.fixed_cost + prices.per_metre * route.distance + prices.per_second * route.work
    return float(route.cost - cost)


@helper
def take_cheapest_kind(model: Model, fleet: Fleet, row: int) -> None:
    for kind in range(len(model.kinds)):
        if (
            saving_by_kind(model, fleet, row, kind) > 1e-9
            and fits_kind(model, fleet, row, kind)
            and fleet.routes[-1].cost < fleet.routes[row].cost
        ):
            drafts.adopt(model, fleet, row)


@helper
def open_in_company(model: Model, fleet: Fleet, order: int, others: Array, random: Array) -> None:
    """Try a new route through a few absent orders: some can be reached only by way of others."""
    kind = below(random, len(model.kinds))
    if fleet.idle[kind] <= 0 or not allows(model, order, kind):
        return
    drafts.begin(fleet, kind)
    drafts.add(fleet, order)
    draft, visits = fleet.routes[-1], fleet.visits[-1]
    most = min(2 + below(random, 3), fleet.visits.shape[1] - 3)
    offset = below(random, len(others))
    for index in range(len(others)):
        other = others[(index + offset) % len(others)]
        free = other != order and fleet.route_of[other] == ABSENT
        if free and draft.size < most and allows(model, other, kind):
            drafts.add(fleet, other)
            swap = 1 + below(random, draft.size)
            visits[draft.size].node = visits[swap].node
            visits[swap].node = other
    if is_feasible(drafts.finish(model, fleet)):
        drafts.adopt(model, fleet, open_route(fleet, kind))
