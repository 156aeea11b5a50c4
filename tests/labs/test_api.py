import csv
import io

import pytest
from bs4 import BeautifulSoup
from python_calamine import CalamineWorkbook

from solvers.lab import Schedule, check
from tests.fixtures.labs import BACTERIA, line
from tests.fixtures.waiting import wait_for_run
from tests.solvers.routing.random_problems import random_problem

LABS, SCHEDULE = "/api/v1/labs", "/api/v1/schedules/1"
QUICKLY = {"iterations": 8, "workers": 1}
OVERLAP = {"kind": "move", "sample": 2, "step": 1, "position": 1}


def edit(client, revision, change, route="edits"):
    return client.post(f"{SCHEDULE}/{route}", json={"revision": revision, "edit": change})


def test_a_lab_goes_out_and_comes_back_the_same(client):
    assert [lab["name"] for lab in client.post(f"{LABS}/examples").json()] == ["bacteria", "random"]
    assert client.post(f"{LABS}/examples").json() == []
    exported = client.get(f"{LABS}/1/export").text
    imported = client.post(f"{LABS}/import", files={"file": ("b.json", exported.encode("utf-16"))})
    assert imported.json()["lab"] == BACTERIA.model_dump(mode="json")


def test_faults_name_their_place(client, stored):
    refused = client.post(f"{LABS}/import", files={"file": ("b.json", b"{")})
    assert refused.json()["error"]["message"].startswith("b.json, line 1")
    lab = stored.model_dump(mode="json")
    lab["steps"][1]["max"] = 3
    refused = client.put(f"{LABS}/1", json={"revision": 1, "lab": lab})
    assert (refused.status_code, refused.json()["error"]["field"]) == (422, "lab.steps[1].max")


def test_a_changed_lab_leaves_its_schedules_as_they_were(client, stored):
    lab = stored.model_dump(mode="json") | {"name": "renamed"}
    client.put(f"{LABS}/1", json={"revision": 1, "lab": lab})
    assert not client.get(SCHEDULE).json()["out_of_date"]
    lab["steps"][1]["min"] = 11
    assert client.put(f"{LABS}/1", json={"revision": 1, "lab": lab}).status_code == 409
    client.put(f"{LABS}/1", json={"revision": 2, "lab": lab})
    assert client.get(SCHEDULE).json()["out_of_date"]
    assert client.get(f"{SCHEDULE}/lab").json()["steps"][1]["min"] == 10


def test_edit_undo_redo_and_a_stale_revision(client, stored):
    assert edit(client, 1, OVERLAP, "previews").json()["makespan"] == 27
    assert edit(client, 1, OVERLAP).json()["makespan"] == 27
    assert edit(client, 1, OVERLAP).json()["error"]["code"] == "stale"
    assert edit(client, 2, {"kind": "undo"}).json()["makespan"] == 38
    assert edit(client, 3, {"kind": "redo"}).json()["makespan"] == 27
    assert client.get(f"{LABS}/1/schedules").json()["items"][0]["makespan"] == 27
    assert client.get(f"{SCHEDULE}/history").json()["total"] == 2


def test_a_refused_edit_changes_nothing_and_names_the_moves(client, stored):
    edit(client, 1, OVERLAP)
    crowding = {"kind": "move", "sample": 3, "step": 1, "position": 2}
    refusal = edit(client, 2, crowding)
    assert (refusal.status_code, refusal.json()["error"]["code"]) == (409, "impossible")
    assert edit(client, 2, crowding, "previews").json()["conflict"]["moves"] == [
        [1, 1],
        [2, 1],
        [3, 1],
    ]
    assert client.get(SCHEDULE).json()["revision"] == 2


def test_a_what_if_is_scheduled_and_compared(client, stored):
    copy = client.post(f"{LABS}/1/copy").json()
    copy["lab"]["stations"][2]["capacity"] = 3
    client.put(f"{LABS}/2", json={"revision": 1, "lab": copy["lab"]})
    run = client.post(f"{LABS}/2/runs", json={"samples": 3, "options": QUICKLY}).json()
    assert wait_for_run(client, run["id"])["result"]["schedule_id"] == 2
    assert client.get("/api/v1/schedules/2").json()["makespan"] == 16
    difference = {"subject": "=Bath: capacity", "before": "2", "after": "3"}
    assert client.get(f"{SCHEDULE}/differences/2").json() == [difference]
    page = BeautifulSoup(client.get("/schedules/1/compare/2").text, "html.parser")
    assert "−0:00:22" in page.get_text()


def test_a_replan_is_one_step_of_the_history(client, stored):
    request = {"revision": 1, "at": 14, "delay": 3, "added": 2, "options": QUICKLY}
    assert (
        wait_for_run(client, client.post(f"{SCHEDULE}/runs", json=request).json()["id"])["status"]
        == "done"
    )
    schedule = client.get(SCHEDULE).json()
    assert (schedule["samples"], schedule["freeze"]) == (5, {"until": 14, "resume": 17})
    assert edit(client, schedule["revision"], {"kind": "undo"}).json()["makespan"] == 38


def test_an_impossible_batch_fails_its_run_with_the_reason(client):
    client.post(LABS, json=line(("Oven", 50, 50, {"capacity": 1}), wait=60).model_dump())
    run = client.post(f"{LABS}/1/runs", json={"samples": 9, "options": QUICKLY}).json()
    ended = wait_for_run(client, run["id"])
    assert ended["status"] == "failed"
    assert ended["error"].startswith("Samples may wait at most 60 s at In")


def test_a_search_locks_its_schedule_until_it_is_stopped(client):
    client.post(f"{LABS}/examples")
    request = {"samples": 30, "options": {"time_limit": 600, "workers": 1}}
    run = client.post(f"{LABS}/1/runs", json=request).json()
    wait_for_run(client, run["id"], until=lambda run: run["result"])
    assert (
        "A search is working" in edit(client, 1, {"kind": "add_sample"}).json()["error"]["message"]
    )
    client.post(f"/api/v1/runs/{run['id']}/stop")
    assert wait_for_run(client, run["id"])["status"] == "stopped"
    assert check(BACTERIA, Schedule.parse(client.get(SCHEDULE).json())) == []


def test_exports_keep_names_as_text(client, stored):
    text, book, document = (
        client.get(f"{SCHEDULE}/export?format={f}") for f in ("csv", "xlsx", "json")
    )
    rows = list(csv.reader(io.StringIO(text.content.decode("utf-8-sig"))))
    assert (len(rows), rows[1]) == (7, ["1", "1", "1", "In", "'=Bath", "0", "1", "1", "11"])
    sheet = CalamineWorkbook.from_filelike(io.BytesIO(book.content)).get_sheet_by_name("Moves")
    assert sheet.to_python()[1] == [1, 1, 1, "In", "=Bath", 0, 1, 1, 11]
    assert check(stored, Schedule.parse(document.json())) == []


@pytest.mark.parametrize("gone", [f"{LABS}/1", SCHEDULE, "/labs/1", "/schedules/1"])
def test_deleting_a_lab_takes_its_schedules(client, stored, gone):
    assert client.get(gone).status_code == 200
    assert client.delete(f"{LABS}/1").status_code == 204
    assert client.get(gone).status_code == 404


@pytest.mark.parametrize(
    ("wish", "field"),
    [({"options": {"method": "agora"}}, "method"), ({"added": 4998}, "samples")],
)
def test_a_replan_that_cannot_be_is_refused_before_it_is_queued(stored, client, wish, field):
    answer = client.post("/api/v1/schedules/1/runs", json={"revision": 1, **wish})
    assert (answer.status_code, answer.json()["error"]["field"]) == (422, field)


def test_a_replan_after_the_end_changes_no_move(stored, client):
    before = client.get("/api/v1/schedules/1").json()["moves"]
    run = client.post("/api/v1/schedules/1/runs", json={"revision": 1, "at": 99}).json()
    assert wait_for_run(client, run["id"])["status"] == "done"
    assert client.get("/api/v1/schedules/1").json()["moves"] == before


class TestWithACluster:
    @pytest.fixture
    def settings(self, settings):
        return settings.model_copy(update={"cluster": "127.0.0.1:port"})

    def test_the_server_names_it_and_a_caller_cannot(self, stored, client):
        problem = random_problem(0).model_dump(mode="json")
        for path, wish in (
            (f"{LABS}/1/runs", {"samples": 2}),
            ("/api/v1/runs", {"problem": problem}),
        ):
            run = wait_for_run(client, client.post(path, json=wish).json()["id"])
            assert run["error"].startswith("cluster 127.0.0.1:port: not an address")
            other = {"cluster": "127.0.0.1:other"}
            assert client.post(path, json=wish | other).status_code == 422
            assert client.post(path, json=wish | {"options": other}).status_code == 422
