"""Ruin and recreate under simulated annealing (Christiaens and Vanden Berghe 2020)."""

import math
from typing import NamedTuple

import numpy as np

from solvers.jit import expanded, helper, inlined, scalar_kernel
from solvers.routing.kernels import reshape
from solvers.routing.kernels.chance import below, scramble, uniform
from solvers.routing.kernels.layout import ABSENT, ALL, SHORTLIST, Array, Fleet, Model
from solvers.routing.kernels.placing import NEW_ROUTE, NOWHERE, best_place, put, shortlist_rows
from solvers.routing.kernels.reference import by_reference
from solvers.routing.kernels.routes import copy_route, rows_in_use
from solvers.routing.kernels.strings import Ruin, remove_strings, take_up
from solvers.routing.kernels.tails import exchange_tails

BLINK = 0.01
TAIL_SWAP_RATE = 0.3
HALVING_RATE = 0.02
RETYPE_RATE = 0.2
OPENING_RATE = 0.02
UNBOUNDED_RATE = 0.02  # giving up early assumes that no insertion lowers the cost; some do


class Annealing(NamedTuple):
    sort_keys: Array  # [way of sorting, order]
    absences: Array  # [order]: for how many iterations it has been left out
    best: Array  # [row, (kind, size, orders...)]
    log: Array  # good routes met on the way, laid out as in `best`
    log_costs: Array
    seen: Array  # the fingerprints of logged routes, one to a slot


@scalar_kernel
def anneal(
    model: Model,
    current: Fleet,
    trial: Fleet,
    ruin: Ruin,
    search: Annealing,
    iterations: int,
    temperature: float,
) -> int:
    """Return the number of iterations done: fewer if a squeeze has placed every order."""
    model, current, trial = by_reference(model), by_reference(current), by_reference(trial)
    ruin, search = by_reference(ruin), by_reference(search)
    state = ruin.state[0]
    for iteration in range(iterations):
        if state.squeezing and state.absent == 0:
            return iteration
        allowance = -temperature * math.log(1.0 - uniform(ruin.random))
        tear_down(model, trial, ruin)
        sort_pending(model, ruin, search.sort_keys)
        limit = spending_limit(model, current, trial, ruin, allowance)
        if recreate(model, trial, ruin, limit) and is_acceptable(
            model, current, trial, ruin, search.absences, allowance
        ):
            accept(model, current, trial, ruin, search)
            synchronise(model, trial, current, trial, ruin)
        else:
            synchronise(model, current, trial, trial, ruin)
        if state.squeezing:
            for order in ruin.absent[: state.absent]:
                search.absences[order] += 1
    return iterations


@inlined
def spending_limit(
    model: Model, current: Fleet, trial: Fleet, ruin: Ruin, allowance: float
) -> float:
    """What putting the orders back may cost before the result is sure to be refused."""
    state = ruin.state[0]
    if state.squeezing or uniform(ruin.random) < UNBOUNDED_RATE:
        return math.inf
    for order in ruin.pending[: state.pending]:
        if current.route_of[order] == ABSENT:  # serving it would be worth any cost
            return math.inf
    return allowance + headroom(model, current, trial)


@expanded
def tear_down(model: Model, trial: Fleet, ruin: Ruin) -> None:
    state, random, cuts = ruin.state[0], ruin.random, ruin.cuts
    state.pending = 0
    seed = ruin.members[below(random, len(ruin.members))]
    if state.absent and uniform(random) < (0.3 if state.squeezing else 0.1):
        seed = ruin.absent[below(random, state.absent)]
    remove_strings(model, trial, ruin, seed)
    if state.absent and (state.squeezing or uniform(random) < 0.3):
        offset = below(random, state.absent)
        for index in range(min(state.absent, 20 if state.squeezing else 2)):
            take_up(ruin, ruin.absent[(offset + index) % state.absent])
    if state.cuts == 0:
        return
    draw = uniform(random)
    if draw < TAIL_SWAP_RATE + HALVING_RATE:
        exchange_tails(model, trial, cuts[: state.cuts], draw < HALVING_RATE)
    if len(model.kinds) > 1 and uniform(random) < RETYPE_RATE:
        other = state.cuts - 1 - below(random, state.cuts - 1)
        reshape.change_kind(model, trial, cuts[0, 0], cuts[other, 0], random)


@inlined
def sort_pending(model: Model, ruin: Ruin, sort_keys: Array) -> None:
    """Shuffle, then mostly sort by one of the keys; higher priorities first if some miss out."""
    state, pending = ruin.state[0], ruin.pending
    for index in range(1, state.pending):
        other = below(ruin.random, index + 1)
        pending[index], pending[other] = pending[other], pending[index]
    keys = sort_keys[below(ruin.random, len(sort_keys))]
    by_priority = state.absent > 0 and uniform(ruin.random) < 0.5
    for index in range(1, state.pending):
        order, at = pending[index], index
        while at:
            ahead = model.nodes[order].weight - model.nodes[pending[at - 1]].weight
            if not (ahead > 0 if by_priority and ahead else keys[order] < keys[pending[at - 1]]):
                break
            pending[at] = pending[at - 1]
            at -= 1
        pending[at] = order


@expanded
def recreate(model: Model, trial: Fleet, ruin: Ruin, limit: float) -> bool:
    """Put the pending orders back. False as soon as that costs more than `limit`."""
    state, random = ruin.state[0], ruin.random
    ruined = state.cuts
    for index in range(ruined):
        trial.rows[SHORTLIST, index] = ruin.cuts[index, 0]
    for index in range(state.pending):
        order = ruin.pending[index]
        if trial.route_of[order] != ABSENT:
            continue
        cost, row, after = math.inf, NOWHERE, 0
        if index == 0 and uniform(random) < OPENING_RATE:
            kind = below(random, len(model.kinds))
            if trial.idle[kind] > 0 and model.alone[order, kind] < limit:
                cost, row, after = model.alone[order, kind], NEW_ROUTE, kind
        if row == NOWHERE:
            rows = trial.rows[ALL, : rows_in_use(trial)]
            if limit < math.inf:
                count = shortlist_rows(trial, ruined, ruin.neighbours[order, : state.nearby])
                rows = trial.rows[SHORTLIST, :count]
            cost, row, after = best_place(model, trial, order, rows, limit, BLINK, random)
        if row != NOWHERE:
            put(model, trial, order, row, after)
            limit -= cost
        elif limit < math.inf:
            return False
        elif not state.squeezing:
            reshape.open_in_company(model, trial, order, ruin.pending[: state.pending], random)
    if len(model.kinds) > 1:
        for row in range(rows_in_use(trial)):
            if trial.routes[row].touched:
                reshape.take_cheapest_kind(model, trial, row)
    return True


@inlined
def headroom(model: Model, current: Fleet, trial: Fleet) -> float:
    """What the ruin has saved, and what cheaper vehicles might yet save."""
    saved = 0.0
    for row in range(rows_in_use(trial)):
        if trial.routes[row].touched:
            saving = 0.0
            for kind in range(len(model.kinds)):
                saving = max(saving, reshape.saving_by_kind(model, trial, row, kind))
            saved += current.routes[row].cost - trial.routes[row].cost + saving
    return saved


@inlined
def extra_cost(current: Fleet, trial: Fleet) -> float:
    extra = 0.0
    for row in range(rows_in_use(trial)):
        if trial.routes[row].touched:
            extra += trial.routes[row].cost - current.routes[row].cost
    return extra


@inlined
def is_acceptable(
    model: Model, current: Fleet, trial: Fleet, ruin: Ruin, absences: Array, allowance: float
) -> bool:
    state = ruin.state[0]
    missing, absent_for = 0.0, 0
    for index in range(state.pending):
        order = ruin.pending[index]
        change = int(trial.route_of[order] == ABSENT) - int(current.route_of[order] == ABSENT)
        missing += change * model.nodes[order].weight
        absent_for += change * (absences[order] + 1)
    if missing < 0 or (state.squeezing and absent_for < 0):
        return True
    if state.squeezing:
        return absent_for == 0 and extra_cost(current, trial) < allowance
    return missing == 0 and extra_cost(current, trial) < allowance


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


@inlined
def synchronise(model: Model, source: Fleet, target: Fleet, trial: Fleet, ruin: Ruin) -> None:
    """Make the two fleets equal again, by copying only what the trial has touched."""
    for row in range(rows_in_use(trial)):
        if trial.routes[row].touched:
            trial.routes[row].touched = False
            copy_route(model, source, row, target, row)
    for order in ruin.pending[: ruin.state[0].pending]:
        target.route_of[order] = source.route_of[order]
