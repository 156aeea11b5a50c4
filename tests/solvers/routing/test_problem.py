import pytest

from solvers.errors import InputError
from solvers.routing import Problem, Tour, evaluate
from tests.solvers.routing.builders import rest
from tests.solvers.routing.random_problems import random_problem

PLACES = [{"id": "depot", "lat": 46, "lon": 6}, {"id": "farm", "lat": 47, "lon": 6}]


def document(vehicle=None, order=None, **keys):
    return {
        "locations": PLACES,
        "vehicles": [{"id": "T01", "start": "depot", **(vehicle or {})}],
        "orders": [{"id": "O1", "location": "farm", **(order or {})}],
    } | keys


def tables(rows):
    return {"default": {"distance": rows, "duration": [[0, 1], [1, 0]]}}


@pytest.mark.parametrize(
    ("data", "place", "cause"),
    [
        (document({"capacty": {}}), "vehicles[0].capacty", 'unknown key; did you mean "capacity"?'),
        (document({"start": "depto"}), "vehicles[0].start", 'did you mean "depot"?'),
        (document({"profile": "van"}, travel={}), "vehicles[0].profile", 'no profile "van"'),
        (document({"shift": [79200, 21600]}), "vehicles[0].shift", "add 86400"),
        (document({"max_work": -1}), "vehicles[0].max_work", "greater than or equal to 0"),
        (document({"max_work": float("nan")}), "vehicles[0].max_work", "finite"),
        (document({"max_work": True}), "vehicles[0].max_work", "valid number"),
        (
            document({"breaks": [rest("a", "9:00", "12:00", 5), rest("b", "11:00", "13:00", 5)]}),
            "vehicles[0].breaks",
            'the window of "b" must follow that of "a"',
        ),
        (document(order={"allowed_vehicles": ["T1"]}), "orders[0].allowed_vehicles", '"T01"'),
        (document(order={"priority": 4}), "orders[0].priority", "less than or equal to 3"),
        (document(orders=[{"id": "O1"}]), "orders[0].location", "is required"),
        (document(locations=PLACES * 2), "locations", "appears 2 times"),
        (document(locations=[PLACES[0], {"id": "farm"}]), "locations[1]", "needs lat and lon"),
        (document(travel=tables([[0, 1], [1]])), "travel.default.distance[1]", "row of 2"),
        (document(travel=tables([[0, -1], [1, 0]])), "travel.default.distance[0][1]", "not -1"),
        (document(travel=tables([[0]])), "travel.default", "must have 2 rows"),
        (document(format="tournee.routing/2"), "format", "tournee.routing/1"),
    ],
)
def test_a_fault_is_named_with_its_place_and_cause(data, place, cause):
    with pytest.raises(InputError) as refusal:
        Problem.parse(data)
    assert refusal.value.place == place
    assert cause in refusal.value.cause


def test_a_route_returns_to_its_start_unless_the_end_is_null():
    assert Problem.parse(document()).vehicles[0].end == "depot"
    assert Problem.parse(document({"end": None})).vehicles[0].end is None


def test_windows_are_sorted_and_merged():
    problem = Problem.parse(document(order={"windows": [[50, 60], [10, 30], [20, 40]]}))
    assert problem.orders[0].windows == ((10, 40), (50, 60))


@pytest.mark.parametrize("seed", range(10))
def test_a_problem_survives_being_written_and_read(seed):
    problem = random_problem(seed)
    assert Problem.model_validate_json(problem.model_dump_json()) == problem


def test_without_tables_travel_is_estimated_and_the_plan_says_so():
    plan = evaluate(Problem.parse(document()), [Tour(vehicle="T01", orders=("O1",))])
    assert plan.travel_source == "estimate"
    assert plan.distance == pytest.approx(2 * 1.3 * 111_195, abs=2)  # a degree of latitude
