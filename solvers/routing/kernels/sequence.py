"""The rules on the order of stops: precedences, and orders that must be first or last."""

from solvers.jit import helper, inlined
from solvers.routing.kernels.layout import FIRST, LAST, Array, Model, Record


@helper
def keeps_order(model: Model, route: Record, visits: Array) -> bool:
    awaited = 0  # orders that must still come
    place, moved_on, ending = -1, False, False
    for position in range(1, route.size + 1):
        node = visits[position].node
        if node >= model.orders:
            continue
        terms, moves = model.terms[node], place >= 0 and model.nodes[node].place != place
        place, moved_on = model.nodes[node].place, moved_on or moves
        if (moved_on and terms.position == FIRST) or (moves and ending):
            return False
        ending = ending or terms.position == LAST
        awaited += terms.later
        for link in range(terms.first_link, terms.end_link):
            before = position - 1
            while before and visits[before].node != model.earlier[link]:
                before -= 1
            if before == 0:
                return False
            awaited -= 1
    return awaited == 0


@inlined
def may_follow(model: Model, node: int, following: int) -> bool:
    """A quick test of two neighbours, which `keeps_order` has to confirm."""
    return bool(
        max(node, following) >= model.orders
        or (model.terms[node].position != LAST and model.terms[following].position != FIRST)
        or model.nodes[node].place == model.nodes[following].place
    )
