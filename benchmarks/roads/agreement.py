"""Compares our distances for a car with OSRM's."""

from typing import NamedTuple

import numpy as np

from solvers.roads import Network, Table
from solvers.roads.network import degrees
from solvers.roads.source import Position


class Agreement(NamedTuple):
    median: float
    """Of the differences, as shares of OSRM's distance."""
    within_15_percent: float
    without_road: int
    """Pairs that only one side can join. They count as infinitely different."""


def stops_on_roads(network: Network, count: int, seed: int) -> list[Position]:
    """The middles of edges drawn at random, private drives and fragments included."""
    edges = np.random.default_rng(seed).choice(len(network.length), count, replace=False)
    lines = [network.edge_line(edge) for edge in edges]
    return degrees(np.array([line[len(line) // 2 - 1 :][:2].mean(axis=0) for line in lines]))


def stops_anywhere(network: Network, count: int, seed: int) -> list[Position]:
    """Positions drawn evenly from the network's bounds, lakes and mountains included."""
    south, west, north, east = network.summary.bounds
    drawn = np.random.default_rng(seed).uniform((south, west), (north, east), (count, 2))
    return [(lat, lon) for lat, lon in drawn.round(6).tolist()]


def compare(ours: Table, theirs: Table) -> Agreement:
    pairs = ~np.eye(len(ours.gap), dtype=bool)
    pairs &= np.isfinite(ours.distance) | np.isfinite(theirs.distance)
    own, other = ours.distance[pairs], theirs.distance[pairs]
    both = np.isfinite(own + other)
    difference = np.full(len(own), np.inf)
    difference[both] = np.abs(own[both] - other[both]) / np.maximum(other[both], 1)
    return Agreement(
        float(np.median(difference)), float(np.mean(difference <= 0.15)), int((~both).sum())
    )
