import pytest

from tests.fixtures.plans import DATE, HOUR, QUICK, Editor, add_record, street
from tests.fixtures.waiting import wait_for_run

ENDLESS = {"time_limit": 600, "workers": 1}


def groups(plan):
    return {"".join(sorted(orders)) for orders in plan.routes.values()}


def start(client, options, **source):
    response = client.post("/api/v1/runs", json={"options": options, **source})
    assert (response.status_code, response.json()["status"]) == (202, "queued")
    return response.json()["id"]


@pytest.mark.parametrize("method", ["auto", "insertion", "tabu", "ruin", "memory"])
def test_a_run_plans_a_problem(client, method):
    run = wait_for_run(client, start(client, QUICK | {"method": method}, problem=street()))
    assert (run["status"], run["progress"]["fraction"]) == ("done", 1)
    plan = Editor(client, run["plan_id"])
    assert (groups(plan), plan.get()["distance"]) == ({"AB", "CD"}, 120_000)
    assert run["progress"]["trace"][-1][1] == 120


def test_a_day_with_nothing_in_it_gets_an_empty_plan(client):
    run = wait_for_run(client, start(client, QUICK, date=DATE))
    assert Editor(client, run["plan_id"]).routes == {}


def test_stopping_keeps_the_best_plan(client, day_plan):
    run_id = start(client, ENDLESS, date=DATE)
    wait_for_run(client, run_id, until=lambda run: run["plan_id"])
    client.post(f"/api/v1/runs/{run_id}/stop")
    run = wait_for_run(client, run_id)
    assert run["status"] == "stopped"
    assert Editor(client, run["plan_id"]).get("/status")["totals"]["orders"] == 4


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({}, "problem"),
        ({"problem": street(), "date": DATE}, "problem"),
        ({"problem": street(A={"location": "Z"})}, "problem.orders[0].location"),
        ({"date": DATE, "options": {"time_limit": -1}}, "options.time_limit"),
    ],
)
def test_a_bad_request_for_a_run_names_its_field(client, body, field):
    response = client.post("/api/v1/runs", json=body)
    assert (response.status_code, response.json()["error"]["field"]) == (422, field)


def test_reoptimising_keeps_pins_and_is_one_step_to_undo(plan_of):
    plan = plan_of(street(), V1="AD", V2="BC")
    plan.edit("pin", orders=["C"])
    plan.search()
    assert (set(plan.routes["V1"]), set(plan.routes["V2"])) == (set("AB"), set("CD"))
    assert [tour["pinned"] for tour in plan.get("/desk")["tours"]] == [[], ["C"]]
    plan.edit("undo")
    assert plan.routes == {"V1": "AD", "V2": "BC"}


def test_locked_first_stops_stay_first(plan_of):
    plan = plan_of(street(), V1="DA", V2="BC")
    plan.edit("lock", vehicle="V1", stops=1)
    plan.search()
    assert plan.routes["V1"] == "DC"


def test_a_locked_route_with_a_violation_does_not_stop_the_others(plan_of):
    plan = plan_of(street(), V1="CAB")
    plan.edit("lock", vehicle="V1")
    plan.search()
    assert plan.routes == {"V1": "CAB", "V2": "D"}
    assert plan.violations == [("V1", None, "200 kg over")]


def test_case_13_a_pinned_stop_waits_for_its_second_window(plan_of):
    windows = [[8 * HOUR, 9 * HOUR], [14 * HOUR, 15 * HOUR]]
    problem = street(A={"windows": [[13 * HOUR + 2400] * 2]}, B={"windows": windows})
    problem["vehicles"][0]["shift"] = [13 * HOUR, 18 * HOUR]
    plan = plan_of(problem, V1="A", V2="B")
    plan.edit("move", order="B", vehicle="V1", position=1)
    plan.edit("pin", orders=["B"])
    plan.search()
    visit = plan.get()["routes"][0]["stops"][1]
    assert (visit["order"], visit["arrival"], visit["wait"]) == ("B", 14 * HOUR - 600, 600)
    assert plan.violations == []


def test_case_14_a_locked_route_is_unchanged_when_an_order_is_added(client, day_plan):
    day_plan.edit("reverse", vehicle="V2")
    locked = day_plan.edit("lock", vehicle="V2")["routes"][1]
    add_record(client, "orders", id="E", customer="E", date=DATE, kg=100)
    day_plan.search(catch_up=True)
    assert locked in day_plan.get()["routes"]
    assert "E" in "".join(day_plan.routes.values())
    assert not day_plan.get("/changes")["out_of_date"]
    day_plan.edit("undo")
    assert day_plan.get("/changes")["orders"]["added"] == ["E"]


def test_alternatives_differ_and_leave_the_plan_alone(client, plan_of):
    problem = street()  # one dear lorry can carry what two cheap vans do
    problem["vehicles"].append({"id": "V3", "start": "depot", "cost_per_km": 5})
    plan = plan_of(problem, V1="AD", V2="BC")
    found = [
        Editor(client, key).get("/status")
        for key in plan.search("/alternatives")["result"]["alternatives"]
    ]
    totals = {one["name"]: (one["totals"]["vehicles"], one["totals"]["cost"]) for one in found}
    assert totals == {"Cheapest": (2, 120), "Fewest vehicles": (1, 400)}
    assert plan.get()["revision"] == 1


def test_the_plan_with_time_to_spare_has_no_tight_stop(client, plan_of):
    # B closes at 08:36, and serving A first brings the van there at 08:25.
    plan = plan_of(
        street(A={"service_time": 300}, B={"windows": [[0, 8.6 * HOUR]]}), V1="AB", V2="CD"
    )
    plans = [plan.id, *plan.search("/alternatives")["result"]["alternatives"]]
    compared = client.get("/api/v1/plans/comparison", params={"plans": plans}).json()["plans"]
    assert (compared[0]["tight_stops"], compared[-1]["tight_stops"]) == (1, 0)


def test_deleting_a_plan_stops_its_run(client, plan_of):
    plan = plan_of(street(), V1="AD", V2="BC")
    run_id = plan.post("/optimise", options=ENDLESS).json()["id"]
    assert plan.post("/optimise").status_code == 409
    wait_for_run(client, run_id, until=lambda run: run["plan_id"])
    client.delete(plan.url)
    assert wait_for_run(client, run_id)["status"] == "stopped"
    assert client.get("/api/v1/plans").json()["total"] == 0
