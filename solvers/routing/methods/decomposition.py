"""Taillard's decomposition (thesis 5.2.2): groups of near routes, each searched alone."""

import math
from collections.abc import Callable

import numpy as np

from solvers.budget import Budget
from solvers.routing.kernels.layout import Array
from solvers.routing.methods.instance import Instance
from solvers.routing.methods.search import Search
from solvers.routing.methods.solution import Outcome, Solution, by_value, merge

FEWEST_ROUTES = 4

PartSearch = Callable[[Instance, Solution, int, Budget], Outcome]
"""Searches a part, given a seed."""


def search_in_parts(
    search: Search, solution: Solution, part_orders: float, work: PartSearch, budget: Budget
) -> Outcome:
    """One round. If there are more workers than parts, several compete on each."""
    count = max(1, round(search.instance.size / part_orders))
    if count > 1:
        count = math.ceil(count / search.workers) * search.workers
    count = max(1, min(count, len(solution.routes) // FEWEST_ROUTES))
    parts = split(search.instance, solution, count, search.rng) * max(1, search.workers // count)
    waves = math.ceil(len(parts) / search.workers)
    slot = (budget, 1 / waves, len(parts) / waves)
    outcomes = search.map(_in_its_slot, [(work, part, search.seed(), slot) for part in parts])
    rivals = [outcomes[index::count] for index in range(count)]
    return Outcome(
        merge(min((outcome.current for outcome in group), key=by_value) for group in rivals),
        merge(min((outcome.best for outcome in group), key=by_value) for group in rivals),
        [route for outcome in outcomes for route in outcome.met],
    )


def _in_its_slot(
    instance: Instance,
    work: PartSearch,
    part: Solution,
    seed: int,
    slot: tuple[Budget, float, float],
) -> Outcome:
    """The part's clock starts only when a worker takes it up."""
    budget, share, among = slot
    return work(instance, part, seed, budget.part(share, among))


def split(
    instance: Instance, solution: Solution, parts: int, rng: np.random.Generator
) -> list[Solution]:
    """Halve again and again, between two random orders, so that the borders move each time.

    Only travel distances are used, so a lake or a ridge makes a natural border.
    """
    if parts == 1:
        return [solution]
    orders = np.array([order for route in solution.routes for order in route.orders])
    sizes = np.array([len(route.orders) for route in solution.routes])
    leaning = _leaning(instance, orders, rng)
    sides = np.add.reduceat(leaning[orders], sizes.cumsum() - sizes) / sizes
    ranking = np.argsort(sides)
    near_parts = parts // 2
    cut = np.searchsorted(sizes[ranking].cumsum(), len(orders) * near_parts / parts) + 1
    cut = np.clip(
        cut, near_parts * FEWEST_ROUTES, len(sizes) - (parts - near_parts) * FEWEST_ROUTES
    )
    border = sides[ranking[cut]]
    idle = np.array(solution.idle)
    near_idle = np.floor(idle * near_parts / parts + rng.random(len(idle))).astype(int)
    near = instance.solution(
        (solution.routes[index] for index in ranking[:cut]),
        (order for order in solution.absent if leaning[instance.leaders[order]] < border),
        near_idle.tolist(),
    )
    far = instance.solution(
        (solution.routes[index] for index in ranking[cut:]),
        (order for order in solution.absent if leaning[instance.leaders[order]] >= border),
        (idle - near_idle).tolist(),
    )
    return split(instance, near, near_parts, rng) + split(instance, far, parts - near_parts, rng)


def _leaning(instance: Instance, orders: Array, rng: np.random.Generator) -> Array:
    """For each node, how much nearer it is to one random order than to another."""
    one, other = np.minimum(instance.distances[rng.choice(orders, 2, replace=False)], 1e15)
    return np.asarray(one - other)
