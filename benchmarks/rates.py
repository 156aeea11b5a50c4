"""The iteration rate on problems with core rules only, against another checkout of Tournee.

Both are timed in turn, by the processor's time, and the best of several runs counts.
"""

import argparse
import json
import subprocess
import sys
from pathlib import Path

from benchmarks.routing import cases
from benchmarks.routing.running import table

RUNS = 5
FILES = {
    "feed-week/friday.json": "exact",
    "solomon/dimacs/RC104.vrp": "dimacs",
    "solomon/dimacs/R205.vrp": "dimacs",
    "cvrp/cmt/CMT5.vrp": "exact",
    "rich/site_dependent/PR04.vrp": "milli",
    "rich/heterogeneous_fleet/X148-HVRP.vrp": "exact",
}
TIMER = """
import json, sys, time
from solvers.routing import Options, load, solve
problem = load(sys.argv[1], sys.argv[2])
solve(problem, Options(method="ruin", iterations=1))
began = time.process_time()
solve(problem, Options(method="ruin", iterations=100_000, workers=1, seed=int(sys.argv[3])))
print(json.dumps(100_000 / (time.process_time() - began)))
"""


def rate(checkout: Path, file: str, seed: int) -> float:
    arguments = [str(cases.data_folder().resolve() / file), FILES[file], str(seed)]
    output = subprocess.check_output([sys.executable, "-c", TIMER, *arguments], cwd=checkout)
    return float(json.loads(output))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="the checkout to compare with")
    parser.add_argument("--quick", action="store_true")
    arguments = parser.parse_args()
    checkouts, rows = (arguments.other, Path(__file__).parents[1]), []
    for file in FILES:
        seeds = range(2 if arguments.quick else RUNS)
        runs = [[rate(checkout, file, seed) for checkout in checkouts] for seed in seeds]
        theirs, ours = map(max, zip(*runs, strict=True))
        rows.append([Path(file).stem, round(theirs), round(ours), 100 * (ours / theirs - 1)])
    print(table(["Iterations a second", "Other", "This", "Change, %"], rows))


if __name__ == "__main__":
    main()
