"""Trying out a route in the fleet's spare row before anything is changed."""

from solvers.jit import expanded, helper, inlined
from solvers.routing.kernels.layout import Fleet, Model, Record
from solvers.routing.kernels.routes import allows, copy_route, draft_row, refresh_all


@inlined
def begin(fleet: Fleet, kind: int) -> None:
    draft = fleet.routes[draft_row(fleet)]
    draft.kind, draft.size = kind, 0


@inlined
def add(fleet: Fleet, order: int) -> None:
    draft = fleet.routes[draft_row(fleet)]
    draft.size += 1
    fleet.visits[draft_row(fleet), draft.size].node = order


@inlined
def extend(fleet: Fleet, row: int, first: int, last: int) -> None:
    for position in range(first, last + 1):
        add(fleet, fleet.visits[row, position].node)


@expanded
def finish(model: Model, fleet: Fleet) -> Record:
    refresh_all(model, fleet, draft_row(fleet))
    return fleet.routes[draft_row(fleet)]


@inlined
def is_allowed(model: Model, fleet: Fleet, row: int, first: int, kind: int) -> bool:
    """Whether a kind may serve a route's orders from position `first` on."""
    for position in range(first, fleet.routes[row].size + 1):
        if not allows(model, fleet.visits[row, position].node, kind):
            return False
    return True


@expanded
def with_order(model: Model, fleet: Fleet, row: int, after: int, order: int) -> Record:
    begin(fleet, fleet.routes[row].kind)
    extend(fleet, row, 1, after)
    add(fleet, order)
    extend(fleet, row, after + 1, fleet.routes[row].size)
    return finish(model, fleet)


@helper
def adopt(model: Model, fleet: Fleet, row: int) -> None:
    """Make the finished draft the route in this row."""
    copy_route(model, fleet, draft_row(fleet), fleet, row)
    fleet.routes[row].touched = True
