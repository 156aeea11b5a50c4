"""A history names who made each step."""

from tests.fixtures.plans import Editor, street
from tests.fixtures.waiting import wait_for_run


def test_in_a_plan_by_hand_by_a_run_and_by_undo(accounts, caller):
    first = Editor.create(caller("admin"), {"V1": "DA"}, problem=street())
    second = Editor(caller("dispatcher"), first.id)
    second.edit("move", order="B", vehicle="V2")
    second.search()
    first.edit("undo")
    steps = [(step["author"], step["undone_by"]) for step in first.get("/history")["items"]]
    assert steps == [("dispatcher", "admin"), ("dispatcher", None), ("admin", None)]


def test_in_a_lab_schedule(accounts, caller):
    client = caller("dispatcher")
    client.post("/api/v1/labs/examples")
    lab = client.get("/api/v1/labs").json()["items"][0]["id"]
    wanted = {"samples": 2, "options": {"method": "cassiras", "workers": 1, "time_limit": 0.2}}
    run = client.post(f"/api/v1/labs/{lab}/runs", json=wanted).json()
    schedule = wait_for_run(client, run["id"])["result"]["schedule_id"]
    history = client.get(f"/api/v1/schedules/{schedule}/history").json()
    assert [step["author"] for step in history["items"]] == ["dispatcher"]
