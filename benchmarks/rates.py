"""The iteration rate on problems with core rules only, against another checkout of Tournee.

The two anneal in turn, a tenth of a second at a time, so that both meet the same machine.
"""

import argparse
import os
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

from benchmarks.routing import cases
from benchmarks.routing.running import table

SEEDS, STEPS, SECONDS = 4, 10, 0.1
FILES = {
    "feed-week/friday.json": "exact",
    "solomon/dimacs/RC104.vrp": "dimacs",
    "solomon/dimacs/R205.vrp": "dimacs",
    "cvrp/cmt/CMT5.vrp": "exact",
    "rich/site_dependent/PR04.vrp": "milli",
    "rich/heterogeneous_fleet/X148-HVRP.vrp": "exact",
}
ANNEALING = f"""
import sys, time
from solvers.budget import Budget
from solvers.routing import Evaluator, load
from solvers.routing.methods.annealer import Annealer, usual_cooling
from solvers.routing.methods.scope import Scope

for line in sys.stdin:
    seed, step, rounding, path = line.strip().split(maxsplit=3)
    if step == "0":
        instance = Scope(Evaluator(load(path, rounding)), ()).instance("cost")
        start = instance.complete(instance.whole([]))
        annealer, cooling = Annealer(instance, start, int(seed)), usual_cooling(instance, start)
        annealer.run(Budget(iterations=1), cooling)
    temperatures = cooling.between(int(step) / {STEPS}, (int(step) + 1) / {STEPS})
    budget, began = Budget({SECONDS}), time.thread_time()
    annealer.run(budget, temperatures)
    print(budget.iterations / (time.thread_time() - began), flush=True)
"""


def rates(sides: list[subprocess.Popen[str]], file: str, seeds: int) -> list[float]:
    path, totals = cases.data_folder().resolve() / file, [0.0] * len(sides)
    for seed in range(seeds):
        for step in range(STEPS):
            for number, side in enumerate(sides):
                print(seed, step, FILES[file], path, file=side.stdin, flush=True)
                totals[number] += float(side.stdout.readline())
    return [total / (seeds * STEPS) for total in totals]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="the checkout to compare with")
    parser.add_argument("--quick", action="store_true")
    arguments, rows = parser.parse_args(), []
    if hasattr(os, "sched_setaffinity"):  # cores differ, so both get the same one
        os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with ExitStack() as stack:
        sides = [
            stack.enter_context(
                subprocess.Popen([sys.executable, "-c", ANNEALING], cwd=checkout, **pipes)
            )
            for checkout in (arguments.other, Path(__file__).parents[1])
        ]
        for file in FILES:
            theirs, ours = rates(sides, file, 2 if arguments.quick else SEEDS)
            rows.append([Path(file).stem, round(theirs), round(ours), 100 * (ours / theirs - 1)])
    print(table(["Iterations a second", "Other", "This", "Change, %"], rows))


if __name__ == "__main__":
    main()
