"""Finds the arcs that a mapped turn restriction speaks of."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from solvers.roads.edges import Edges
from solvers.roads.network import Restriction
from solvers.roads.osm import Extract, Sign

INCOMPLETE = "turn restrictions whose roads are missing or do not meet"
_MOST_MEMBERS = 50
_MOST_ARCS = 100
_MOST_PATHS = 100
"""A sign beyond these three is a slip of the mapper's, and is skipped."""


def place_signs(extract: Extract, edges: Edges) -> tuple[Restriction, ...]:
    """The restrictions on arcs. Signs that cannot be placed are counted in `extract.skipped`."""
    ways = _Ways(extract, edges)
    restrictions: list[Restriction] = []
    for sign in extract.signs:
        paths = list(islice(ways.paths(sign), _MOST_PATHS + 1))
        if len(paths) > _MOST_PATHS:
            paths = []
        extract.skipped[INCOMPLETE] += not paths
        restrictions += (Restriction(arcs=arcs, only=sign.only, kinds=sign.kinds) for arcs in paths)
    return tuple(restrictions)


class _Ways:
    """The arcs of the ways that signs name, in the order of their drawing."""

    def __init__(self, extract: Extract, edges: Edges) -> None:
        named = [way for s in extract.signs for way in s.from_ways + s.via_ways + s.to_ways]
        way_ids = extract.way_ids[edges.way]
        chosen = np.flatnonzero(np.isin(way_ids, named))
        self._arcs: dict[int, list[int]] = {}
        self._tail: dict[int, int] = {}
        for edge in chosen[np.argsort(edges.place_in_file[chosen])].tolist():
            self._arcs.setdefault(int(way_ids[edge]), []).append(2 * edge)
            for arc in (2 * edge, 2 * edge + 1):
                self._tail[arc] = int(edges.junction_ids[edges.arc_tail[arc]])

    def paths(self, sign: Sign) -> Iterator[tuple[int, ...]]:
        if len(sign.from_ways + sign.via_ways + sign.to_ways) > _MOST_MEMBERS:
            return
        for last in self._both_ways(sign.from_ways):
            node = self._tail[last ^ 1]
            via = self._follow(node, sign.via_ways)
            if via is None or len(via) > _MOST_ARCS or not (via or node in sign.via_nodes):
                continue
            path = (last, *via)
            exits = [a for a in self._both_ways(sign.to_ways) if self._follows(path[-1], a)]
            if sign.from_ways == sign.to_ways and not via and len(exits) > 1:
                # On a way that runs through the junction, a ban means the U-turn.
                exits = [arc for arc in exits if (arc == last ^ 1) != sign.only]
            yield from ((*path, arc) for arc in exits)

    def _follows(self, arc: int, onward: int) -> bool:
        return self._tail[arc ^ 1] == self._tail[onward]

    def _both_ways(self, ways: list[int]) -> list[int]:
        return [arc + back for way in ways for arc in self._arcs.get(way, ()) for back in (0, 1)]

    def _follow(self, node: int, ways: list[int]) -> list[int] | None:
        """The arcs from a node through all the ways, in whatever order those are listed."""
        path: list[int] = []
        left = list(ways)
        while left:
            runs = (
                (way, run)
                for way in left
                if (arcs := self._arcs.get(way))
                for run in (arcs, [arc + 1 for arc in reversed(arcs)])
                if self._tail[run[0]] == node
            )
            if (found := next(runs, None)) is None:
                return None
            left.remove(found[0])
            path += found[1]
            node = self._tail[path[-1] ^ 1]
        return path
