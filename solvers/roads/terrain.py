"""Gives each edge one of the thesis' ten road classes. OpenStreetMap has no altitudes."""

import numpy as np
from numpy.typing import NDArray

from solvers.roads.edges import Edges
from solvers.roads.osm import Extract
from solvers.roads.vehicles import ROAD_CLASSES

TOWN_JUNCTIONS_PER_KM = 4
MOUNTAIN_DEGREES_PER_KM = 400
SHORTEST_JUDGED_KM = 0.5
"""A shorter way counts as this long, so that one bend or one side street does not class it."""


def classify(
    extract: Extract, edges: Edges, length: NDArray[np.float32], bends: NDArray[np.float64]
) -> NDArray[np.uint8]:
    """Town if the tags say so or town streets often join; else mountain if steep or winding."""

    def per_km_of_way(amounts: NDArray[np.float64]) -> NDArray[np.float64]:
        km = np.maximum(np.bincount(edges.way, length) / 1000, SHORTEST_JUDGED_KM)
        return np.asarray((np.bincount(edges.way, amounts) / km)[edges.way])

    road = extract.way_roads[edges.way]
    category = np.array([kind.category for kind in extract.roads])[road]
    tagged_town = np.array([kind.town is True for kind in extract.roads])[road]
    untold = np.array([kind.town is None for kind in extract.roads])[road]
    steep = np.array([kind.steep for kind in extract.roads])[road]

    ends = edges.arc_tail.reshape(-1, 2)
    in_town = np.zeros(len(edges.junction_ids), bool)
    in_town[ends[tagged_town & (category < 3)]] = True
    built_up = per_km_of_way(in_town[ends].mean(axis=1)) >= TOWN_JUNCTIONS_PER_KM
    winding = per_km_of_way(bends) >= MOUNTAIN_DEGREES_PER_KM

    plain, town, mountain = (
        ROAD_CLASSES.index(f"{terrain}_1") + category - 1
        for terrain in ("plain", "town", "mountain")
    )
    cases = [category == 0, tagged_town | (untold & built_up), steep | winding]
    motorway = ROAD_CLASSES.index("motorway")
    return np.select(cases, [motorway, town, mountain], plain).astype(np.uint8)
