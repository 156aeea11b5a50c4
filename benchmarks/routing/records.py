"""Tournee on every core, against the best known solutions and the thesis' own."""

import math
from statistics import mean

from benchmarks.routing import cases
from benchmarks.routing.running import Entry, Result, run, table

SECONDS = 20
THESIS = {  # tables 5-7 (after post-optimisation) and 5-8
    "tai100a": 2047.90,
    "tai100b": 1940.61,
    "tai100c": 1407.44,
    "tai100d": 1581.25,
    "tai150a": 3070.91,
    "tai150b": 2733.60,
    "tai150c": 2364.31,
    "tai150d": 2663.20,
    "tai385": 24435.5,
    "CMT5": 1291.45,
    "CMT10": 1395.85,
}


def vehicles(quick: bool) -> str:
    chosen = cases.solomon_by_vehicles()[:: 8 if quick else 1]
    runs = [(case, _run(case, "vehicles", quick)) for case in chosen]
    groups = {case.suite: [r for r in runs if r[0].suite == case.suite] for case in chosen}
    rows = []
    for suite, among in (groups | {"**All**": runs}).items():
        equal = [result.gap for case, result in among if result.vehicles == case.best_vehicles]
        fleets = [sum(r.vehicles for _, r in among), sum(case.best_vehicles for case, _ in among)]
        rows.append([suite, *fleets, f"{len(equal)} of {len(among)}", mean(equal or [math.nan])])
    above = [case.name for case, result in runs if result.vehicles != case.best_vehicles]
    header = ["Class", "Vehicles", "Record", "Fleet equals the record's", "Distance gap there, %"]
    return table(header, rows) + f"\nAbove the record's fleet: {', '.join(above) or 'none'}.\n"


def classics(quick: bool) -> str:
    chosen = cases.classics()[:: 5 if quick else 1]
    runs = [(case, _run(case, "cost", quick)) for case in chosen]
    suites = {"CMT": ["cmt"], "Taillard": ["taillard"], "**All**": ["cmt", "taillard"]}
    means = [
        [title, len(gaps), sum(gap < 0.005 for gap in gaps), mean(gaps)]
        for title, names in suites.items()
        for gaps in [[result.gap for case, result in runs if case.suite in names]]
    ]
    beside_thesis = [
        [case.name, result.cost, THESIS[case.name], case.best_cost]
        for case, result in runs
        if case.name in THESIS
    ]
    return "\n".join(
        [
            table(["Set", "Instances", "At the best known", "Mean gap, %"], means),
            table(["Instance", "Tournee", "Thesis", "Best known"], beside_thesis),
        ]
    )


def _run(case: cases.Case, objective: str, quick: bool) -> Result:
    record = (case.best_vehicles if objective == "vehicles" else math.inf, case.best_cost)
    options = {"objective": objective, "workers": None, "record": record}
    return run(Entry("Tournee", case, 3 if quick else SECONDS, options))
