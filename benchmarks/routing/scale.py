"""Very large synthetic days, and what a second core adds."""

import multiprocessing
import random
import resource
import time
from concurrent.futures import ProcessPoolExecutor
from statistics import mean

from benchmarks.routing import cases
from benchmarks.routing.running import table
from solvers.routing import Options, Problem, load, solve, warm_up

HOURS = [[[28800, 41400], [48600, 57600]], [[18000, 43200], [46800, 64800]]]
BREAKS = [
    {"id": "morning", "window": [27000, 36000], "duration": 1800},
    {"id": "lunch", "window": [42300, 46800], "duration": 3600},
]
PAIRED = ("R104", "RC208", "R1_4_4", "RC2_4_6", "R1_10_1", "X-n303-k21", "X-n1001-k43")


def synthetic_day(orders: int) -> Problem:
    """Customers with two windows within 60 km of a depot, and trucks with two breaks."""
    rng = random.Random(orders)
    places = [(46.6, 6.5), *((rng.uniform(46.2, 47), rng.uniform(6, 7)) for _ in range(orders))]
    truck = {"start": "0", "capacity": {"kg": 15000}, "shift": [18000, 72000], "breaks": BREAKS}
    return Problem.parse(
        {
            "locations": [{"id": str(n), "lat": p[0], "lon": p[1]} for n, p in enumerate(places)],
            "vehicles": [{"id": f"T{n}", "max_work": 36900, **truck} for n in range(orders // 10)],
            "orders": [
                {
                    "id": f"O{n}",
                    "location": str(n),
                    "windows": rng.choice(HOURS),
                    "access_time": 600,
                }
                | {"delivery": {"kg": (kg := rng.randint(200, 2000))}, "service_time": kg * 6 // 10}
                for n in range(1, orders + 1)
            ],
        }
    )


def large_days(quick: bool) -> str:
    rows = []
    for orders, seconds in ((170, 1), (1700, 3), (5000, 15))[: 2 if quick else None]:
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as fresh:
            rows.append(fresh.submit(_plan_large_day, orders, seconds).result())
    header = [
        "Orders",
        "Limit, s",
        "First full plan, s",
        "Returned after, s",
        "Left out",
        "Peak MB",
    ]
    return table(header, rows)


def _plan_large_day(orders: int, seconds: int) -> list[float]:
    warm_up()
    problem, full_plans, began = synthetic_day(orders), [], time.perf_counter()

    def note(news):
        if news.best and news.best.feasible and not news.best.unassigned:
            full_plans.append(time.perf_counter() - began)

    plan = solve(problem, Options(time_limit=seconds), on_progress=note)
    times = [min(full_plans, default=float("nan")), time.perf_counter() - began]
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    return [orders, seconds, *times, len(plan.unassigned), megabytes]


def second_core(quick: bool) -> str:
    warm_up()
    rows = []
    for case in [case for case in cases.academic() if case.name in PAIRED][: 2 if quick else None]:
        problem, gaps, iterations = load(case.path, case.rounding), [], []
        for workers in (1, 2):
            news = []
            plan = solve(problem, Options(time_limit=5, workers=workers), on_progress=news.append)
            gaps.append(case.gap(plan.cost))
            iterations.append(news[-1].iterations)
        rows.append([case.name, iterations[1] / iterations[0], *gaps])
    rows.append(["**Mean**", *map(mean, list(zip(*rows, strict=True))[1:])])
    return table(["Instance", "Iterations, two to one", "Gap with one, %", "Gap with two, %"], rows)
