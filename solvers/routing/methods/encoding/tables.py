"""The travel tables of a model."""

import math
from collections.abc import Collection, Mapping

import numpy as np

from solvers.routing.kernels.layout import Array
from solvers.routing.methods.encoding.nodes import NOWHERE
from solvers.routing.problem import Travel

Pace = tuple[str, float]  # a profile, and the top speed at which it is driven


def tables_by_node(
    travel: Mapping[str, Travel], paces: Collection[Pace], nodes: Array
) -> tuple[Array, dict[Pace, dict[str, int]]]:
    """Tables by node, with their transposes. Equal ones are kept once, to stay in the cache."""
    tables = np.empty((4 * len(paces), len(nodes), len(nodes)))  # spare pages stay untouched
    count = 0

    def keep() -> int:
        nonlocal count
        new = tables[count]
        for index, table in enumerate(tables[:count]):
            if np.array_equal(table[0], new[0]) and np.array_equal(table, new):
                return index
        count += 1
        return count - 1

    indices = {}
    for profile, speed in paces:
        found = indices[profile, speed] = dict[str, int]()
        for name in ("distance", "duration"):
            _fill(tables[count], travel[profile], name, speed, nodes)
            found[name] = keep()
            tables[count] = tables[found[name]].T
            found[f"{name}_to"] = keep()
    return tables[:count], indices


def _fill(table: Array, travel: Travel, name: str, speed: float, nodes: Array) -> None:
    places, access = nodes["place"].copy(), nodes["access"].copy()
    for row, place in zip(table, places, strict=True):
        metres, seconds = travel.distance[place].take(places), travel.duration[place].take(places)
        row[:] = metres if name == "distance" else seconds / speed + access
        row[metres + seconds == math.inf] = math.inf
        row[places == place] = 0
    table[:, places == NOWHERE] = 0
