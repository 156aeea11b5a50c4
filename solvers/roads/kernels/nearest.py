"""Finds the point of the network that is nearest to a position."""

import math

import numpy as np
from numpy.typing import NDArray

from solvers.jit import compiled, helper


@compiled(allocates=True)
def nearest_edges(
    points: NDArray[np.int32],
    first_point: NDArray[np.int64],
    boxes: NDArray[np.int32],
    edges_per_box: int,
    eligible: NDArray[np.bool_],
    x: float,
    y: float,
    squeeze: float,
    tie: float,
) -> tuple[float, list[tuple[int, float]]]:
    """The gap to the nearest eligible edge, and each edge within `tie` of that gap, with the share
    of its length that lies before its nearest point. `squeeze` scales longitudes to latitudes.
    """
    gaps = np.empty(len(boxes))
    for box in range(len(boxes)):
        east = max(boxes[box, 0] - x, x - boxes[box, 2], 0.0) * squeeze
        north = max(boxes[box, 1] - y, y - boxes[box, 3], 0.0)
        gaps[box] = math.sqrt(east * east + north * north)
    best = math.inf
    near = []
    # Nearby boxes go first, in rings that widen, so that most others are never opened.
    inner, outer = -1.0, 100 * tie
    while inner < min(best + tie, 2.0**33):
        for box in range(len(boxes)):
            if not inner < gaps[box] <= min(outer, best + tie):
                continue
            for edge in range(box * edges_per_box, min((box + 1) * edges_per_box, len(eligible))):
                if eligible[edge]:
                    first, end = first_point[edge], first_point[edge + 1]
                    gap, share = _project(points, first, end, x, y, squeeze)
                    if gap <= best + tie:
                        best = min(best, gap)
                        near.append((gap, edge, share))
        inner, outer = outer, outer * 8
    return best, [(edge, share) for gap, edge, share in near if gap <= best + tie]


@helper
def _project(
    points: NDArray[np.int32], first: int, end: int, x: float, y: float, squeeze: float
) -> tuple[float, float]:
    best, before, length = math.inf, 0.0, 0.0
    for point in range(first, end - 1):
        east, north = (x - points[point, 0]) * squeeze, y - points[point, 1]
        step_east = (x - points[point + 1, 0]) * -squeeze + east
        step_north = points[point + 1, 1] - y + north
        step = math.sqrt(step_east * step_east + step_north * step_north)
        share = 0.0
        if step > 0:
            share = min(1.0, max(0.0, (east * step_east + north * step_north) / (step * step)))
        gap = (east - share * step_east) ** 2 + (north - share * step_north) ** 2
        if gap < best:
            best, before = gap, length + share * step
        length += step
    return math.sqrt(best), before / length if length > 0 else 0.0
