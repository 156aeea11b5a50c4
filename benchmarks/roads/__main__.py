"""Prints Markdown tables. Needs TOURNEE_DATA and OSRM's executables (docs/roads.md)."""

import argparse
import multiprocessing
import os
import statistics
from collections.abc import Iterable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from benchmarks.roads.agreement import compare, stops_anywhere, stops_on_roads
from benchmarks.roads.osrm_server import MISSING, find_osrm, running_osrm
from benchmarks.roads.speed import Row, beside_osrm, on_a_country, stored_country
from solvers.budget import available_cores
from solvers.roads import Osrm, Router, import_network


def agreement(tools: Path, extract: Path, draws: int) -> Iterable[Row]:
    network = import_network(extract)
    router = Router(network)
    with running_osrm(tools, extract) as address:
        for where, draw in (("on roads", stops_on_roads), ("anywhere", stops_anywhere)):
            samples = [draw(network, 100, seed) for seed in range(draws)]
            found = [compare(router.table(stops), Osrm(address).table(stops)) for stops in samples]
            medians, within, without_road = zip(*found, strict=True)
            yield extract.name, where, _spread(medians), _spread(within), str(sum(without_road))


def _spread(shares: tuple[float, ...]) -> str:
    return f"{statistics.mean(shares):.1%} ({min(shares):.1%} to {max(shares):.1%})"


def _print_table(title: str, header: Row, rows: Iterable[Row]) -> None:
    print(f"\n### {title}\n")
    for row in (header, ("---",) * len(header), *rows):
        print(f"| {' | '.join(row)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="one draw, and a small country")
    quick = parser.parse_args().quick
    tools, data = find_osrm(), os.environ.get("TOURNEE_DATA")
    if not tools or not data:
        parser.error("TOURNEE_DATA is not set" if tools else MISSING)
    extracts = [Path(data, "roads", f"{name}.osm.pbf") for name in ("geneva", "liechtenstein")]
    draws, junctions = (1, 50_000) if quick else (10, 1_000_000)

    _print_table(
        f"Distances for a car against OSRM: mean and range over {draws} draws of 100 stops",
        ("Extract", "Stops", "Median difference (3%)", "Within 15% (90%)", "Pairs with no road"),
        (row for extract in extracts for row in agreement(tools, extract, draws)),
    )
    _print_table(
        f"Liechtenstein on {available_cores()} cores, after compilation",
        ("Work", "Tournee", "OSRM, over HTTP", "Target"),
        beside_osrm(tools, extracts[1]),
    )
    spawning = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, spawning, max_tasks_per_child=1) as pool:
        stored = pool.submit(stored_country, junctions).result()
        rows = pool.submit(on_a_country, stored, 20).result()
    _print_table("A synthetic country", ("Measure", "Result", "Target"), rows)


if __name__ == "__main__":
    main()
