"""Ruin: take strings of orders out of neighbouring routes."""

from typing import NamedTuple

from solvers.jit import expanded, helper, inlined
from solvers.routing.kernels.chance import below, uniform
from solvers.routing.kernels.layout import ABSENT, Array, Fleet, Model, Record, record
from solvers.routing.kernels.routes import is_feasible, position_of, remove, rows_in_use

MEAN_REMOVED = 10
LONGEST_STRING = 10.0
SPLIT_RATE = 0.5
SPLIT_GROWTH = 0.9

STATE = record(
    nearby="i8",  # an order tries the ruined routes and those of so many neighbours
    log_margin="f8",
    squeezing="?",  # go by how often orders were absent, and not by cost
    pending="i8",
    absent="i8",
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
            take_up(ruin, order)
        if row < 0 or fleet.routes[row].touched:
            continue
        route, position = fleet.routes[row], position_of(fleet, row, order)
        if position > model.kinds[route.kind].locked:
            cut_string(model, fleet, ruin, row, position, longest)
            if state.cuts == strings:
                break


@inlined
def take_up(ruin: Ruin, order: int) -> None:
    state = ruin.state[0]
    for index in range(state.pending):
        if ruin.pending[index] == order:
            return
    ruin.pending[state.pending] = order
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
    spared = 0
    if 1 < length < free and uniform(ruin.random) < SPLIT_RATE:
        spared = 1
        while length + spared < free and uniform(ruin.random) < SPLIT_GROWTH:
            spared += 1
    span = length + spared
    lowest, highest = max(locked + 1, position - span + 1), min(position, route.size - span + 1)
    first = lowest + below(ruin.random, highest - lowest + 1)
    resume = first + (1 + below(ruin.random, length - 1) if spared else 0)
    mark_absent(fleet, state, ruin.pending, row, first, resume)
    mark_absent(fleet, state, ruin.pending, row, resume + spared, first + span)
    remove(model, fleet, row, first, first + span - 1)
    if not is_feasible(route):  # without the triangle inequality, a shortcut can be slower
        mark_absent(fleet, state, ruin.pending, row, locked + 1, route.size + 1)
        remove(model, fleet, row, locked + 1, route.size)
    ruin.cuts[state.cuts, 0], ruin.cuts[state.cuts, 1] = row, min(first - 1, route.size)
    state.cuts += 1


@inlined
def mark_absent(
    fleet: Fleet, state: Record, pending: Array, row: int, first: int, end: int
) -> None:
    for position in range(first, end):
        order = fleet.visits[row, position].node
        fleet.route_of[order] = ABSENT
        pending[state.pending] = order
        state.pending += 1
