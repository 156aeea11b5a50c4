import csv
import json
import runpy
import threading
from pathlib import Path

import numpy as np
import pytest

from solvers.budget import Budget
from solvers.routing import Evaluator, InsertionRule, Options, Problem, Tour, load, solve
from solvers.routing.aggregate import Aggregation
from solvers.routing.methods.decomposition import split
from solvers.routing.methods.insertion import ALL_RULES, reorder
from solvers.routing.methods.memory import Memory
from solvers.routing.methods.partition import Columns, partition
from solvers.routing.methods.scope import Scope
from solvers.routing.methods.sectors import sectors
from solvers.routing.methods.solution import Route, merge
from solvers.routing.travel import estimate_travel
from tests.solvers.routing.builders import (
    METHODS,
    between,
    left_out,
    on_a_road,
    orders_by_vehicle,
    quick,
    shared_data,
)
from tests.solvers.routing.random_problems import random_problem

TINY = Path(__file__).parent / "tiny"
OPTIMA = list(csv.DictReader((TINY / "optimum.csv").read_text().splitlines()))


def instance_of(problem):
    return Scope(Evaluator(problem), ()).instance("cost")


def priced(instance, *routes):
    return instance.with_locked_routes([Route(0, orders, 0) for orders in routes])


def ring(count, capacity=1):
    """Orders at equal angles around the depot."""
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    places = [
        {"id": f"P{n}", "lat": np.sin(a) / 5, "lon": np.cos(a) / 5} for n, a in enumerate(angles)
    ]
    return Problem.parse(
        {
            "locations": [*places, {"id": "depot", "lat": 0, "lon": 0}],
            "vehicles": [
                {"id": f"V{n}", "start": "depot", "capacity": {"t": capacity}} for n in range(count)
            ],
            "orders": [{"id": p["id"], "location": p["id"], "delivery": {"t": 1}} for p in places],
        }
    )


@pytest.mark.parametrize("optimum", OPTIMA, ids=lambda row: row["problem"])
def test_auto_finds_the_enumerated_optimum(optimum):
    plan = quick(load(TINY / optimum["problem"]), iterations=5000)
    assert plan.feasible
    assert (len(plan.unassigned), plan.distance) == (
        int(optimum["unassigned"]),
        int(optimum["distance"]),
    )


@pytest.mark.parametrize("method", METHODS)
def test_plans_pass_the_independent_referee(method):
    day = shared_data("feed-week/friday.json")
    referee = runpy.run_path(shared_data("../tools/check_plan.py"))["Referee"]
    plan = quick(load(day), method, iterations=4000)
    assert list(referee(json.loads(day.read_text())).faults(plan.model_dump())) == []
    assert plan.unassigned == ()


@pytest.mark.parametrize("method", METHODS)
def test_the_same_seed_and_iterations_give_the_same_plan(method):
    problem = random_problem(5, orders=40)
    assert quick(problem, method, seed=7) == quick(problem, method, seed=7)


@pytest.mark.parametrize("method", METHODS)
def test_fewest_vehicles_comes_before_cost(method):
    # The way between A and B is longer than going home in between.
    roads = {("A", "B"): 50, ("B", "A"): 50}
    problem = on_a_road({"A": 10, "B": -10}, {"A": {}, "B": {}}, [{}, {}], roads)
    assert quick(problem, method, objective="vehicles").distance == 70_000
    if method != "insertion":  # which opens a route only when it must
        assert quick(problem, method).distance == 40_000


@pytest.mark.parametrize("method", ["auto", "ruin", "memory"])
def test_a_route_moves_up_to_the_vehicle_that_is_cheaper_in_the_end(method):
    # Three vans cost 3 x (50 + 20); the truck alone costs 100 + 20.
    fleet = [
        *[{"capacity": {"t": 1}, "fixed_cost": 50}] * 3,
        {"capacity": {"t": 3}, "fixed_cost": 100},
    ]
    problem = on_a_road({"A": 10}, {f"A{n}": {"delivery": {"t": 1}} for n in range(3)}, fleet)
    assert quick(problem, method).cost == 120


@pytest.mark.parametrize("method", METHODS)
def test_one_urgent_order_outweighs_two_ordinary_ones(method):
    orders = {f"A{n}": {"delivery": {"t": 1}} for n in range(2)}
    orders["B"] = {"delivery": {"t": 2}, "priority": 1}
    problem = on_a_road({"A": 50, "B": 10}, orders, [{"capacity": {"t": 2}}])
    assert set(left_out(quick(problem, method))) == {"A0", "A1"}


@pytest.mark.parametrize(
    "options",
    [
        {"method": "tabu", "tabu_list": "moves"},
        {"method": "tabu", "aggregate": True, "partition": True},
        {"method": "memory", "inner": "tabu"},
        {"method": "ruin", "partition": True, "workers": 2},
        {"method": "insertion", "insertion_rule": InsertionRule(first_order="earliest")},
    ],
    ids=str,
)
def test_each_variant_finds_the_arcs_of_a_ring(options):
    problem = ring(12, capacity=3)
    arcs = [
        Tour(vehicle=f"V{n}", orders=tuple(f"P{3 * n + k}" for k in range(3))) for n in range(4)
    ]
    assert quick(problem, **options).cost == pytest.approx(
        Evaluator(problem).plan(arcs).cost, abs=0.02
    )


@pytest.mark.parametrize("method", ["tabu", "ruin"])
def test_a_large_problem_is_searched_in_parts_and_loses_no_order(method):
    plan = quick(ring(450, capacity=10), method, workers=2, insertion_rule=InsertionRule())
    assert (plan.feasible, plan.unassigned) == (True, ())


def test_stopping_keeps_the_best_plan_that_was_announced():
    announced, stop = [], threading.Event()

    def listen(progress):
        if progress.best:
            announced.append(progress.best)
            stop.set()

    plan = solve(ring(60, 5), Options(time_limit=3600), on_progress=listen, should_stop=stop.is_set)
    assert plan == announced[-1]
    assert plan.cost <= announced[0].cost
    assert plan.unassigned == ()


def test_there_are_176_parameter_sets_and_the_best_on_average_is_first():
    assert (len(set(ALL_RULES)), ALL_RULES[0]) == (176, InsertionRule())


def test_reordering_untangles_a_route_only_as_far_as_its_windows_allow():
    places = {"A": 10, "B": 20, "C": 30, "D": 40}
    vehicles = [{"end": None, "shift": between("8:00", "18:00")}]
    free = instance_of(on_a_road(places, {name: {} for name in places}, vehicles))
    assert reorder(free, priced(free, (2, 1, 3, 0)), Budget()).routes[0].orders == (0, 1, 2, 3)

    orders = {name: {"service_time": 600} for name in places} | {
        "C": {"windows": [between("8:00", "8:30")]}
    }
    bound = instance_of(on_a_road(places, orders, vehicles))
    assert reorder(bound, priced(bound, (2, 1, 0, 3)), Budget()).routes[0].orders == (2, 3, 1, 0)


def test_sectors_are_runs_of_neighbours_that_do_not_cross_a_lake():
    problem = ring(8)
    travel = estimate_travel(problem.locations)
    travel.duration[0, 7] = travel.duration[7, 0] = 4 * travel.duration[0, 1]
    instance = instance_of(problem.model_copy(update={"travel": {"default": travel}}))
    found = sectors(instance, priced(instance, *((n,) for n in range(8))), np.random.default_rng(0))
    expected = [list(range(first, first + size)) for size in (4, 6) for first in range(9 - size)]
    assert sorted(found) == sorted(expected)


def test_parts_share_out_every_route_absent_order_and_idle_vehicle():
    instance = instance_of(ring(30))
    whole = priced(instance, *((n,) for n in range(25)))
    parts = split(instance, whole, 3, np.random.default_rng(1))
    merged = merge(parts)
    assert [len(part.routes) >= 4 for part in parts] == [True] * 3
    assert (set(merged.routes), sorted(merged.absent), merged.idle) == (
        set(whole.routes),
        list(whole.absent),
        whole.idle,
    )


def test_partitioning_combines_the_good_halves_of_two_plans():
    instance = instance_of(ring(8, capacity=2))
    one = priced(instance, (0, 1), (2, 3), (4, 6), (5, 7))
    other = priced(instance, (0, 2), (1, 3), (4, 5), (6, 7))
    columns = Columns()
    columns.add(other.routes)
    found = partition(instance, columns, one, Budget())
    assert sorted(route.orders for route in found.routes) == [(0, 1), (2, 3), (4, 5), (6, 7)]


def test_the_memory_draws_routes_of_better_plans_more_often():
    instance = instance_of(ring(4, capacity=2))
    good, bad = priced(instance, (0, 1), (2, 3)), priced(instance, (0, 2), (1, 3))
    memory, rng = Memory(solutions_kept=2), np.random.default_rng(0)
    memory.add(bad)
    memory.add(good)
    draws = [set(memory.draw(instance, rng)) for _ in range(1000)]
    assert all(draw in (set(good.routes), set(bad.routes)) for draw in draws)
    assert draws.count(set(good.routes)) / 1000 == pytest.approx((4 + 3) / 10, abs=0.05)


def test_only_compatible_orders_of_one_locality_are_merged():
    morning, evening = [between("8:00", "10:00")], [between("18:00", "20:00")]
    orders = {
        "A1": {"windows": morning, "service_time": 600},
        "A2": {"windows": morning},
        "A3": {"windows": evening},
        "B1": {"windows": morning},
    }
    problem = on_a_road({"A": 10, "B": 60}, orders)
    aggregation = Aggregation(problem)
    assert [order.id for order in aggregation.problem.orders] == ["A1", "A3", "B1"]
    assert aggregation.problem.orders[0].windows == (tuple(between("8:00", "9:50")),)
    assert set(orders_by_vehicle(quick(problem, aggregate=True))["V1"]) == set(orders)
