"""Trying out a route in the fleet's spare row before anything is changed."""

import math

from solvers.jit import expanded, helper, inlined
from solvers.routing.kernels.layout import Fleet, Model, Record
from solvers.routing.kernels.routes import allows, copy_route, draft_row, is_feasible, refresh_all

PLAIN, RELOAD_BEFORE, RELOAD_AFTER = 0, 1, 2  # the shapes of an insertion
DRAFTED = 3  # in place of a shape: the draft holds the route as it would be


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
    """Whether a kind may make a route's stops from position `first` on."""
    for position in range(first, fleet.routes[row].size + 1):
        if not allows(model, fleet.visits[row, position].node, kind):
            return False
    return True


@expanded
def with_order(model: Model, fleet: Fleet, row: int, after: int, order: int, shape: int) -> Record:
    kind = fleet.routes[row].kind
    begin(fleet, kind)
    extend(fleet, row, 1, after)
    if shape == RELOAD_BEFORE:
        add(fleet, model.kinds[kind].reload)
    add(fleet, order)
    if shape == RELOAD_AFTER:
        add(fleet, model.kinds[kind].reload)
    extend(fleet, row, after + 1, fleet.routes[row].size)
    return finish(model, fleet)


@helper
def alone(model: Model, fleet: Fleet, order: int, kind: int) -> float:
    """Draft the cheapest route for just this order's group, and return its cost or infinity."""
    terms, vehicle = model.terms[order], model.kinds[kind]
    ways = terms.sequences * (vehicle.vias + 1)
    best, best_way = math.inf, 0
    for attempt in range(ways + (ways > 1)):  # the last repeats the best
        way = attempt if attempt < ways else best_way
        first = terms.first_member + way % terms.sequences * terms.members
        begin(fleet, kind)
        for passed in range(vehicle.vias + 1):
            for index in range(terms.members if passed == way // terms.sequences else 0):
                add(fleet, model.members[first + index])
            if passed < vehicle.vias:
                add(fleet, vehicle.first_via + passed)
        draft = finish(model, fleet)
        if is_feasible(draft) and draft.cost < best:
            best, best_way = draft.cost, way
    return best


@helper
def adopt(model: Model, fleet: Fleet, row: int) -> None:
    """Make the finished draft the route in this row."""
    copy_route(model, fleet, draft_row(fleet), fleet, row)
    fleet.routes[row].touched = True
