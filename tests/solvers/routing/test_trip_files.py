"""Benchmark files with several trips a day."""

import os
from pathlib import Path

import pytest

from solvers.errors import InputError
from solvers.routing import evaluate, load, loads
from solvers.routing.audit import audit
from solvers.routing.formats.solution import read_routes, write_solution

TWO_TRIPS = """DIMENSION: 3
VEHICLES: 2
CAPACITY: 10
VEHICLES_MAX_RELOADS: 1
NODE_COORD_SECTION
1 0 0
2 3 4
3 6 8
DEMAND_SECTION
1 0
2 6
3 6
RELEASE_TIME_SECTION
1 0
2 0
3 50
VEHICLES_RELOAD_DEPOT_SECTION
1 1
2
"""


def test_a_depot_inside_a_route_is_a_reload_in_both_kinds_of_plan_file():
    problem, solution = loads(TWO_TRIPS), "Route #1: 1 0 2\nCost 30\n"
    assert [v.reloading and v.reloading.max_trips for v in problem.vehicles] == [2, None]
    plan = evaluate(problem, [route.tour for route in read_routes(solution, problem)])
    assert plan.feasible
    assert plan.routes[0].visits[1].start == 50 + 10  # released at the depot, and 10 away
    assert write_solution(problem, plan) == solution
    assert [route.tour for route in read_routes(plan.model_dump_json(), problem)] == plan.tours


def test_only_a_vehicle_that_may_reload_does_so_and_only_at_a_depot():
    with pytest.raises(InputError, match='line 1: there is no customer "0"'):
        read_routes("Route #2: 1 0 2", loads(TWO_TRIPS))
    with pytest.raises(InputError, match="VEHICLES_RELOAD_DEPOT_SECTION"):
        loads(TWO_TRIPS.replace("1 1\n2\n", "1 1\n2 3\n"))


@pytest.mark.parametrize(("name", "cost"), [("R201R0.5", 1442.6), ("RC205R0.25", 1760.4)])
def test_published_solutions(name, cost):
    if not (data := os.environ.get("TOURNEE_DATA")):
        pytest.skip("TOURNEE_DATA is not set")
    folder = Path(data, "rich", "multi_trip")
    problem = load(folder / f"{name}.vrp", "dimacs")
    plan = audit(problem, read_routes((folder / f"{name}.sol").read_text(), problem))
    assert (plan.violations, plan.unassigned, plan.cost) == ((), (), pytest.approx(cost))
