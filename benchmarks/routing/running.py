"""Running contenders in processes of their own, and refereeing what they return."""

import json
import math
import subprocess
import sys
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

from benchmarks.routing import referee
from benchmarks.routing.cases import Case
from solvers.budget import available_cores

GRACE_SECONDS = 60


class Entry(NamedTuple):
    contender: str
    case: Case
    seconds: float
    options: dict[str, Any]


class Result(NamedTuple):
    cost: float  # NaN without a valid solution
    vehicles: int
    gap: float
    trace: list[tuple[float, float]]


def run(entry: Entry) -> Result:
    case = entry.case
    arguments = [
        entry.contender,
        case.path,
        case.rounding,
        entry.seconds,
        json.dumps(entry.options),
    ]
    command = [sys.executable, "-m", "benchmarks.routing.contenders", *map(str, arguments)]
    try:
        output = subprocess.check_output(command, timeout=entry.seconds + GRACE_SECONDS)
        routes, trace = json.loads(output.splitlines()[-1])
        cost = referee.cost(case.path, case.rounding, {int(v): r for v, r in routes.items()})
    except (subprocess.SubprocessError, referee.RefusedError) as error:
        print(f"{entry.contender} on {case.name}: {error}", file=sys.stderr)
        return Result(math.nan, 0, math.nan, [])
    result = Result(cost, sum(map(bool, routes.values())), case.gap(cost), trace)
    print(f"{entry.contender} on {case.name}: {result.gap:.2f}%", entry.options, file=sys.stderr)
    return result


def run_side_by_side(entries: Iterable[Entry]) -> list[Result]:
    """One entry on each core."""
    with ThreadPoolExecutor(available_cores()) as cores:
        return list(cores.map(run, entries))


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    def cell(value: object) -> str:
        if isinstance(value, float):
            return "–" if math.isnan(value) else f"{round(value, 2) + 0:,.2f}"
        return f"{value:,}" if isinstance(value, int) else str(value)

    lines = [header, ["---", *["---:"] * (len(header) - 1)], *rows]
    return "".join(f"| {' | '.join(map(cell, line))} |\n" for line in lines)
