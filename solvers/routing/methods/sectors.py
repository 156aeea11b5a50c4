"""Groups of neighbouring routes for the tabu search to intensify on (thesis 4.2.4.6)."""

from collections.abc import Iterator

import numpy as np

from solvers.routing.kernels.layout import Array
from solvers.routing.methods.instance import Instance
from solvers.routing.methods.solution import Solution

FIRST_GROUP_SIZE = 4
OBSTACLE = 1.75  # times the usual travel time for the distance as the crow flies


def sectors(
    instance: Instance, solution: Solution, rng: np.random.Generator
) -> Iterator[list[int]]:
    """Runs of 4, 6, 8... routes by the angle of their centres, but none across an obstacle."""
    count = len(solution.routes)
    if count <= FIRST_GROUP_SIZE:
        return
    points = instance.coordinates
    if points is None:
        points = _points_from_travel(instance)
    centres = np.array([points[list(route.orders)].mean(axis=0) for route in solution.routes])
    offsets = centres - points[instance.model.kinds["start"]].mean(axis=0)
    ring = np.argsort(np.arctan2(offsets[:, 1], offsets[:, 0]))
    hubs = [
        route.orders[np.linalg.norm(points[list(route.orders)] - centre, axis=1).argmin()]
        for route, centre in zip(solution.routes, centres, strict=True)
    ]
    blocked = _obstacles(instance, points, np.array(hubs)[ring])
    for size in range(FIRST_GROUP_SIZE, count, 2):
        for first in rng.permutation(count):
            run = np.arange(first, first + size) % count
            if not blocked[run[:-1]].any():
                yield ring[run].tolist()


def _obstacles(instance: Instance, points: Array, hubs: Array) -> Array:
    """Whether the way from each hub to the next is far slower than the crow's flight suggests."""
    durations = instance.model.tables[instance.model.kinds[0]["duration"]]
    driving = durations[np.ix_(hubs, hubs)] - instance.model.nodes["access"][hubs]
    crow = np.linalg.norm(points[hubs, None] - points[hubs], axis=2)
    known = (crow > 0) & np.isfinite(driving)
    if not known.any():
        return np.zeros(len(hubs), bool)
    usual = np.median(driving[known] / crow[known])
    to_next = (np.arange(len(hubs)), np.roll(np.arange(len(hubs)), -1))
    return np.asarray(driving[to_next] > OBSTACLE * usual * crow[to_next])


def _points_from_travel(instance: Instance) -> Array:
    """A map drawn from the distances to a few landmarks, for problems without coordinates."""
    to_landmarks = instance.distances[: instance.size : max(1, instance.size // 16)].T
    squares = np.where(np.isfinite(to_landmarks), to_landmarks, 0) ** 2
    squares -= squares.mean(axis=1, keepdims=True)
    axes, spreads, _ = np.linalg.svd(squares - squares.mean(axis=0), full_matrices=False)
    return np.asarray(axes[:, :2] * np.sqrt(spreads[:2]))
