"""Tournee beside its peers, on one core each and for the same time."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from benchmarks.routing import cases
from benchmarks.routing.cases import Case
from benchmarks.routing.running import Entry, Result, run_side_by_side, table

PLOT = Path(__file__).parents[2] / "docs/images/gap-over-time.png"
RIVALS = ("Tournee", "PyVRP")
FOR_REFERENCE = ("VROOM", "OR-Tools")
Results = dict[str, dict[Case, Result]]


def academic(quick: bool) -> str:
    chosen = cases.academic()[::4] if quick else cases.academic()
    results = _compete(RIVALS, chosen, quick)
    if not quick:
        _plot(results)
        results |= _compete(
            FOR_REFERENCE, [case for case in chosen if case.suite == "Solomon"], quick
        )
    return _tables(results, chosen)


def rich(quick: bool) -> str:
    chosen = cases.rich()[::3] if quick else cases.rich()
    return _tables(_compete(RIVALS, chosen, quick), chosen)


def multi_trip(quick: bool) -> str:
    """There are only two instances, so each is solved with several seeds."""
    seeds, rows = range(2 if quick else 5), []
    for case in cases.multi_trip():
        entries = [Entry(name, case, case.seconds, {"seed": s}) for s in seeds for name in RIVALS]
        gaps = np.reshape([result.gap for result in run_side_by_side(entries)], (-1, len(RIVALS)))
        rows.append([case.name, int(case.seconds), *gaps.mean(axis=0).tolist()])
    rows.append(["**All**", "", *np.mean([row[2:] for row in rows], axis=0).tolist()])
    return table([f"Mean gap over {len(seeds)} seeds, %", "Seconds", *RIVALS], rows)


def _compete(names: Sequence[str], chosen: list[Case], quick: bool) -> Results:
    entries = [
        Entry(n, case, case.seconds / (5 if quick else 1), {}) for case in chosen for n in names
    ]
    results = run_side_by_side(entries)
    return {
        name: dict(zip(chosen, results[index :: len(names)], strict=True))
        for index, name in enumerate(names)
    }


def _tables(results: Results, chosen: list[Case]) -> str:
    def gaps(among: list[Case]) -> list[float]:
        return [
            float(np.mean([column[case].gap if case in column else np.nan for case in among]))
            for column in results.values()
        ]

    suites = {case.suite: [c for c in chosen if c.suite == case.suite] for case in chosen}
    means = [
        [suite, len(among), *gaps(among)] for suite, among in (suites | {"**All**": chosen}).items()
    ]
    details = [[case.name, int(case.seconds), *gaps([case])] for case in chosen]
    return (
        table(["Mean gap, %", "Instances", *results], means)
        + "\n<details><summary>By instance</summary>\n\n"
        + table(["Gap, %", "Seconds", *results], details)
        + "\n</details>\n"
    )


def _plot(results: Results) -> None:
    from matplotlib.figure import Figure

    shares = np.linspace(0.1, 1, 91)
    suites = list(dict.fromkeys(case.suite for case in results["Tournee"]))
    figure = Figure(figsize=(10, 3.2), layout="constrained")
    for axes, suite in zip(figure.subplots(1, len(suites)), suites, strict=True):
        for name, style in zip(RIVALS, ("-", "--"), strict=True):
            runs = [(case, result) for case, result in results[name].items() if case.suite == suite]
            curve = [np.mean([_gap_at(*run, share) for run in runs]) for share in shares]
            axes.plot(100 * shares, curve, style, label=name)
        axes.set(
            title=suite, xlabel="Share of the time limit, %", ylabel="Mean gap, %", ylim=(0, None)
        )
        axes.spines[["top", "right"]].set_visible(False)
        axes.legend(frameon=False)
    PLOT.parent.mkdir(exist_ok=True)
    figure.savefig(PLOT, dpi=100)


def _gap_at(case: Case, result: Result, share: float) -> float:
    if share >= 1:
        return result.gap
    reached = [cost for time, cost in result.trace if time <= share * case.seconds]
    return case.gap(min(reached, default=np.nan))
