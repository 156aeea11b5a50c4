"""Ruin and recreate by string removal: first make all orders fit, then anneal the cost."""

import math

from solvers.budget import Budget
from solvers.routing.methods.annealer import TUNE, Annealer, Cooling
from solvers.routing.methods.decomposition import most_parts, split
from solvers.routing.methods.instance import Instance
from solvers.routing.methods.partition import Columns
from solvers.routing.methods.search import Search
from solvers.routing.methods.solution import Outcome, Solution, by_value, merge

TUNE.update(part=200, round=0.1)


def anneal_alone(
    instance: Instance, start: Solution, cooling: Cooling, seed: int, budget: Budget, log: bool
) -> Outcome:
    annealer = Annealer(instance, start, seed, TUNE["margin"] * cooling.cold if log else None)
    annealer.run(budget, cooling)
    return Outcome(annealer.current, annealer.best, annealer.logged)


def anneal(
    search: Search,
    start: Solution,
    cooling: Cooling,
    budget: Budget,
    columns: Columns | None = None,
) -> Solution:
    """One long cooling, in short rounds: the workers share out parts, or race on the whole."""
    instance, current, best = search.instance, start, start
    share = min(0.02, TUNE["round"] / budget.seconds) if budget.seconds < math.inf else 0.02
    while not budget.exhausted:
        count = _part_count(search, current)
        parts = split(instance, current, count, search.rng)
        racing = count < search.workers
        tasks = parts * (search.workers // count) if racing else parts
        temperatures = cooling.between(budget.fraction, min(1, budget.fraction + share))
        whole = budget.part(share)
        waves = math.ceil(len(tasks) / search.workers)
        outcomes = search.map(
            _anneal_part,
            [
                (
                    part,
                    temperatures,
                    search.seed(),
                    whole,
                    waves,
                    len(tasks) / waves,
                    columns is not None,
                )
                for part in tasks
            ],
        )
        rivals = [outcomes[index::count] for index in range(count)]
        current = merge(min((o.current for o in group), key=by_value) for group in rivals)
        found = merge(min((o.best for o in group), key=by_value) for group in rivals)
        best = min(best, found, key=by_value)
        search.offer(best)
        if columns is not None:
            for outcome in outcomes:
                columns.add(outcome.met)
    return best


def _anneal_part(
    instance: Instance,
    part: Solution,
    cooling: Cooling,
    seed: int,
    whole: Budget,
    waves: int,
    among: int,
    log: bool,
) -> Outcome:
    return anneal_alone(instance, part, cooling, seed, whole.part(1 / waves, among), log)


def _part_count(search: Search, solution: Solution) -> int:
    wanted = max(1, round(search.instance.size / TUNE["part"]))
    if wanted > 1:
        wanted = math.ceil(wanted / search.workers) * search.workers
    return min(wanted, most_parts(solution))
