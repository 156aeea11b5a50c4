"""The synthetic feed-mill week: beside VROOM, and by the thesis' two methods."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from typing import Any

import numpy as np

from benchmarks.routing import cases, referee
from benchmarks.routing.contenders import ask_vroom
from benchmarks.routing.running import table
from solvers.budget import Budget
from solvers.routing import (
    Evaluator,
    InsertionRule,
    Options,
    Plan,
    Problem,
    Tour,
    evaluate,
    load,
    solve,
)
from solvers.routing.methods.insertion import build
from solvers.routing.methods.scope import Scope

TABU_ITERATIONS = 120_000


def beside_vroom(quick: bool) -> str:
    rows = []
    for day in cases.WEEK[: 1 if quick else None]:
        problem = load(cases.feed_day(day))
        seconds, answer = _timed(ask_vroom, _vroom_request(problem), 2)
        theirs = _refereed(day, evaluate(problem, _vroom_tours(problem, answer)))
        ours = _refereed(day, solve(problem, Options(time_limit=seconds, workers=2)))
        rows.append([day.title(), seconds, theirs.distance / 1000, ours.distance / 1000])
    header = ["Day", "Seconds", "VROOM, km", "Tournee, km", "Shorter by, %"]
    return table(header, _with_week_and_gain(rows, 2, 3))


def thesis_methods(quick: bool) -> str:
    rows = []
    for day in cases.WEEK[: 1 if quick else None]:
        problem = load(cases.feed_day(day))
        instance = Scope(Evaluator(problem), ()).instance("cost")
        run = (instance, instance.whole([]), InsertionRule(), Budget())
        once = float(np.median([_timed(build, *run)[0] for _ in range(5)]))
        one = Options(method="insertion", insertion_rule=InsertionRule(), workers=1)
        with_plan = float(np.median([_timed(solve, problem, one)[0] for _ in range(5)]))
        tabu = Options(method="tabu", iterations=TABU_ITERATIONS, workers=1)
        all_seconds, built = _timed(solve, problem, Options(method="insertion", workers=1))
        tabu_seconds, improved = _timed(solve, problem, tabu)
        lengths = [_refereed(day, plan).distance / 1000 for plan in (built, improved)]
        rows.append(
            [day.title(), 1000 * once, 1000 * with_plan, all_seconds, tabu_seconds, *lengths]
        )
    header = [
        "Day",
        "One insertion, ms",
        "As a `solve` call, ms",
        "All 176, s",
        "Tabu, s",
        "Insertion, km",
        "Tabu, km",
    ]
    return table([*header, "Shorter by, %"], _with_week_and_gain(rows, 5, 6))


def start_up(quick: bool) -> str:
    """The whole of `tournee solve` with one iteration, on an empty cache and then on a full one."""
    command = [
        sys.executable,
        "-m",
        "app.cli",
        "solve",
        str(cases.feed_day("friday")),
        "--iterations=1",
    ]
    with tempfile.TemporaryDirectory() as cache:
        settings = os.environ | {"TOURNEE_CACHE_DIR": cache}
        first, *later = (
            _timed(lambda: subprocess.run(command, env=settings, capture_output=True, check=True))[
                0
            ]
            for _ in range(2 if quick else 4)
        )
    rows = [["First, with compilation", first], ["Later", float(np.median(later))]]
    return table(["`tournee solve --iterations 1`", "Seconds"], rows)


def _timed(work: Callable[..., Any], *arguments: Any) -> tuple[float, Any]:
    began = time.perf_counter()
    result = work(*arguments)
    return time.perf_counter() - began, result


def _refereed(day: str, plan: Plan) -> Plan:
    referee.check_plan(cases.data_folder().parent / "tools", cases.feed_day(day), plan.model_dump())
    if plan.unassigned:
        raise referee.RefusedError(f"{len(plan.unassigned)} orders are left out on {day}")
    return plan


def _with_week_and_gain(rows: list[list[Any]], before: int, after: int) -> list[list[Any]]:
    week = ["**Week**", *map(sum, list(zip(*rows, strict=True))[1:])]
    return [[*row, 100 * (1 - row[after] / row[before])] for row in [*rows, week]]


def _vroom_request(problem: Problem) -> dict[str, Any]:
    """Cost is metres, access time is added to the durations, and a list becomes a skill."""
    rows = {location.id: row for row, location in enumerate(problem.locations)}
    travel = (problem.travel or {})["default"]
    durations = travel.duration.copy()
    for order in problem.orders:
        durations[:, rows[order.location]] += order.access_time
    np.fill_diagonal(durations, 0)
    vehicles = [
        {
            "id": number,
            "start_index": rows[vehicle.start],
            "end_index": rows[vehicle.start],
            "capacity": [int(vehicle.capacity["kg"])],
            "time_window": vehicle.model_dump()["shift"],
            "skills": [n for n, order in enumerate(problem.orders) if order.allows(vehicle)],
            "breaks": [
                {"id": n, "time_windows": [rest["window"]], "service": rest["duration"]}
                for n, rest in enumerate(vehicle.model_dump()["breaks"])
            ],
        }
        for number, vehicle in enumerate(problem.vehicles)
    ]
    jobs = [
        {
            "id": number,
            "location_index": rows[order.location],
            "delivery": [int(order.delivery["kg"])],
            "service": int(order.service_time),
            "time_windows": order.model_dump()["windows"],
            "skills": [] if order.allowed_vehicles is None else [number],
        }
        for number, order in enumerate(problem.orders)
    ]
    tables = {"durations": durations, "costs": travel.distance}
    matrices = {name: cells.astype(int).tolist() for name, cells in tables.items()}
    return {"vehicles": vehicles, "jobs": jobs, "matrices": {"car": matrices}}


def _vroom_tours(problem: Problem, answer: dict[str, Any]) -> list[Tour]:
    return [
        Tour(
            vehicle=problem.vehicles[route["vehicle"]].id,
            orders=tuple(problem.orders[s["id"]].id for s in route["steps"] if s["type"] == "job"),
        )
        for route in answer["routes"]
    ]
