"""Routes in and out of a fleet, as flat arrays."""

from solvers.jit import scalar_kernel
from solvers.routing.kernels import drafts
from solvers.routing.kernels.gaps import NOWHERE
from solvers.routing.kernels.layout import ABSENT, ALL, Array, Fleet, Model
from solvers.routing.kernels.placing import best_place, put, worth
from solvers.routing.kernels.reference import by_reference
from solvers.routing.kernels.routes import allows, open_route, rows_in_use


@scalar_kernel
def load_routes(model: Model, fleet: Fleet, flat: Array) -> None:
    """Read each route as its kind, its size and its nodes."""
    model, fleet = by_reference(model), by_reference(fleet)
    at = 0
    while at < len(flat):
        kind, size = flat[at], flat[at + 1]
        drafts.begin(fleet, kind)
        for index in range(at + 2, at + 2 + size):
            drafts.add(fleet, flat[index])
        drafts.finish(model, fleet)
        drafts.adopt(model, fleet, open_route(fleet, kind))
        at += 2 + size


@scalar_kernel
def price_lone_orders(model: Model, fleet: Fleet) -> None:
    """Fill in `model.alone` wherever it is not forbidden."""
    model, fleet = by_reference(model), by_reference(fleet)
    for order in range(model.orders):
        for kind in range(len(model.kinds)):
            if allows(model, order, kind):
                model.alone[order, kind] = drafts.alone(model, fleet, order, kind)


@scalar_kernel
def insert_each(model: Model, fleet: Fleet, orders: Array, random: Array) -> int:
    """Put each absent order in its best place, if that is worth it, and count those put."""
    model, fleet = by_reference(model), by_reference(fleet)
    inserted = 0
    for order in orders:
        if fleet.route_of[order] == ABSENT:
            rows = fleet.rows[ALL, : rows_in_use(fleet)]
            place = best_place(model, fleet, order, rows, worth(model, order), 0.0, random)
            if place[1] != NOWHERE:
                put(model, fleet, order, place)
                inserted += 1
    return inserted
