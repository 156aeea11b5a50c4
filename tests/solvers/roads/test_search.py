"""The kernels beside plain twins, on random towns."""

import heapq
import math
import random
from itertools import pairwise, product
from string import ascii_letters

import numpy as np
import pytest

from benchmarks.roads.agreement import stops_anywhere
from benchmarks.roads.country import synthetic_country
from solvers.roads import Router
from solvers.roads.graph import U_TURN_METRES
from solvers.roads.network import degrees
from tests.fixtures.sketch import METRES_PER_DEGREE, at

SIDE = 5


def metres(a, b):
    east = (a[1] - b[1]) * math.cos(math.radians(a[0]))
    return math.hypot(a[0] - b[0], east) * METRES_PER_DEGREE


def random_town(sketch, rng):
    """A two-way ring around random streets, and forbidden trails of three and four nodes."""
    rows = [ascii_letters[row * SIDE :][:SIDE] for row in range(SIDE)]
    columns = ["".join(column) for column in zip(*rows, strict=True)]
    town = sketch("\n".join(rows))
    for letter in town.nodes:
        row, column = divmod(ascii_letters.index(letter), SIDE)
        town.nodes[letter] = at(column * 200 + rng.uniform(0, 120), row * 200 + rng.uniform(0, 120))
    way_of = {}
    for line in rows + columns:
        on_ring = line in (rows[0], rows[-1], columns[0], columns[-1])
        for a, b in pairwise(line):
            oneway = "no" if on_ring else rng.choice(["no", "no", "yes", "-1"])
            town.ways(a + b, oneway=oneway)
            way_of |= {
                arc: a + b for arc, shut in [(a + b, "-1"), (b + a, "yes")] if oneway != shut
            }
    banned, inside = set(), {letter for row in rows[1:-1] for letter in row[1:-1]}
    for _ in range(40):
        trail = rng.choice(list(way_of))
        for _ in range(rng.choice([1, 2])):
            trail += rng.choice([b for a, b in way_of if a == trail[-1] and b != trail[-2]] or [""])
        ways = [way_of[a + b] for a, b in pairwise(trail)]
        # A sign on the ring could turn a stop's own street into a trap, which snapping avoids.
        if len(ways) > 1 and set(trail[1:-1]) <= inside:
            banned.add(trail)
            via = trail[1] if len(ways) == 2 else ways[1]
            town.restriction(ways[0], via, ways[-1], restriction="no_left_turn")
    return town, list(way_of), banned


def plain_search(town, arcs, banned, source):
    """Dijkstra over the last three nodes passed. Gives metres, without the price of U-turns."""
    queue, seen, found = [(0, 0, source)], set(), {}
    while queue:
        cost, length, trail = heapq.heappop(queue)
        if trail in seen:
            continue
        seen.add(trail)
        found.setdefault(trail[-1], length)
        for a, b in arcs:
            if a == trail[-1] and not {trail + b, trail[-2:] + b} & banned:
                step = metres(town.nodes[a], town.nodes[b])
                price = U_TURN_METRES * (trail[-2:-1] == b)
                heapq.heappush(queue, (cost + step + price, length + step, trail[-2:] + b))
    return found


@pytest.mark.parametrize("seed", range(25))
def test_shortest_paths_match_a_plain_search(sketch, seed):
    town, arcs, banned = random_town(sketch, random.Random(seed))
    stops = "aeuyckow"
    table = town.table(stops, shortest=True)
    for source, row in zip(stops, table.distance, strict=True):
        found = plain_search(town, arcs, banned, source)
        assert row == pytest.approx([found[stop] for stop in stops], abs=1)


@pytest.fixture(scope="module")
def country():
    return synthetic_country(2000)


def test_lines_are_as_long_as_the_table_says(country):
    router, stops = Router(country), stops_anywhere(country, 12, seed=1)
    lengths = [
        sum(metres(a, b) for a, b in pairwise(line))
        for line in router.lines(list(product(stops, stops)))
    ]
    assert lengths == pytest.approx(router.table(stops).distance.ravel(), rel=1e-3, abs=1)


def test_gaps_match_a_look_at_every_segment(country):
    stops = stops_anywhere(country, 20, seed=2)
    lines = [degrees(country.edge_line(edge)) for edge in np.flatnonzero(~country.stranded)]
    segments = np.array([segment for line in lines for segment in pairwise(line)])
    for stop, gap in zip(stops, Router(country).table(stops).gap, strict=True):
        start, end = ((segments - stop) @ [1, 1j * math.cos(math.radians(stop[0]))]).T
        share = np.clip((-start / (end - start)).real, 0, 1)
        nearest = np.abs(start + share * (end - start)).min() * METRES_PER_DEGREE
        assert gap == pytest.approx(nearest, abs=0.2)


def test_threads_give_the_same_table_and_report_progress(country):
    stops, shares = stops_anywhere(country, 200, seed=3), []
    shared = Router(country, workers=2).table(stops, shares.append)
    assert np.array_equal(shared.duration, Router(country, workers=1).table(stops).duration)
    assert len(shares) > 1
    assert (shares, shares[-1]) == (sorted(shares), 1)
