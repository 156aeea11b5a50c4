"""What each ingredient adds at equal time."""

from statistics import mean

from benchmarks.routing import cases
from benchmarks.routing.running import Entry, run_side_by_side, table

SECONDS = 5
SMALL = ("R104", "RC107", "R205", "tai100a", "X-n125-k30")
LARGE = ("R1_4_4", "X-n303-k21")
SEARCHES = {
    "`tabu`": {"method": "tabu"},
    "`memory` around `tabu`": {"method": "memory", "inner": "tabu"},
    "`ruin`": {"method": "ruin"},
    "`memory` around `ruin`": {"method": "memory", "inner": "ruin"},
}


def ingredients(quick: bool) -> str:
    known = {case.name: case for case in (*cases.academic(), *cases.classics())}
    seconds = 1 if quick else SECONDS

    def mean_gaps(options: list[dict[str, object]]) -> list[float]:
        entries = [
            Entry("Tournee", known[n], seconds, o) for o in options for n in (*SMALL, *LARGE)
        ]
        gaps = iter(result.gap for result in run_side_by_side(entries))
        return [mean(next(gaps) for _ in group) for _ in options for group in (SMALL, LARGE)]

    rows = [
        [title, *mean_gaps([options | {"partition": False}, options | {"partition": True}])]
        for title, options in SEARCHES.items()
    ]
    rows.append(["`auto`", "", "", *mean_gaps([{}])])
    header = [
        "Mean gap, %",
        "Small",
        "Large",
        "Small, with partitioning",
        "Large, with partitioning",
    ]
    return table(header, rows)
