"""Making orders fit into too few vehicles, by counting how often each is left out."""

import math

import numpy as np

from solvers.budget import Budget
from solvers.routing.methods.annealer import TUNE, Annealer, usual_cooling
from solvers.routing.methods.instance import Instance
from solvers.routing.methods.search import Search
from solvers.routing.methods.solution import Solution, Trip, by_value

TUNE.update(patience=0.35)


def serve_all(search: Search, start: Solution, budget: Budget) -> Solution:
    """Squeeze in the absent orders that some vehicle could serve alone."""
    instance = search.instance
    hopeless = [o for o in start.absent if not np.isfinite(instance.model.alone[o]).any()]
    hopeful = set(start.absent).difference(hopeless)
    if not hopeful or fewest_vehicles(instance, start, hopeful) > sum(instance.vehicles):
        return start
    found = _race(search, instance.solution(start.trips, sorted(hopeful), start.idle), budget)
    return search.offer(instance.whole(found.trips))


def shrink_fleet(search: Search, start: Solution, budget: Budget) -> Solution:
    """Take away one route after another, for as long as its orders can be squeezed in."""
    instance, best = search.instance, start
    while len(best.trips) > fewest_vehicles(instance, best, set()) and not budget.exhausted:
        removable = [trip for trip in best.trips if _others_may_serve(instance, best, trip)]
        if not removable:
            break
        dropped = min(removable, key=lambda trip: len(trip.orders))
        kept = [trip for trip in best.trips if trip is not dropped]
        attempt = instance.solution(kept, dropped.orders, [0] * len(best.idle))
        found = _race(search, attempt, budget.part(TUNE["patience"]))
        if found.absent:
            break
        best = search.offer(instance.whole(found.trips))
    return best


def fewest_vehicles(instance: Instance, solution: Solution, more_orders: set[int]) -> float:
    """A lower bound from the loads alone; infinite if the whole fleet cannot carry them."""
    model = instance.model
    orders = [*more_orders, *(order for trip in solution.trips for order in trip.orders)]
    largest_first = np.sort(np.repeat(model.capacity, instance.vehicles, axis=0), axis=0)[::-1]
    enough = (largest_first.cumsum(axis=0) >= model.cargo[orders].sum(axis=0)).all(axis=1)
    return int(enough.argmax()) + 1 if enough.any() else math.inf


def _others_may_serve(instance: Instance, solution: Solution, trip: Trip) -> bool:
    kinds = [other.kind for other in solution.trips if other is not trip]
    allowed = ~np.isnan(instance.model.alone[np.ix_(trip.orders, kinds)])
    return bool(allowed.any(axis=1).all())


def _race(search: Search, start: Solution, budget: Budget) -> Solution:
    """All workers try, and the first to succeed stops the others."""
    race = budget.part(1)
    tasks = [(start, search.seed(), race, search.workers) for _ in range(search.workers)]
    return min(search.map(_squeeze, tasks), key=by_value)


def _squeeze(instance: Instance, start: Solution, seed: int, race: Budget, rivals: int) -> Solution:
    annealer = Annealer(instance, start, seed)
    warm = usual_cooling(instance, start).between(0, 0.3)
    annealer.run(race.part(1, rivals), warm, squeezing=True)
    best = annealer.best
    if not best.absent:
        race.stop()
    return best
