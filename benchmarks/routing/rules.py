"""The synthetic Friday with each further rule switched on in turn: speed, and orders served."""

import json
import time
from collections.abc import Callable
from typing import Any

from benchmarks.routing import cases
from benchmarks.routing.referee import RefusedError
from benchmarks.routing.running import table
from solvers.budget import Budget
from solvers.routing import Evaluator, Options, Plan, Problem, solve
from solvers.routing.methods.annealer import Annealer, usual_cooling
from solvers.routing.methods.scope import Scope

Day = dict[str, Any]
MINUTE, HOUR = 60, 3600
SECONDS = 5
ITERATIONS = 60_000


def _each(items: list[Day], **keys: Any) -> None:
    for item in items:
        item.update(keys)


def _second_trips(day: Day) -> None:
    for vehicle in day["vehicles"]:
        vehicle["capacity"]["kg"] *= 0.7
    _each(day["vehicles"], reloading={"duration": 20 * MINUTE})


def _drivers(day: Day) -> None:
    """As many as there are vehicles, of whom hardly two are alike."""
    day["drivers"] = [
        {
            "id": f"D{number}",
            "types": [None, None, ["2-axle", "4-axle"], ["4-axle", "trailer"]][number % 4],
            "shift": [5 * HOUR + number % 3 * 15 * MINUTE, 17 * HOUR],
            "absences": [[15 * HOUR, 16 * HOUR]] if number == 5 else [],
        }
        for number in range(len(day["vehicles"]))
    ]


def _carriers(day: Day) -> None:
    _each(day["vehicles"][-3:], hired=True, fixed_cost=60, cost_per_km=1.2)
    for order in day["orders"]:
        order["carrier_price"] = 15 + order["delivery"]["kg"] / 100


def _pairs(day: Day) -> None:
    """Two orders in five are tied: each of them to the nearest other that is still free."""
    rows = {location["id"]: row for row, location in enumerate(day["locations"])}
    metres = day["travel"]["default"]["distance"]
    free = [order for order in day["orders"] if order.get("allowed_vehicles") is None]
    day["precedences"] = []
    for _ in range(len(day["orders"]) // 5):
        one = free.pop(0)
        other = min(free, key=lambda o: metres[rows[one["location"]]][rows[o["location"]]])
        free.remove(other)
        first, then = sorted([one, other], key=lambda order: order["windows"][-1][1])
        day["precedences"].append({"first": first["id"], "then": then["id"], "load": {"kg": 100}})


def _first_and_last(day: Day) -> None:
    any_time = [order for order in day["orders"] if order["windows"] == [[5 * HOUR, 20 * HOUR]]]
    _each(any_time[:4], position="first")
    _each(any_time[4:8], position="last")


def _releases(day: Day) -> None:
    _each([o for o in day["orders"] if o["windows"][-1][1] > 16 * HOUR][::10], release=7 * HOUR)


def _rush_hours(day: Day) -> None:
    rushes = [[7 * HOUR, 9 * HOUR], [16 * HOUR, 18 * HOUR]]
    day["speeds"] = [{"window": window, "factor": 0.7} for window in rushes]


def _on_fleet(**keys: Any) -> Callable[[Day], None]:
    return lambda day: _each(day["vehicles"], **keys)


RULES: dict[str, Callable[[Day], None]] = {
    "None": lambda _: None,
    "Second trips, at 70% of the payload": _second_trips,
    "Release times": _releases,
    "EU rest rules": _on_fleet(rest_rules="eu"),
    "Swiss rest rules": _on_fleet(rest_rules="swiss"),
    "The thesis' rest rules": _on_fleet(rest_rules="thesis"),
    "No driving before 06:00": _on_fleet(no_driving=[[0, 6 * HOUR]]),
    "Drivers": _drivers,
    "Hired vehicles and carriers": _carriers,
    "Lateness": lambda day: _each(day["orders"], lateness={"max": 15 * MINUTE, "price": 30}),
    "Overtime": _on_fleet(overtime={"max": HOUR, "price": 20}),
    "Overload": _on_fleet(overload={"kg": {"max": 500, "price": 0.01}}),
    "Pairs": _pairs,
    "First and last stops": _first_and_last,
    "Passing points": _on_fleet(via=[{"location": "C001", "duration": 5 * MINUTE}]),
    "Balancing": lambda day: day.update(balance={"weight": 2}),
    "Speeds": _rush_hours,
}


def friday_with(rule: str) -> Problem:
    day = json.loads(cases.feed_day("friday").read_text(encoding="utf-8"))
    RULES[rule](day)
    return Problem.parse(day)


def each_rule(quick: bool) -> str:
    rows, usual = [], 0.0
    for rule in RULES:
        problem = friday_with(rule)
        plan = solve(problem, Options(time_limit=1 if quick else SECONDS, workers=1))
        if plan.violations:
            raise RefusedError(f"{rule}: {plan.violations[0].message}")
        rate = _rate(problem, plan, ITERATIONS // (5 if quick else 1))
        usual = usual or rate
        rows.append([rule, round(rate), round(100 * rate / usual), len(plan.unassigned), plan.cost])
    return table(["Rule", "Iterations a second", "% of none", "Left out", "Cost"], rows)


def _rate(problem: Problem, plan: Plan, iterations: int) -> float:
    """Of a whole cooling from this plan, by the processor's time."""
    scope = Scope(Evaluator(problem), plan.tours)
    instance = scope.instance("cost")
    start = instance.with_locked_routes(scope.routes())
    annealer, began = Annealer(instance, start, seed=0), time.thread_time()
    annealer.run(Budget(iterations=iterations), usual_cooling(instance, start))
    return iterations / (time.thread_time() - began)
