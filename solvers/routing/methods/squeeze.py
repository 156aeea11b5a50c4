"""Making orders fit into too few vehicles, by counting how often each is left out."""

import math
from collections.abc import Iterable

import numpy as np

from solvers.budget import Budget
from solvers.routing.methods.annealer import Annealer, usual_cooling
from solvers.routing.methods.instance import Instance
from solvers.routing.methods.search import Search
from solvers.routing.methods.solution import Route, Solution, by_value


def serve_all(search: Search, start: Solution, budget: Budget) -> Solution:
    """Squeeze in the absent orders that some vehicle could serve alone."""
    instance = search.instance
    hopeful = [o for o in start.absent if np.isfinite(instance.model.alone[o]).any()]
    attempt = instance.solution(start.routes, hopeful, start.idle)
    if not attempt.value.missing or _fewest_vehicles(instance, start, hopeful) == math.inf:
        return start
    found = _race(search, attempt, budget)
    return search.offer(instance.whole(found.routes))


def shrink_fleet(search: Search, start: Solution, budget: Budget, patience: float) -> Solution:
    """Take away one route after another, until one's orders cannot be squeezed in.

    `patience` is the share of the budget that one attempt may use.
    """
    instance, best = search.instance, start
    while len(best.routes) > _fewest_vehicles(instance, best) and not budget.exhausted:
        attempt = without_routes(instance, instance.solution(best.routes, (), best.idle), 1)
        if not attempt.absent or (found := _race(search, attempt, budget.part(patience))).absent:
            break
        best = instance.whole(found.routes)
        search.offer(best)
    return best


def without_routes(instance: Instance, solution: Solution, count: int) -> Solution:
    """Give up the shortest routes that others could take over, and all idle vehicles."""
    kept, absent = list(solution.routes), list(solution.absent)
    for route in sorted(kept, key=lambda route: len(route.orders)):
        others = [other for other in kept if other is not route]
        if len(solution.routes) - len(kept) < count and _may_take_over(instance, others, route):
            kept = others
            absent += route.orders
    return instance.solution(kept, absent, [0] * len(solution.idle))


def squeeze(instance: Instance, start: Solution, seed: int, budget: Budget) -> Solution:
    annealer = Annealer(instance, start, seed)
    annealer.run(budget, usual_cooling(instance, start).between(0, 0.3), squeezing=True)
    return annealer.best


def _fewest_vehicles(instance: Instance, solution: Solution, more: Iterable[int] = ()) -> float:
    """A lower bound from the loads alone; infinite if the whole fleet cannot carry them."""
    model = instance.model
    orders = [*more, *(order for route in solution.routes for order in route.orders)]
    orders = [order for order in orders if model.nodes["weight"][order]]
    capacities = model.capacity * model.kinds["max_trips"][:, None]
    largest_first = np.sort(np.repeat(capacities, instance.vehicles, axis=0), axis=0)[::-1]
    enough = (largest_first.cumsum(axis=0) >= model.cargo[orders].sum(axis=0)).all(axis=1)
    return int(enough.argmax()) + 1 if enough.any() else math.inf


def _may_take_over(instance: Instance, others: list[Route], route: Route) -> bool:
    """Whether each of the route's orders is allowed on one of the others."""
    allowed = instance.allowed(route.orders)[:, [other.kind for other in others]]
    return bool(allowed.any(axis=1).all())


def _race(search: Search, start: Solution, budget: Budget) -> Solution:
    """All workers try, and the first to succeed stops the others."""
    race = budget.rest()
    tasks = [(start, search.seed(), race, search.workers) for _ in range(search.workers)]
    return min(search.map(_run_in_race, tasks), key=by_value)


def _run_in_race(
    instance: Instance, start: Solution, seed: int, race: Budget, rivals: int
) -> Solution:
    best = squeeze(instance, start, seed, race.part(1, rivals))
    if not best.value.missing:
        race.stop()
    return best
