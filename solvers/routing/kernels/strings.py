"""Ruin: take strings of orders out of neighbouring routes."""

from typing import NamedTuple

from solvers.chance import below, uniform
from solvers.jit import expanded, helper, inlined
from solvers.routing.kernels.layout import ABSENT, Array, Fleet, Model, Record, record
from solvers.routing.kernels.routes import is_feasible, position_of, remove, rows_in_use

MEAN_REMOVED = 10
LONGEST_STRING = 10.0
SPLIT_RATE = 0.5
SPLIT_GROWTH = 0.9
DISSOLVING_RATE = 0.02  # with carriers, a whole route may not be worth driving

STATE = record(
    nearby="i8",  # an order tries the ruined routes and those of so many neighbours
    log_margin="f8",
    squeezing="?",  # go by how often orders were absent, and not by cost
    pending="i8",
    absent="i8",
    missing="f8",  # the weight of the absent orders
    cuts="i8",
    logged="i8",
    best_missing="f8",
    best_cost="f8",
)


class Ruin(NamedTuple):
    state: Array  # one STATE
    random: Array
    members: Array  # the orders that may move
    neighbours: Array  # [order, rank], nearest first, beginning with itself
    pending: Array  # the orders to put back in this iteration
    absent: Array  # the orders that the current solution leaves out
    cuts: Array  # [cut, (row, position before the gap)]


@helper
def remove_strings(model: Model, fleet: Fleet, ruin: Ruin, seed: int) -> None:
    """Cut one string from each route near the seed, and take up the absent orders met."""
    state = ruin.state[0]
    routes = 0
    for row in range(rows_in_use(fleet)):
        routes += fleet.routes[row].size > 0
    longest = min(LONGEST_STRING, max(1.0, (len(ruin.members) - state.absent) / max(1, routes)))
    strings = int(uniform(ruin.random) * (4 * MEAN_REMOVED / (1 + longest) - 1) + 1)
    state.cuts = 0
    for order in ruin.neighbours[seed]:
        row = fleet.route_of[order]
        if row == ABSENT and state.absent and state.pending < 2 * MEAN_REMOVED:
            take_up(model, ruin, order)
        if row < 0 or fleet.routes[row].touched:
            continue
        route, position = fleet.routes[row], position_of(fleet, row, order)
        if position > model.kinds[route.kind].locked:
            cut_string(model, fleet, ruin, row, position, longest)
            if state.cuts == strings:
                break


@inlined
def take_up(model: Model, ruin: Ruin, order: int) -> None:
    """Make an absent order pending, with its group."""
    state, terms = ruin.state[0], model.terms[order]
    for index in range(state.pending):
        if ruin.pending[index] == order:
            return
    for index in range(terms.first_member, terms.first_member + terms.members):
        ruin.pending[state.pending] = model.members[index]
        state.pending += 1


@expanded
def cut_string(
    model: Model, fleet: Fleet, ruin: Ruin, row: int, position: int, longest: float
) -> None:
    """A string through `position`, sometimes with a run of stops spared inside it."""
    state, route = ruin.state[0], fleet.routes[row]
    locked = model.kinds[route.kind].locked
    free = route.size - locked
    length = min(free, int(uniform(ruin.random) * min(free, longest) + 1))
    if model.hands_over and uniform(ruin.random) < DISSOLVING_RATE:
        length = free
    spared = 0
    if 1 < length < free and uniform(ruin.random) < SPLIT_RATE:
        spared = 1
        while length + spared < free and uniform(ruin.random) < SPLIT_GROWTH:
            spared += 1
    span = length + spared
    lowest, highest = max(locked + 1, position - span + 1), min(position, route.size - span + 1)
    first = lowest + below(ruin.random, highest - lowest + 1)
    resume = first + (1 + below(ruin.random, length - 1) if spared else 0)
    mark_absent(model, fleet, state, ruin.pending, row, first, resume)
    mark_absent(model, fleet, state, ruin.pending, row, resume + spared, first + span)
    stretch = (locked + 1, route.size) if len(model.earlier) else (first, first + span - 1)
    remove(model, fleet, row, stretch[0], stretch[1])
    if not is_feasible(route):  # without the triangle inequality, a shortcut can be slower
        mark_absent(model, fleet, state, ruin.pending, row, locked + 1, route.size + 1)
        remove(model, fleet, row, locked + 1, route.size)
    ruin.cuts[state.cuts, 0], ruin.cuts[state.cuts, 1] = row, min(first - 1, route.size)
    state.cuts += 1


@inlined
def mark_absent(
    model: Model, fleet: Fleet, state: Record, pending: Array, row: int, first: int, end: int
) -> None:
    """The orders in these positions, and those tied to them. Halts stay."""
    for position in range(first, end):
        node = fleet.visits[row, position].node
        if node >= model.orders or fleet.route_of[node] == ABSENT:
            continue
        terms, is_tied = model.terms[node], len(model.earlier) > 0
        for index in range(terms.members if is_tied else 1):
            order = model.members[terms.first_member + index] if is_tied else node
            fleet.route_of[order] = ABSENT
            pending[state.pending] = order
            state.pending += 1
