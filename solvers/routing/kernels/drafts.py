"""Trying out a route in the fleet's spare row before anything is changed."""

import math

from solvers.jit import expanded, helper, inlined
from solvers.routing.kernels.layout import Fleet, Model, Record
from solvers.routing.kernels.routes import allows, copy_route, draft_row, is_feasible, refresh_all

PLAIN, RELOAD_BEFORE, RELOAD_AFTER = 0, 1, 2  # the shapes of an insertion
DRAFTED = 3  # in place of a shape: the draft holds the route as it would be
SHAPES = 4  # the shape of a group has its cut added, times this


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


@inlined
def count_cuts(model: Model, order: int, kind: int) -> int:
    """The ways to cut a group into trips: not at all, before one of its members, or before each."""
    terms, is_loaded = model.terms[order], False
    if terms.members == 1 or model.kinds[kind].max_trips == 1:
        return 1
    for member in model.members[terms.first_member : terms.first_member + terms.members]:
        is_loaded |= model.terms[member].release > 0
        for column in range(model.cargo.shape[1]):
            is_loaded |= model.cargo[member, column] > 0
    return int(terms.members + (terms.members > 2)) if is_loaded else 1


@inlined
def add_member(model: Model, fleet: Fleet, order: int, sequence: int, index: int, cut: int) -> None:
    """One of an order's group, after a reload if the cut falls before it."""
    terms = model.terms[order]
    before_each = cut == terms.members
    if index > 0 and (before_each or cut == index):
        add(fleet, model.kinds[fleet.routes[draft_row(fleet)].kind].reload)
    add(fleet, model.members[terms.first_member + sequence * terms.members + index])


@helper
def alone(model: Model, fleet: Fleet, order: int, kind: int) -> float:
    """Draft the cheapest route for just this order's group, and return its cost or infinity.

    The passing points come in two runs: one before or after the group, the other anywhere.
    """
    terms, vehicle = model.terms[order], model.kinds[kind]
    courses = (vehicle.vias + 1) * (2 * terms.members - 1) if vehicle.vias else 1
    ways = terms.sequences * courses * count_cuts(model, order, kind)
    best, best_way = math.inf, 0
    for attempt in range(ways + (ways > 1)):  # the last repeats the best
        way = attempt if attempt < ways else best_way
        sequence, course = way % terms.sequences, way // terms.sequences % courses
        cut, passed = way // (terms.sequences * courses), 0
        first_run, shift = course % (vehicle.vias + 1), course // (vehicle.vias + 1) + 1
        first_at, second_at = max(0, shift - terms.members), min(shift, terms.members)
        begin(fleet, kind)
        for index in range(terms.members + 1):
            due = vehicle.vias if index >= second_at else first_run if index >= first_at else 0
            while passed < due:
                add(fleet, vehicle.first_via + passed)
                passed += 1
            if index < terms.members:
                add_member(model, fleet, order, sequence, index, cut)
        draft = finish(model, fleet)
        if is_feasible(draft) and draft.cost < best:
            best, best_way = draft.cost, way
    return best


@helper
def adopt(model: Model, fleet: Fleet, row: int) -> None:
    """Make the finished draft the route in this row."""
    copy_route(model, fleet, draft_row(fleet), fleet, row)
    fleet.routes[row].touched = True
