"""A synthetic country: a jittered grid with gaps, a hierarchy of roads, and dead ends.

Its mix of junctions and dead ends is about that of the Liechtenstein extract.
"""

from collections import Counter

import numpy as np

from solvers.roads import Network
from solvers.roads.importer import build_network
from solvers.roads.osm import Extract, Sign
from solvers.roads.tags import read_road
from solvers.roads.vehicles import KINDS

SPACING = np.array([30_000, 21_000])
"""About 230 m each way, in ten-millionths of a degree."""
SOUTH_WEST = np.array([65_000_000, 460_000_000])
DEAD_END_SHARE = 0.25
MISSING_STREET_SHARE = 0.35

TAGS = [
    {"highway": "motorway", "oneway": "no"},
    {"highway": "primary", "maxspeed": "80"},
    {"highway": "tertiary", "maxspeed": "60"},
    {"highway": "residential"},
    {"highway": "residential", "oneway": "yes"},
    {"highway": "service"},
    {"highway": "service", "access": "private"},
]
MOTORWAY, PRIMARY, TERTIARY, STREET, ONE_WAY, DRIVE, PRIVATE_DRIVE = range(len(TAGS))


def synthetic_country(junctions: int, seed: int = 0) -> Network:
    rng = np.random.default_rng(seed)
    # The margin makes up for grid points that lose all their streets.
    side = int(np.sqrt(junctions * (1 - DEAD_END_SHARE) * 1.012))
    grid = np.arange(side * side).reshape(side, side)
    points = np.column_stack(np.divmod(grid.ravel(), side)) + rng.uniform(-0.3, 0.3, (side**2, 2))

    line = np.arange(side).repeat(side - 1)
    ranks = [line % 150 == 75, line % 30 == 15, line % 10 == 5]
    road = np.tile(np.select(ranks, [MOTORWAY, PRIMARY, TERTIARY], STREET), 2)
    tails = np.concatenate([grid[:, :-1].ravel(), grid.T[:, :-1].ravel()])
    heads = np.concatenate([grid[:, 1:].ravel(), grid.T[:, 1:].ravel()])
    kept = (road != STREET) | (rng.random(len(road)) > MISSING_STREET_SHARE)
    road[(road == STREET) & (rng.random(len(road)) < 0.05)] = ONE_WAY

    mouths = rng.choice(side * side, int(junctions * DEAD_END_SHARE), replace=False)
    tails = np.concatenate([tails[kept], mouths])
    heads = np.concatenate([heads[kept], len(points) + np.arange(len(mouths))])
    road = np.concatenate([road[kept], rng.choice([DRIVE, PRIVATE_DRIVE], len(mouths))])
    points = np.vstack([points, points[mouths] + rng.uniform(-0.3, 0.3, (len(mouths), 2))])

    bends = [
        points[tails] * (1 - share) + points[heads] * share + rng.normal(0, 0.02, (len(road), 2))
        for share in (0.25, 0.5, 0.75)
    ]
    inner = len(points) + np.arange(3 * len(road)).reshape(3, -1)
    node_ids = np.column_stack([tails, *inner, heads]).ravel()
    in_a_row = rng.choice(np.flatnonzero(heads[:-1] == tails[1:]), junctions // 50).tolist()
    extract = Extract(
        way_ids=np.arange(len(road)),
        way_roads=road,
        first=np.arange(len(road) + 1) * 5,
        node_ids=node_ids,
        points=(np.vstack([points, *bends]) * SPACING + SOUTH_WEST).astype(np.int32)[node_ids],
        roads=[kind for tags in TAGS if (kind := read_road(tags, Counter()))],
        signs=[Sign(KINDS, False, [way], [int(heads[way])], [], [way + 1]) for way in in_a_row],
    )
    return build_network(extract, "synthetic country")
