"""The network's main roads, thinned for drawing as a map's background."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from solvers.roads.network import EDGES_PER_BOX, UNITS_PER_DEGREE, Network, degrees
from solvers.roads.source import Line
from solvers.roads.vehicles import ROAD_CLASSES

MOST_EDGES = 20_000
CELLS_ACROSS = 1000
"""Detail below one cell of the view is left out."""

_CATEGORY = np.array([0 if name == "motorway" else int(name[-1]) for name in ROAD_CLASSES])


def outline(network: Network, bounds: tuple[float, float, float, float]) -> list[list[Line]]:
    """The lines within south, west, north and east: motorways, main roads, other roads, and side
    streets. The lesser ranks are empty where the view would hold too many.
    """
    south, west, north, east = (value * UNITS_PER_DEGREE for value in bounds)
    in_view = np.all(network.boxes[:, :2] <= (east, north), axis=1)
    in_view &= np.all(network.boxes[:, 2:] >= (west, south), axis=1)
    edges = np.flatnonzero(in_view.repeat(EDGES_PER_BOX)[: len(network.length)])
    rank = np.where(network.side_street[edges], 3, _CATEGORY[network.road_class[edges]])
    cell = max(1.0, (north - south) / CELLS_ACROSS)
    shown = np.cumsum(np.bincount(rank, minlength=4)) <= MOST_EDGES
    shown[:2] = True
    return [_thin(network, edges[rank == r], cell) if shown[r] else [] for r in range(4)]


def _thin(network: Network, edges: NDArray[np.intp], cell: float) -> list[Line]:
    """Keeps the ends of each edge and the points at which it enters another cell."""
    if not len(edges):
        return []
    sizes = network.first_point[edges + 1] - network.first_point[edges]
    ends = np.cumsum(sizes)
    starts = ends - sizes
    points = network.points[
        np.arange(ends[-1]) + (network.first_point[edges] - starts).repeat(sizes)
    ]
    kept = np.diff(points // cell, axis=0, prepend=0).any(axis=1)
    kept[starts] = False
    visible = np.add.reduceat(kept, starts) > 0
    kept[starts[visible]] = kept[ends[visible] - 1] = True
    positions = degrees(points[kept])
    cuts = [0, *np.cumsum(kept)[ends[visible] - 1].tolist()]
    return [positions[first:end] for first, end in pairwise(cuts)]
