"""What a task costs the master, and how many workers it can feed: python -m benchmarks.cluster

It starts a Dask cluster on loopback. The problems are synthetic, but for the thesis' lab.
"""

import argparse
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from pathlib import Path
from unittest.mock import patch

import psutil

from app.labs.examples import example
from benchmarks.loopback import LoopbackCluster
from benchmarks.routing.running import table
from benchmarks.routing.scale import synthetic_day
from solvers import lab, routing
from solvers.budget import Budget
from solvers.parallel import open_pool
from solvers.parallel.parcel import Parcel

WORKERS = 2
NAP_SECONDS = 1.0


def searches(seconds: float) -> Iterator[tuple[str, Callable[..., object]]]:
    for method, orders in (("memory", 100), ("memory", 400), ("ruin", 1000)):
        options = routing.Options(method=method, time_limit=seconds, partition=False)
        yield (
            f"`{method}`, {orders:,} orders",
            partial(routing.solve, synthetic_day(orders), options),
        )
    for method, samples in (("auto", 50), ("agora", 20)):
        options = lab.Options(method=method, time_limit=seconds)
        search = partial(lab.solve, example("bacteria"), samples, options)
        yield f"Lab `{method}`, {samples} samples", search


def costs(cluster: LoopbackCluster, seconds: float) -> str:
    """Processor time from the first result to the last, the upkeep of the search included.

    The master and the scheduler each have one core's worth of Python, so the busier of the two
    can serve a task's length over its cost in workers.
    """
    scheduler, settle = psutil.Process(cluster.scheduler.pid), Parcel.settle
    marks, rows = [], []

    def mark(parcel: Parcel, reply: bytes) -> object:
        marks.append((time.monotonic(), time.process_time(), sum(scheduler.cpu_times()[:2])))
        return settle(parcel, reply)

    for name, search in searches(seconds):
        marks.clear()
        with patch.object(Parcel, "settle", mark):
            search(cluster=cluster.address)
        spans = zip(marks[0], marks[-1], strict=True)
        between, *used = (1000 * (last - first) / (len(marks) - 1) for first, last in spans)
        length = WORKERS * between
        rows.append((name, len(marks), round(length), *used, int(length / max(used))))
    header = ["Tasks", "A task, ms", "Master, ms a task", "Scheduler, ms a task", "Workers fed"]
    return table([f"{seconds:g} s on {WORKERS} workers", *header], rows)


def crowds(cluster: LoopbackCluster, seconds: float) -> str:
    """A check of that sum, with many threads whose tasks sleep, so that two cores can play them."""
    rows = []
    for count in (16, 64, 256):
        with (
            open_pool([], count, cluster.address, lambda _: None, None) as pool,
            pool.sharing(NAP_SECONDS, Budget()) as workers,
        ):
            naps, budget, began = [], Budget(seconds), time.process_time()

            async def errand(_: int, naps: list = naps, budget: Budget = budget) -> None:
                while not budget.exhausted:
                    asked = time.monotonic()
                    await workers.call(time.sleep)
                    naps.append(time.monotonic() - asked)

            workers.keep_busy(errand)
        cost = 1000 * (time.process_time() - began) / len(naps)
        rows.append((count, len(naps), cost, 100 * NAP_SECONDS * len(naps) / sum(naps)))
    header = ["Tasks", "Master, ms a task", "Time at work, %"]
    return table([f"Workers with tasks that sleep {NAP_SECONDS:g} s", *header], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="3 s a search in place of 15")
    seconds = 3 if parser.parse_args().quick else 15
    routing.warm_up()
    lab.warm_up()
    for part, threads in ((costs, 1), (crowds, 128)):
        with (
            tempfile.TemporaryDirectory() as folder,
            closing(LoopbackCluster(Path(folder))) as cluster,
        ):
            cluster.add_workers(WORKERS, threads)
            print(part(cluster, seconds), flush=True)


if __name__ == "__main__":
    main()
