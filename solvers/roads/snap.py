"""Puts stops on the roads."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.roads.graph import Graph
from solvers.roads.network import EDGES_PER_BOX, METRES_PER_UNIT, UNITS_PER_DEGREE, Network
from solvers.roads.source import FARTHEST_SNAP, Position

CARRYING_METRES = 100
"""How much farther from the door than the nearest road a vehicle may stop, if barred from that."""
_TIE_METRES = 0.1


class Anchors(NamedTuple):
    """Where stops lie: stop `s` has the rows from `first[s]` to `first[s + 1]`.

    It has two on a two-way road, more at a junction, and none if the vehicle cannot get there.
    """

    first: NDArray[np.int64]
    arc: NDArray[np.int64]
    share: NDArray[np.float64]
    """How much of the arc lies before the stop."""
    gap: NDArray[np.float64]
    """By stop: metres to the road."""


class Snapper:
    def __init__(self, network: Network, graph: Graph) -> None:
        self._network = network
        self._graph = graph
        self._for_anyone = ~network.stranded
        self._for_vehicle = graph.mainland.reshape(-1, 2).any(axis=1) & self._for_anyone

    def anchor(self, positions: Sequence[Position]) -> Anchors:
        snaps = [self._snap(position) for position in positions]
        places = [place for _, places in snaps for place in places]
        return Anchors(
            first=np.cumsum([0, *(len(places) for _, places in snaps)]),
            arc=np.array([arc for arc, _ in places], np.int64),
            share=np.array([share for _, share in places], np.float64),
            gap=np.array([gap for gap, _ in snaps], np.float64),
        )

    def _snap(self, position: Position) -> tuple[float, list[tuple[int, float]]]:
        gap, edges = self._nearest(position, self._for_vehicle)
        if gap > CARRYING_METRES:
            door_gap, _ = self._nearest(position, self._for_anyone)
            if gap > min(door_gap + CARRYING_METRES, FARTHEST_SNAP):
                return door_gap, []
        places = [
            (arc, before)
            for edge, share in edges
            for arc, before in ((2 * edge, share), (2 * edge + 1, 1 - share))
            if self._graph.mainland[arc]
        ]
        # A stop at the mouth of a local road has no business on it.
        return gap, [place for place in places if self._graph.through[place[0]]] or places

    def _nearest(
        self, position: Position, eligible: NDArray[np.bool_]
    ) -> tuple[float, list[tuple[int, float]]]:
        from solvers.roads.kernels.nearest import nearest_edges

        lat, lon = position
        gap, edges = nearest_edges(
            self._network.points,
            self._network.first_point,
            self._network.boxes,
            EDGES_PER_BOX,
            eligible,
            float(lon * UNITS_PER_DEGREE),
            float(lat * UNITS_PER_DEGREE),
            math.cos(math.radians(lat)),
            _TIE_METRES / METRES_PER_UNIT,
        )
        return gap * METRES_PER_UNIT, edges
