"""Ruin and recreate under simulated annealing (Christiaens and Vanden Berghe 2020)."""

import math

from solvers.chance import uniform
from solvers.jit import inlined, scalar_kernel
from solvers.routing.kernels import reshape
from solvers.routing.kernels.keeping import Annealing, accept
from solvers.routing.kernels.layout import ABSENT, Array, Fleet, Model
from solvers.routing.kernels.recreate import recreate, sort_pending, tear_down
from solvers.routing.kernels.reference import by_reference
from solvers.routing.kernels.routes import copy_route, rows_in_use
from solvers.routing.kernels.strings import Ruin

UNBOUNDED_RATE = 0.02  # giving up early assumes that no insertion lowers the cost; some do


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
        if state.squeezing and state.missing == 0:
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
        if current.route_of[order] == ABSENT:
            if model.nodes[order].weight > 0:  # serving it would be worth any cost
                return math.inf
            allowance += model.terms[order].carrier_price
    return allowance + headroom(model, current, trial)


@inlined
def headroom(model: Model, current: Fleet, trial: Fleet) -> float:
    """What the ruin has saved, and what cheaper vehicles might yet save."""
    saved = 0.0
    for row in range(rows_in_use(trial)):
        if trial.routes[row].touched:
            saving = 0.0
            for kind in range(len(model.kinds) if model.prices_differ else 0):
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
        if change:
            missing += change * model.nodes[order].weight
            absent_for += change * (absences[order] + 1) if model.nodes[order].weight else 0
            allowance -= change * model.terms[order].carrier_price
    if missing < 0 or (state.squeezing and absent_for < 0):
        return True
    if state.squeezing:
        return absent_for == 0 and extra_cost(current, trial) < allowance
    return missing == 0 and extra_cost(current, trial) < allowance


@inlined
def synchronise(model: Model, source: Fleet, target: Fleet, trial: Fleet, ruin: Ruin) -> None:
    """Make the two fleets equal again, by copying only what the trial has touched."""
    for row in range(rows_in_use(trial)):
        if trial.routes[row].touched:
            trial.routes[row].touched = False
            copy_route(model, source, row, target, row)
    for order in ruin.pending[: ruin.state[0].pending]:
        target.route_of[order] = source.route_of[order]
