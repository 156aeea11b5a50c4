"""Cuts an extract's ways into edges at their junctions."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers import limits
from solvers.errors import InputError
from solvers.roads.osm import Extract
from solvers.roads.tags import Passage


class Edges(NamedTuple):
    way: NDArray[np.int64]
    """The row of each edge's way in the extract."""
    place_in_file: NDArray[np.int64]
    """Rises along a way."""
    arc_tail: NDArray[np.int32]
    junction_ids: NDArray[np.int64]
    first_point: NDArray[np.int64]
    points: NDArray[np.int32]


def cut_into_edges(extract: Extract) -> Edges:
    """Ways are cut where they meet, at barriers, and around nodes that the extract lacks."""
    starts, ends = _spans(extract)
    if not len(starts):
        raise InputError("", "holds no road that a vehicle may use")
    order = np.argsort(_z_order(extract.points[starts]), kind="stable")
    starts, ends = starts[order], ends[order]

    tails = extract.node_ids[np.column_stack([starts, ends]).ravel()]
    ids, first_seen, tail = np.unique(tails, return_index=True, return_inverse=True)
    degree = np.bincount(tail)  # a junction's turns grow with the square of its roads
    limits.JUNCTION_ROADS.check(degree.max(), f"node {ids[degree.argmax()]}")
    junction_order = np.argsort(first_seen)

    sizes = ends - starts + 1
    first_point = np.concatenate([[0], np.cumsum(sizes)])
    rows = np.arange(first_point[-1]) + np.repeat(starts - first_point[:-1], sizes)
    return Edges(
        way=np.searchsorted(extract.first, starts, side="right") - 1,
        place_in_file=starts,
        arc_tail=np.argsort(junction_order)[tail].astype(np.int32),
        junction_ids=ids[junction_order],
        first_point=first_point,
        points=extract.points[rows],
    )


def _spans(extract: Extract) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """The first and last row of each edge among the extract's nodes."""
    placed = extract.placed
    goes_on = placed & np.roll(placed, -1)
    goes_on[extract.first[1:] - 1] = False
    comes_in = np.roll(goes_on, 1)
    _, node, uses = np.unique(extract.node_ids, return_inverse=True, return_counts=True)
    barriers = [node_id for node_id, rule in extract.barriers.items() if rule != Passage()]
    cut = (uses[node] > 1) | np.isin(extract.node_ids, barriers)
    return np.flatnonzero(goes_on & (cut | ~comes_in)), np.flatnonzero(comes_in & (cut | ~goes_on))


def _z_order(points: NDArray[np.int32]) -> NDArray[np.int64]:
    """A number for each point that interleaves its coordinates' bits, so near points sort near."""
    x, y = ((points.astype(np.int64) - points.min(axis=0)) >> 12).T
    code = np.zeros(len(points), np.int64)
    for bit in range(int(max(x.max(), y.max())).bit_length()):
        code |= ((x >> bit & 1) << 2 * bit) | ((y >> bit & 1) << 2 * bit + 1)
    return code
