"""Improving the order of one route's stops with 2-opt and Or-opt (thesis 3.2)."""

from solvers.jit import expanded, helper, scalar_kernel
from solvers.routing.kernels import drafts
from solvers.routing.kernels.layout import Fleet, Model
from solvers.routing.kernels.reference import by_reference
from solvers.routing.kernels.routes import rows_in_use

GAIN = 1e-7
LONGEST_CHAIN = 3


@expanded
def adopt_if_better(model: Model, fleet: Fleet, row: int) -> bool:
    """Better is cheaper, with no rule broken further than it already is."""
    route, draft = fleet.routes[row], drafts.finish(model, fleet)
    better: bool = (
        draft.cost < route.cost - GAIN
        and draft.lateness <= route.lateness
        and draft.overtime <= route.overtime
        and draft.overload <= route.overload
    )
    if better:
        drafts.adopt(model, fleet, row)
    return better


@helper
def two_opt(model: Model, fleet: Fleet, row: int) -> bool:
    """Reverse the first stretch whose reversal is better, if there is one."""
    route, visits = fleet.routes[row], fleet.visits[row]
    kind = model.kinds[route.kind]
    distance = model.tables[kind.distance]
    for first in range(kind.locked + 1, route.size):
        before, head = visits[first - 1], visits[first].node
        inside = 0.0  # what driving the stretch backward adds
        for last in range(first + 1, route.size + 1):
            tail, previous = visits[last], visits[last - 1]
            inside += distance[tail.node, previous.node] - previous.distance
            ends = distance[before.node, tail.node] + distance[head, visits[last + 1].node]
            if not inside + ends - before.distance - tail.distance < -GAIN:
                continue
            drafts.begin(fleet, route.kind)
            drafts.extend(fleet, row, 1, first - 1)
            for position in range(last, first - 1, -1):
                drafts.add(fleet, visits[position].node)
            drafts.extend(fleet, row, last + 1, route.size)
            if adopt_if_better(model, fleet, row):
                return True
    return False


@helper
def or_opt(model: Model, fleet: Fleet, row: int) -> bool:
    """Move the first chain of up to three stops that is better elsewhere in the route."""
    route, visits = fleet.routes[row], fleet.visits[row]
    kind = model.kinds[route.kind]
    distance = model.tables[kind.distance]
    for first in range(kind.locked + 1, route.size + 1):
        for last in range(first, min(first + LONGEST_CHAIN, route.size + 1)):
            before, head, tail = visits[first - 1], visits[first], visits[last]
            saved = before.distance + tail.distance - distance[before.node, visits[last + 1].node]
            for after in range(kind.locked, route.size + 1):
                here, following = visits[after], visits[after + 1]
                added = distance[here.node, head.node] + distance[tail.node, following.node]
                if first - 1 <= after <= last or not added - here.distance - saved < -GAIN:
                    continue
                drafts.begin(fleet, route.kind)
                for position in range(route.size + 1):
                    if position and not first <= position <= last:
                        drafts.add(fleet, visits[position].node)
                    if position == after:
                        drafts.extend(fleet, row, first, last)
                if adopt_if_better(model, fleet, row):
                    return True
    return False


@scalar_kernel
def reorder_routes(model: Model, fleet: Fleet, moves: int) -> bool:
    """Make up to `moves` improvements, and tell whether every route is now a local optimum."""
    model, fleet = by_reference(model), by_reference(fleet)
    for row in range(rows_in_use(fleet)):
        while two_opt(model, fleet, row) or or_opt(model, fleet, row):
            moves -= 1
            if moves == 0:
                return False
    return True
