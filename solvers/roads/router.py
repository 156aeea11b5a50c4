"""Tables and lines on the built-in network."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from numpy.typing import NDArray

from solvers.budget import available_cores
from solvers.roads.graph import build_graph
from solvers.roads.network import Network, degrees, steps
from solvers.roads.snap import Snapper
from solvers.roads.source import Leg, Line, Position, Table
from solvers.roads.vehicles import VEHICLES, RoadVehicle, Speeds

_STATES_PER_TASK = 500_000
"""On a small network one search is quicker than handing it to a thread."""


class Router:
    """The fastest or shortest paths of one vehicle. Threads may share it."""

    def __init__(
        self,
        network: Network,
        vehicle: RoadVehicle = VEHICLES["car"],
        speeds: Speeds | None = None,
        *,
        shortest: bool = False,
        workers: int | None = None,
    ) -> None:
        self._network = network
        self._graph = build_graph(network, vehicle, speeds or Speeds(), shortest)
        self._snapper = Snapper(network, self._graph)
        self._workers = workers or available_cores()

    def table(
        self, positions: Sequence[Position], on_progress: Callable[[float], None] | None = None
    ) -> Table:
        from solvers.roads.kernels.search import measure_row, new_workspace, search

        graph, stops, size = self._graph, self._snapper.anchor(positions), len(positions)
        metres, seconds = np.full((2, size, size), np.inf)
        own = threading.local()

        def fill(rows: range) -> int:
            if not hasattr(own, "work"):
                own.work = new_workspace(graph, stops)
            for row in rows:
                search(graph, stops, row, own.work)
                measure_row(graph, stops, row, own.work, metres[row], seconds[row])
            return rows.stop

        batch = 1 + _STATES_PER_TASK // len(graph.state_arc)
        tasks = [range(row, min(row + batch, size)) for row in range(0, size, batch)]
        pool = ThreadPoolExecutor(self._workers)
        try:
            for done in pool.map(fill, tasks):
                if on_progress:
                    on_progress(done / size)
        finally:
            pool.shutdown(cancel_futures=True)
        for table in (metres, seconds):
            np.fill_diagonal(table, 0)
        return Table(metres, seconds, stops.gap)

    def lines(self, legs: Sequence[Leg]) -> list[Line | None]:
        with ThreadPoolExecutor(self._workers) as pool:
            return list(pool.map(self._line, legs))

    def _line(self, leg: Leg) -> Line | None:
        from solvers.roads.kernels import search as kernels

        graph, stops = self._graph, self._snapper.anchor(leg)
        work = kernels.new_workspace(graph, stops)
        kernels.search(graph, stops, 0, work)
        cost, end, state = kernels.best_arrival(graph, stops, 0, 1, work.labels)
        if cost == kernels.UNREACHED:
            return None
        arcs = []
        while state >= 0:
            arcs.append(int(graph.state_arc[state]))
            state = int(work.labels[state, kernels.PARENT])
        arcs.append(int(stops.arc[~state]))
        return self._draw(arcs[::-1], stops.share[~state], stops.share[end])

    def _draw(self, arcs: list[int], start: float, end: float) -> Line:
        """From the share `start` of the first arc to the share `end` of the last."""
        first, *others = (
            self._network.edge_line(arc // 2)[:: -1 if arc % 2 else 1] for arc in arcs
        )
        if not others:
            return degrees(_cut(first, start, end))
        middle = (points[1:] for points in others[:-1])
        return degrees(np.vstack([_cut(first, start, 1), *middle, _cut(others[-1], 0, end)[1:]]))


def _cut(points: NDArray[np.int32], start: float, end: float) -> NDArray[np.float64]:
    """The part of a line between two shares of its length."""
    along = np.concatenate([[0], np.cumsum(np.abs(steps(points[:-1], points[1:])))])
    low, high = start * along[-1], end * along[-1]
    marks = np.concatenate([[low], along[(along > low) & (along < high)], [high]])
    return np.column_stack([np.interp(marks, along, axis) for axis in points.T])
