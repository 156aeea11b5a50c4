import pytest
from fastapi.testclient import TestClient

from app.main import create_app
from tests.fixtures.plans import HOUR, Editor, street


@pytest.fixture
def plan(plan_of):
    return plan_of(street(), V1="AB", V2="CD")


@pytest.mark.parametrize(
    ("edit", "routes"),
    [
        ({"kind": "move", "order": "A", "vehicle": "V1", "position": 1}, {"V1": "BA", "V2": "CD"}),
        ({"kind": "move", "order": "A", "vehicle": "V2", "position": 2}, {"V1": "B", "V2": "CDA"}),
        ({"kind": "move", "order": "A", "vehicle": None}, {"V1": "B", "V2": "CD"}),
        ({"kind": "send", "orders": ["A", "B"], "vehicle": None}, {"V2": "CD"}),
        ({"kind": "reverse", "vehicle": "V2"}, {"V1": "AB", "V2": "DC"}),
        ({"kind": "swap", "vehicle": "V1", "other": "V2"}, {"V1": "CD", "V2": "AB"}),
    ],
)
def test_an_edit_gives_the_next_revision_and_can_be_undone_and_redone(plan, edit, routes):
    assert plan.edit(**edit)["revision"] == 2
    assert plan.routes == routes
    plan.edit("undo")
    assert plan.routes == {"V1": "AB", "V2": "CD"}
    assert plan.edit("redo")["revision"] == 4
    assert plan.routes == routes


def test_without_a_position_the_cheapest_one_that_is_on_time_is_taken(plan_of):
    # B at 08:20 sharp must come first, since serving A takes an hour.
    problem = street(A={"service_time": HOUR}, B={"windows": [[8 * HOUR, 8 * HOUR + 1200]]})
    plan = plan_of(problem, V1="B")
    assert plan.edit("move", order="A", vehicle="V1")["feasible"]
    assert plan.routes == {"V1": "BA"}


def test_a_route_can_open_on_an_idle_vehicle_or_move_to_one(plan_of):
    plan = plan_of(street(), V1="AB")
    plan.edit("swap", vehicle="V1", other="V2")
    plan.edit("move", order="C", vehicle="V1")
    assert plan.routes == {"V1": "C", "V2": "AB"}


def test_a_rule_may_be_broken_and_is_summed_by_rule(plan_of):
    plan = plan_of(street(A={"windows": [[0, 8 * HOUR + 58 * 60]]}), V1="AB", V2="CD")
    plan.edit("move", order="A", vehicle="V2", position=2)  # there after 70 minutes
    assert plan.violations == [("V2", None, "200 kg over"), ("V2", "A", "12 min late")]
    rules = {rule["title"]: rule["total"] for rule in plan.get("/desk")["rules"]}
    assert rules == {"Overload": "200 kg", "Lateness": "12 min"}


def test_resequencing_an_overloaded_route_keeps_its_orders_and_its_locked_stops(plan_of):
    plan = plan_of(street(), V1="CADB")
    plan.edit("lock", vehicle="V1", stops=1)
    assert plan.edit("resequence", vehicle="V1")["distance"] == 80_000
    assert plan.routes == {"V1": "CDBA"}


def test_a_fixed_departure_moves_the_times_and_the_break_places_itself(plan_of):
    problem = street()
    problem["vehicles"][0]["breaks"] = [
        {"id": "lunch", "window": [12 * HOUR] * 2, "duration": HOUR}
    ]
    plan = plan_of(problem, V1="D")
    route = plan.edit("depart", vehicle="V1", time=11.5 * HOUR)["routes"][0]
    assert [(stop.get("break"), stop["start"]) for stop in route["stops"]] == [
        ("lunch", 12 * HOUR),
        (None, 13 * HOUR + 600),
    ]
    assert len(plan.edit("depart", vehicle="V1", time=None)["routes"][0]["stops"]) == 1


def test_case_11_removing_a_stop_can_make_a_later_one_late(plan_of):
    at_a = 9 * HOUR
    problem = street(A={"windows": [[at_a, at_a]]}, C={"windows": [[0, at_a + 1800]]})
    problem["travel"]["default"]["duration"][1][3] = 120 * 60
    problem["vehicles"][0]["capacity"] = {}
    plan = plan_of(problem, V1="ABC")
    assert plan.violations == []
    plan.edit("move", order="B", vehicle=None)
    assert plan.violations == [("V1", "C", "1 h 30 late")]


@pytest.mark.parametrize("way_back", [25 * 60, None])
def test_case_12_times_follow_the_direction_and_no_road_is_never_zero(plan_of, way_back):
    problem = street()
    durations = problem["travel"]["default"]["duration"]
    durations[1][2], durations[2][1] = 5 * 60, way_back
    plan = plan_of(problem, V1="AB")
    assert plan.get()["routes"][0]["stops"][1]["leg_duration"] == 5 * 60
    reversed_plan = plan.edit("reverse", vehicle="V1")
    leg = reversed_plan["routes"][0]["stops"][1]["leg_duration"]
    assert leg == way_back if way_back else leg >= 40 * 60
    assert [v["code"] for v in reversed_plan["violations"]] == ([] if way_back else ["no_road"])


def test_a_preview_tells_the_cost_and_the_harm_and_changes_nothing(plan):
    edit = {"kind": "move", "order": "B", "vehicle": "V2", "position": 0}
    preview = plan.post("/previews", edit=edit).json()
    assert (preview["extra_distance"], preview["extra_cost"]) == (-20_000, -20)
    assert [violation["message"] for violation in preview["broken"]] == ["200 kg over"]
    assert plan.get()["revision"] == 1
    assert plan.edit(**edit)["distance"] == 120_000 - 20_000


def test_best_places_are_priced_against_the_plan_and_refusals_say_why(plan_of):
    plan = plan_of(street(), V1="AD", V2="C")
    offers = plan.get("/places", order="D")["offers"]
    assert [(offer["vehicle"], offer["extra_cost"]) for offer in offers] == [("V2", -40), ("V1", 0)]
    plan.edit("lock", vehicle="V2")
    refusals = {r["vehicle"]: r["reasons"] for r in plan.get("/places", order="B")["refusals"]}
    assert refusals == {"V1": ["200 kg over"], "V2": ["the route is locked"]}


def test_best_places_come_after_the_locked_stops(plan_of):
    plan = plan_of(street(), V1="D")
    plan.edit("lock", vehicle="V1", stops=1)
    assert plan.get("/places", order="A")["offers"][0]["position"] == 1
    plan.edit("move", order="A", vehicle="V1")
    assert plan.routes == {"V1": "DA"}


def test_a_stale_edit_is_refused_and_overwrites_nothing(plan):
    plan.edit("reverse", vehicle="V1")
    late = plan.post("/edits", revision=1, edit={"kind": "reverse", "vehicle": "V2"})
    assert (late.status_code, late.json()["error"]["code"]) == (409, "stale")
    assert plan.routes == {"V1": "BA", "V2": "CD"}


@pytest.mark.parametrize(
    ("edit", "field"),
    [
        ({"kind": "move", "order": "Z", "vehicle": "V1"}, "edit.order"),
        ({"kind": "move", "order": "A", "vehicle": "V9"}, "edit.vehicle"),
        ({"kind": "move", "order": "A", "vehicle": "V2", "position": 3}, "edit.position"),
        ({"kind": "move", "order": "A", "vehicle": "V2", "position": -1}, "edit.position"),
        ({"kind": "move", "order": "A", "vehicle": "V2", "positon": 1}, "edit.positon"),
        ({"kind": "move", "order": "A"}, "edit.vehicle"),
        ({"kind": "send", "orders": ["A", "A"], "vehicle": "V2"}, "edit.orders"),
        ({"kind": "lock", "vehicle": "V1", "stops": 3}, "edit.stops"),
        ({"kind": "depart", "vehicle": "V1", "time": -5}, "edit.time"),
        ({"kind": "fly"}, "edit.kind"),
    ],
)
def test_a_bad_edit_names_its_field_and_changes_nothing(plan, edit, field):
    response = plan.post("/edits", edit=edit)
    assert (response.status_code, response.json()["error"]["field"]) == (422, field)
    assert plan.get()["revision"] == 1


def test_history_and_undo_survive_a_restart(settings, worker):
    with TestClient(create_app(settings, worker)) as client:
        plan = Editor.create(client, {"V1": "AB"}, problem=street())
        plan.edit("reverse", vehicle="V1")
    with TestClient(create_app(settings, worker)) as plan.client:
        assert [step["label"] for step in plan.get("/history")["items"]] == [
            "Reverse V1",
            "Create the plan",
        ]
        plan.edit("undo")
        assert plan.routes == {"V1": "AB"}
