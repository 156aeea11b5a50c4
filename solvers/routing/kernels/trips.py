"""The rules of a route's halts: reloads between trips, goods that are not ready, passing points."""

from solvers.jit import helper, inlined
from solvers.routing.kernels.layout import RELOAD, VIA, Array, Model, Record


@inlined
def is_reload(model: Model, node: int) -> bool:
    return bool(node >= model.orders and model.terms[node].role == RELOAD)


@inlined
def end_of_trip(model: Model, route: Record, visits: Array, start: int) -> int:
    """The position of the next reload after `start`, or that of the route's end."""
    end = start + 1
    while end <= route.size and not is_reload(model, visits[end].node):
        end += 1
    return end


@helper
def settle_trips(model: Model, route: Record, visits: Array) -> bool:
    """Drop empty trips, and make each trip wait for its goods. False if a rule is broken.

    A reload waits by becoming the node that opens when the trip's last order is released.
    """
    kind = model.kinds[route.kind]
    size, start, trips, passed = 0, 0, 0, 0
    rank, is_empty, in_order = 0, True, True
    for position in range(1, route.size + 1):
        node = visits[position].node
        terms = model.terms[node]
        if terms.role == RELOAD and is_empty:
            continue
        size += 1
        visits[size].node = node
        if terms.role == RELOAD:
            start, rank, is_empty = size, 0, True
        elif terms.role == VIA:
            in_order &= node == kind.first_via + passed
            passed += 1
        else:
            trips, is_empty = trips + is_empty, False
            if start:
                rank = max(rank, terms.release_rank)
                visits[start].node = kind.reload + rank
            else:
                route.opens = max(route.opens, terms.release)
    if is_empty and start:
        size -= 1
        for position in range(start, size + 1):
            visits[position].node = visits[position + 1].node
    route.size = size if trips else 0
    in_order &= passed == kind.vias and trips <= kind.max_trips
    return bool(in_order and route.opens <= kind.leaves_by)
