"""Ruin and recreate by string removal (Christiaens and Vanden Berghe 2020)."""

import math
from functools import partial

import numpy as np

from solvers.budget import Budget
from solvers.chance import draw_seed
from solvers.routing.methods.annealer import Annealer, Cooling, usual_cooling
from solvers.routing.methods.decomposition import search_in_parts
from solvers.routing.methods.instance import Instance
from solvers.routing.methods.partition import Columns
from solvers.routing.methods.search import Search
from solvers.routing.methods.solution import Outcome, Solution, by_value
from solvers.routing.methods.squeeze import squeeze, without_routes

PART_ORDERS = 170  # small enough for the processor's cache, large enough to hold good moves
ROUND_SECONDS, FEWEST_ROUNDS = 0.15, 50
LOG_MARGIN = 3  # times the final temperature
REHEAT = 0.3  # how far into the cooling a solution drawn from the memory starts


def anneal(
    search: Search,
    start: Solution,
    cooling: Cooling,
    budget: Budget,
    columns: Columns | None = None,
) -> Solution:
    """One long cooling in short rounds, between which the problem is split anew."""
    current = best = start
    seconds = budget.seconds if budget.seconds < math.inf else 0
    share = 1 / max(FEWEST_ROUNDS, seconds / ROUND_SECONDS)
    part_orders = PART_ORDERS / search.instance.openness
    margin = None if columns is None else LOG_MARGIN * cooling.cold
    while not budget.exhausted:
        temperatures = cooling.between(budget.fraction, min(1, budget.fraction + share))
        work = partial(_anneal_alone, cooling=temperatures, log_margin=margin)
        current, found, met = search_in_parts(
            search, current, part_orders, work, budget.part(share)
        )
        best = min(best, found, key=by_value)
        search.offer(best)
        if columns is not None:
            columns.add(met)
    return best


def ruin_inside_memory(
    instance: Instance, drawn: Solution, seed: int, budget: Budget, best: Solution
) -> Outcome:
    """Complete routes from the memory, to the standard of the best solution, and anneal them."""
    rng = np.random.default_rng(seed)
    start = instance.complete(drawn, rng)
    if instance.fewest_vehicles and not best.value.missing:
        start = without_routes(instance, start, len(start.routes) - len(best.routes))
    if start.value.missing and not best.value.missing:
        start = squeeze(instance, start, draw_seed(rng), budget.part(0.5))
    cooling = usual_cooling(instance, start).between(REHEAT if drawn.routes else 0, 1)
    margin = LOG_MARGIN * cooling.cold
    outcome = _anneal_alone(instance, start, draw_seed(rng), budget.rest(), cooling, margin)
    return outcome._replace(best=instance.whole(outcome.best.routes))


def _anneal_alone(
    instance: Instance,
    start: Solution,
    seed: int,
    budget: Budget,
    cooling: Cooling,
    log_margin: float | None,
) -> Outcome:
    annealer = Annealer(instance, start, seed, log_margin)
    annealer.run(budget, cooling)
    return Outcome(annealer.current, annealer.best, annealer.logged)
