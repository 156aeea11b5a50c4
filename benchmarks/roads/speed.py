"""Times the import, tables and lines."""

import statistics
import sys
import time
from collections.abc import Callable, Iterable
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import TypeVar

import numpy as np

from benchmarks.roads.agreement import stops_on_roads
from benchmarks.roads.country import synthetic_country
from benchmarks.roads.osrm_server import running_osrm
from solvers.roads import Network, Osrm, Router, import_network
from solvers.roads.source import Position

Result = TypeVar("Result")
Row = tuple[str, ...]


def timed(work: Callable[[], Result]) -> tuple[Result, float]:
    started = time.perf_counter()
    return work(), time.perf_counter() - started


def beside_osrm(tools: Path, extract: Path) -> Iterable[Row]:
    (network, router), ours = timed(lambda: (n := import_network(extract), Router(n)))
    stops = stops_on_roads(network, 200, seed=0)
    started = time.perf_counter()
    with running_osrm(tools, extract, "--max-table-size", "200") as address:
        yield "Import and prepare", f"{ours:.2f} s", f"{time.perf_counter() - started:.2f} s", "5 s"
        tables = (partial(router.table, stops), partial(Osrm(address, tile=200).table, stops))
        medians = (statistics.median(timed(table)[1] for _ in range(5)) for table in tables)
        yield "200 by 200 table", *(f"{seconds:.3f} s" for seconds in medians), "0.5 s"


def stored_country(junctions: int) -> bytes:
    return synthetic_country(junctions).to_bytes()


def on_a_country(stored: bytes, edits: int) -> list[Row]:
    """To be run in a process of its own, so that the peak of memory is its own too."""
    network, loading = timed(lambda: Network.from_bytes(stored))
    router, preparing = timed(lambda: Router(network))
    stops = stops_on_roads(network, 200, seed=0)
    table, searching = timed(lambda: router.table(stops))
    rng = np.random.default_rng(0)

    def move(pool: list[Position]) -> float:
        """Moving a stop makes three new legs."""
        chosen = [pool[row] for row in rng.choice(len(pool), 4, replace=False)]
        return timed(lambda: router.lines(list(pairwise(chosen))))[1] * 1000

    def milliseconds(times: list[float]) -> str:
        return f"median {statistics.median(times):.0f} ms, longest {max(times):.0f} ms"

    near = [move([stops[s] for s in np.argsort(row)[:20]]) for row in table.distance[:edits]]
    far = [move(stops) for _ in range(edits)]
    return [
        ("Junctions", f"{network.summary.junctions:,}", ""),
        ("200 by 200 table, stops all over the country", f"{searching:.1f} s", "15 s"),
        ("The same with loading and preparing", f"{loading + preparing + searching:.1f} s", ""),
        ("One edit's geometry, among the 20 nearest stops", milliseconds(near), "300 ms"),
        ("One edit's geometry, among all stops", milliseconds(far), "300 ms"),
        ("Peak memory", f"{_peak_bytes() / 1e9:.2f} GB", "2 GB"),
    ]


def _peak_bytes() -> int:
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else peak * 1024
