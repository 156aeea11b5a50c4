import json
import os
from pathlib import Path

import pytest

from solvers.errors import InputError
from solvers.routing import Options, Tour, evaluate, load, solve
from solvers.routing.formats.vroom import read_vroom

DURATIONS = [[0, 100, 200], [110, 0, 50], [210, 60, 0]]
BY_DISTANCE = {"costs": {"per_hour": 0, "per_km": 100}}


def document(vehicle=None, job=None, matrices=None, **rest):
    return {
        "vehicles": [{"id": 1, "start_index": 0, "end_index": 0, **(vehicle or {})}],
        "jobs": [{"id": 7, "location_index": 1, **(job or {})}, {"id": 8, "location_index": 2}],
        "matrices": {"car": {"durations": DURATIONS, **(matrices or {})}},
        **rest,
    }


def shipment(first, then, **terms):
    """From location 2 to location 1."""
    ends = {"pickup": {"id": first, "location_index": 2}}
    return ends | {"delivery": {"id": then, "location_index": 1}} | terms


def plan_of(**parts):
    return evaluate(read_vroom(document(**parts)), [Tour(vehicle="1", orders=("7", "8"))])


def test_the_published_example():
    if not (data := os.environ.get("TOURNEE_DATA")):
        pytest.skip("TOURNEE_DATA is not set")
    published = json.loads(Path(data, "vroom/example_2_sol.json").read_text())["summary"]["cost"]
    plan = solve(load(Path(data, "vroom/example_2.json")), Options(iterations=100, workers=1))
    assert (plan.cost, plan.unassigned) == (published, ())


@pytest.mark.parametrize(
    ("parts", "cost"),
    [
        ({"job": {"service": 500}}, 100 + 50 + 210),
        ({"vehicle": {"end_index": None}}, 100 + 50),
        ({"vehicle": {"start_index": None}}, 50 + 210),
        ({"vehicle": {"speed_factor": 2}}, 180),
        ({"vehicle": {"costs": {"fixed": 5, "per_hour": 7200}}}, 5 + 720),
        ({"matrices": {"costs": [[0, 1, 9], [9, 0, 2], [3, 9, 0]]}}, 6),
        ({"matrices": {"distances": DURATIONS}, "vehicle": BY_DISTANCE}, 36),
    ],
)
def test_costs(parts, cost):
    assert plan_of(**parts).cost == pytest.approx(cost)


def test_a_window_bounds_the_start_of_the_setup():
    plan = plan_of(job={"setup": 30, "time_windows": [[100, 100]]})
    assert plan.feasible
    assert plan.routes[0].visits[0].start == 130


@pytest.mark.parametrize(
    ("vehicle", "job", "rule"),
    [
        ({"skills": [1]}, {"skills": [1, 2]}, "access"),
        ({"capacity": [5, 1]}, {"pickup": [1, 2]}, "capacity"),
        ({"max_tasks": 1}, {}, "capacity"),
        ({"max_travel_time": 359}, {}, "max_driving"),
        ({"time_window": [0, 359]}, {}, "shift"),
    ],
)
def test_limits_carry_over(vehicle, job, rule):
    assert [v.code for v in plan_of(vehicle=vehicle, job=job).violations] == [rule]


@pytest.mark.parametrize(
    ("orders", "rules"),
    [("1234", []), ("21", ["precedence"]), ("1324", ["capacity"]), ("1", ["precedence"])],
)
def test_a_shipment_is_aboard_from_its_pickup_to_its_delivery(orders, rules):
    both = [shipment(1, 2, amount=[3]), shipment(3, 4, amount=[2])]
    problem = read_vroom(document(vehicle={"capacity": [4]}, jobs=[], shipments=both))
    plan = evaluate(problem, [Tour(vehicle="1", orders=tuple(orders))])
    assert [violation.code for violation in plan.violations] == rules


def test_shipments_are_solved():
    # The two do not fit together: 200 out, 60 across, 50 back, 60 across again, and 110 home.
    both = [shipment(1, 2, amount=[3]), shipment(3, 4, amount=[2])]
    problem = read_vroom(document(vehicle={"capacity": [4]}, jobs=[], shipments=both))
    plan = solve(problem, Options(iterations=100, workers=1))
    assert (plan.cost, plan.unassigned, plan.violations) == (480, (), ())


def test_both_ends_of_a_shipment_have_its_terms_and_ids_of_their_own():
    problem = read_vroom(document(shipments=[shipment(7, 7, priority=9, skills=[1])]))
    assert [(order.id, order.priority, order.allowed_vehicles) for order in problem.orders] == [
        ("7", 0, None),
        ("8", 0, None),
        ("pickup-7", 1, ()),
        ("delivery-7", 1, ()),
    ]


def test_coordinates_and_timestamps():
    eight = 1_600_416_000  # 08:00 UTC
    rest = {"id": 1, "service": 60, "time_windows": [[eight + 600, eight + 900]]}
    vehicle = {
        "id": 1,
        "start": [6.5, 46.6],
        "time_window": [eight, eight + 3600],
        "breaks": [rest],
    }
    job = {"id": 1, "location": [6.6, 46.7], "priority": 90, "time_windows": [[0, eight + 60]]}
    problem = read_vroom({"vehicles": [vehicle], "jobs": [job, {"id": 2, "location": [6.5, 46.6]}]})
    assert [(place.lat, place.lon) for place in problem.locations] == [(46.6, 6.5), (46.7, 6.6)]
    assert problem.vehicles[0].shift == (28_800, 32_400)
    assert problem.vehicles[0].breaks[0].window == (29_400, 29_700)
    assert problem.orders[0].windows == ((0, 28_860),)
    assert [order.priority for order in problem.orders] == [1, 0]


@pytest.mark.parametrize(
    ("parts", "place"),
    [
        ({"shipments": [{}]}, "shipments[0].pickup"),
        ({"shipments": [shipment(1, 2, amount=[1])]}, "shipments[0].amount"),
        ({"vehicle": {"steps": [{"type": "start"}]}}, "vehicles[0].steps"),
        ({"vehicle": {"costs": {"per_task_hour": 1}}}, "vehicles[0].costs.per_task_hour"),
        ({"vehicle": {"breaks": [{"id": 1, "max_load": [0]}]}}, "vehicles[0].breaks[0].max_load"),
        ({"vehicle": {"breaks": [{"id": 1}]}}, "vehicles[0].breaks[0].time_windows"),
        ({"vehicle": {"max_distance": 5}}, "vehicles[0].max_distance"),
        ({"vehicle": {"profile": "bike"}}, "vehicles[0].profile"),
        ({"job": {"service_per_type": {"van": 5}}}, "jobs[0].service_per_type"),
        ({"job": {"location_index": 2, "setup": 5, "time_windows": [[0, 9]]}}, "jobs[0].setup"),
        ({"job": {"location_index": 3}}, "jobs[0].location_index"),
        ({"job": {"delivery": [1]}}, "jobs[0].delivery"),
        ({"job": {"time_window": [0, 9]}}, "jobs[0].time_window"),
    ],
)
def test_what_we_cannot_honour_is_refused_by_name(parts, place):
    with pytest.raises(InputError) as refusal:
        read_vroom(document(**parts))
    assert refusal.value.place == place
