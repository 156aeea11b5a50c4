"""What an annealing keeps of an accepted step: its best solution, and a log of good routes."""

from typing import NamedTuple

import numpy as np

from solvers.chance import scramble
from solvers.jit import helper, inlined
from solvers.routing.kernels.layout import ABSENT, Array, Fleet, Model
from solvers.routing.kernels.routes import rows_in_use
from solvers.routing.kernels.strings import Ruin


class Annealing(NamedTuple):
    sort_keys: Array  # [way of sorting, order]
    absences: Array  # [order]: for how many iterations it has been left out
    best: Array  # [row, (kind, size, orders...)]
    log: Array  # good routes met on the way, laid out as in `best`
    log_costs: Array
    seen: Array  # the fingerprints of logged routes, one to a slot


@helper
def accept(model: Model, current: Fleet, trial: Fleet, ruin: Ruin, search: Annealing) -> None:
    """Bring the totals, the absent orders, the best solution and the log up to the trial."""
    state = ruin.state[0]
    absent = 0
    for index in range(state.absent):
        if trial.route_of[ruin.absent[index]] == ABSENT:
            ruin.absent[absent] = ruin.absent[index]
            absent += 1
    for order in ruin.pending[: state.pending]:
        if trial.route_of[order] == ABSENT and current.route_of[order] != ABSENT:
            ruin.absent[absent] = order
            absent += 1
    state.absent, missing, cost = absent, 0.0, 0.0
    for order in ruin.absent[:absent]:
        missing += model.nodes[order].weight
        cost += model.terms[order].carrier_price
    state.missing = missing
    for row in range(rows_in_use(trial)):
        cost += trial.routes[row].cost
    if (missing, cost) < (state.best_missing, state.best_cost - 1e-9):
        state.best_missing, state.best_cost = missing, cost
        for row in range(rows_in_use(trial)):
            write_route(trial, row, search.best[row])
    if len(search.log) and cost <= state.best_cost + state.log_margin:
        for row in range(rows_in_use(trial)):
            if trial.routes[row].touched and trial.routes[row].size:
                log_route(trial, row, ruin, search)


@inlined
def write_route(fleet: Fleet, row: int, target: Array) -> None:
    route = fleet.routes[row]
    target[0], target[1] = route.kind, route.size
    for position in range(1, route.size + 1):
        target[position + 1] = fleet.visits[row, position].node


@inlined
def log_route(fleet: Fleet, row: int, ruin: Ruin, search: Annealing) -> None:
    state, route = ruin.state[0], fleet.routes[row]
    fingerprint = np.uint64(route.kind + 1)
    for position in range(1, route.size + 1):
        fingerprint = scramble(fingerprint) + np.uint64(fleet.visits[row, position].node)
    slot = scramble(fingerprint) % np.uint64(len(search.seen))
    if search.seen[slot] != fingerprint and state.logged < len(search.log):
        search.seen[slot] = fingerprint
        write_route(fleet, row, search.log[state.logged])
        search.log_costs[state.logged] = route.cost
        state.logged += 1
