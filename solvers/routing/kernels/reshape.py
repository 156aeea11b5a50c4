"""Changes of vehicle or driver, and new routes, that single insertions would never make."""

from solvers.chance import below
from solvers.jit import helper, inlined
from solvers.routing.kernels import drafts
from solvers.routing.kernels.layout import ABSENT, Array, Fleet, Model, Record
from solvers.routing.kernels.pools import can_switch, is_idle, with_driver_of
from solvers.routing.kernels.prices import price_of_work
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
    """Give a route a random idle vehicle or driver, or else trade with the other route.

    They trade the vehicle, the driver or both.
    """
    route, partner = fleet.routes[row], fleet.routes[other]
    kind, own = below(random, len(model.kinds)), int(route.kind)
    if route.size == 0:
        return
    if can_switch(model, fleet, own, kind):
        if fits_kind(model, fleet, row, kind):
            drafts.adopt(model, fleet, row)
        return
    if partner.size == 0 or partner.kind == own:
        return
    ours, theirs = int(partner.kind), own
    if model.kinds[ours].driver != model.kinds[own].driver and below(random, 3):
        ours, theirs = (
            with_driver_of(model, ours, own, kind),
            with_driver_of(model, own, ours, kind),
        )
        if below(random, 2):
            ours, theirs = theirs, ours
    if (
        min(ours, theirs) >= 0
        and fits_kind(model, fleet, other, theirs)
        and fits_kind(model, fleet, row, ours)
    ):
        drafts.adopt(model, fleet, row)
        fits_kind(model, fleet, other, theirs)
        drafts.adopt(model, fleet, other)


@inlined
def saving_by_kind(model: Model, fleet: Fleet, row: int, kind: int) -> float:
    """What an idle vehicle of this kind might save on a route, judged by its prices alone."""
    route = fleet.routes[row]
    too_small = fleet.loads[row, 0] > model.capacity[kind, 0]
    if route.size == 0 or too_small or not can_switch(model, fleet, route.kind, kind):
        return 0.0
    return list_price(model.kinds[route.kind], route) - list_price(model.kinds[kind], route)


@inlined
def list_price(kind: Record, route: Record) -> float:
    driven = kind.fixed_cost + kind.per_metre * route.distance
    return float(driven + price_of_work(kind, route.work, 0.0))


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
    if not is_idle(model, fleet, kind) or not allows(model, order, kind):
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
