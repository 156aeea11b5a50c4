"""Taillard's decomposition (thesis 5.2.2): groups of near routes, each searched alone."""

import numpy as np

from solvers.routing.kernels.layout import Array
from solvers.routing.methods.instance import Instance
from solvers.routing.methods.solution import Solution

FEWEST_ROUTES = 4


def most_parts(solution: Solution) -> int:
    return max(1, len(solution.trips) // FEWEST_ROUTES)


def split(
    instance: Instance, solution: Solution, parts: int, rng: np.random.Generator
) -> list[Solution]:
    """Halve again and again, between two random orders, so that the borders move each time.

    Only travel distances are used, so a lake or a ridge makes a natural border.
    """
    if parts == 1:
        return [solution]
    orders = np.array([order for trip in solution.trips for order in trip.orders])
    sizes = np.array([len(trip.orders) for trip in solution.trips])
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
        (solution.trips[index] for index in ranking[:cut]),
        (order for order in solution.absent if leaning[order] < border),
        near_idle.tolist(),
    )
    far = instance.solution(
        (solution.trips[index] for index in ranking[cut:]),
        (order for order in solution.absent if leaning[order] >= border),
        (idle - near_idle).tolist(),
    )
    return split(instance, near, near_parts, rng) + split(instance, far, parts - near_parts, rng)


def _leaning(instance: Instance, orders: Array, rng: np.random.Generator) -> Array:
    """For each node, how much nearer it is to one random order than to another."""
    one, other = np.minimum(instance.distances[rng.choice(orders, 2, replace=False)], 1e15)
    return np.asarray(one - other)
