from pathlib import Path

import pytest

from solvers.errors import InputError
from solvers.routing import Tour, evaluate, load, loads
from solvers.routing.audit import audit
from solvers.routing.formats.solution import read_routes, write_solution
from tests.solvers.routing.builders import orders_by_vehicle, shared_data

SOLOMON = """Square

VEHICLE
NUMBER     CAPACITY
  2         30

CUSTOMER
CUST NO.  XCOORD.  YCOORD.  DEMAND  READY TIME  DUE DATE  SERVICE TIME
    0      0        0         0       0          100        0
    1      1        2        10       5           20        2.5
    2      4        6        25       0           90        1
"""
VRPLIB = """NAME : Square
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
VEHICLES : 2
NODE_COORD_SECTION
1 0 0
2 1 2
3 4 6
DEMAND_SECTION
1 0
2 10
3 25
CAPACITY_SECTION
1 10
2 40
VEHICLES_FIXED_COST_SECTION
1 1
2 100
VEHICLES_ALLOWED_CLIENTS_SECTION
1 2
2 2 3
DEPOT_SECTION
1
-1
EOF
"""
THESIS = (Path(__file__).parent / "thesis_solutions.txt").read_text().splitlines()[1:]


def test_solomon_text():
    problem = loads(SOLOMON)
    assert [(v.capacity, v.shift) for v in problem.vehicles] == [({"load": 30}, (0, 100))] * 2
    first = problem.orders[0]
    assert (first.id, first.windows, first.service_time) == ("1", ((5, 20),), 2.5)


def test_vrplib_with_a_mixed_fleet():
    problem = loads(VRPLIB, "round")
    assert [order.allowed_vehicles for order in problem.orders] == [("V1", "V2"), ("V2",)]
    assert evaluate(problem, [Tour(vehicle="V2", orders=("1", "2"))]).cost == 100 + 2 + 5 + 7


@pytest.mark.parametrize(
    ("rounding", "arc"), [("exact", 5**0.5), ("dimacs", 2.2), ("round", 2), ("milli", 2.236)]
)
def test_rounding_applies_to_distance_and_time(rounding, arc):
    travel = loads(SOLOMON, rounding).travel["default"]
    assert travel.distance[0, 1] == travel.duration[0, 1] == arc


@pytest.mark.parametrize("newline", ["\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("text", [SOLOMON, VRPLIB], ids=["solomon", "vrplib"])
def test_files_saved_elsewhere_read_the_same(tmp_path, text, encoding, newline):
    text = text.replace("Square", "Carré")
    (tmp_path / "saved").write_bytes(text.replace("\n", newline).encode(encoding))
    assert load(tmp_path / "saved") == loads(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        ("id;kg\n1;2", "is not a routing problem"),
        ('{"orders": [}', "line 1, column 13: not valid JSON"),
        ('{"orders": [], "orders": []}', '"orders" appears 2 times'),
        (SOLOMON.replace("2.5", "2,5"), "line 10: expected 7 numbers"),
        (SOLOMON.replace("    1   ", "    7   "), "line 10: expected customer 1"),
        (VRPLIB.replace("3 25\n", ""), "DEMAND: must have 3 complete lines"),
        (VRPLIB.replace("3 4 6", "3 4 x"), "NODE_COORD: must hold only numbers"),
        (VRPLIB.replace("EUC_2D", "GEO"), "must be EUC_2D or EXPLICIT"),
        (VRPLIB.replace("DEMAND", "PRIZE"), "PRIZE: Tournee does not have this rule"),
    ],
)
def test_a_bad_file_is_refused_with_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        loads(text)


def test_in_a_solution_file_route_k_is_vehicle_k():
    problem = loads(VRPLIB, "round")
    plan = evaluate(problem, [Tour(vehicle="V2", orders=("2", "1"))])
    text = write_solution(problem, plan)
    assert text == "Route #1:\nRoute #2: 2 1\nCost 114\n"
    assert audit(problem, read_routes(text, problem)) == plan


def test_a_plan_document_reads_back_as_the_same_plan():
    problem = loads(SOLOMON)
    plan = evaluate(problem, [Tour(vehicle="V1", orders=("1",)), Tour(vehicle="V2", orders=("2",))])
    again = audit(problem, read_routes(plan.model_dump_json(), problem))
    assert (again.feasible, orders_by_vehicle(again)) == (True, orders_by_vehicle(plan))


@pytest.mark.parametrize("line", THESIS, ids=lambda line: line.split()[0])
def test_the_thesis_solutions_evaluate_as_printed(line):
    name, distance, *routes = line.split()
    tours = [Tour(vehicle=f"V{n}", orders=tuple(r.split("-"))) for n, r in enumerate(routes, 1)]
    plan = evaluate(load(shared_data(f"solomon/instances/{name}.txt")), tours)
    assert (plan.feasible, plan.unassigned) == (True, ())
    assert plan.distance == pytest.approx(float(distance), abs=0.011)


@pytest.mark.parametrize(
    ("name", "rounding", "cost"),
    [
        ("cvrp/cmt/CMT6", "exact", 555.43),
        ("cvrp/x/X-n125-k30", "round", 55539),
        ("solomon/dimacs/R101", "dimacs", 1637.7),
        ("rich/site_dependent/PR01", "milli", 1655.42),
        ("rich/multi_depot/PR11A", "milli", 6655.548),
    ],
)
def test_published_solutions_are_feasible_at_their_published_cost(name, rounding, cost):
    problem = load(shared_data(f"{name}.vrp"), rounding)
    plan = audit(problem, read_routes(shared_data(f"{name}.sol").read_text(), problem))
    assert (plan.feasible, plan.unassigned) == (True, ())
    assert plan.cost == pytest.approx(cost, abs=0.001)
