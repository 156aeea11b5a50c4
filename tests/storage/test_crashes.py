"""Real processes, ended by `kill -9`."""

import pytest
from fastapi.testclient import TestClient

from app.runs import service
from tests.fixtures.plans import QUICK, Editor, street
from tests.fixtures.processes import is_alive, server_process
from tests.fixtures.waiting import wait_for_run, wait_until
from tests.storage.helpers import queue, start_endless, stored_run


def served(plan):
    return sorted("".join(plan.routes.values()))


def test_a_killed_server_loses_nothing_and_leaves_no_process(settings, application):
    with server_process(settings) as (server, client):
        run = start_endless(client)
        plan = Editor.create(client, {"V1": "AB", "V2": "CD"}, problem=street())
        family = server.children(recursive=True)
        plan.edit("reverse", vehicle="V1")
        acknowledged = plan.edit("move", order="C", vehicle="V1", position=0)
    assert family
    wait_until(lambda: not any(map(is_alive, family)), seconds=60)

    with TestClient(application, base_url="http://127.0.0.1") as client:
        assert client.get(f"/api/v1/runs/{run['id']}").json()["status"] == "interrupted"
        assert served(Editor(client, run["plan_id"])) == list("ABCD")
        assert Editor(client, plan.id).get() == acknowledged


def test_a_killed_worker_spares_the_server_and_the_best_plan(client, worker):
    run = start_endless(client)
    worker.process.kill()
    assert wait_for_run(client, run["id"])["status"] == "interrupted"
    assert served(Editor(client, run["plan_id"])) == list("ABCD")
    again = client.post("/api/v1/runs", json={"problem": street(), "options": QUICK}).json()
    assert wait_for_run(client, again["id"])["status"] == "done"


def test_a_run_is_interrupted_when_its_own_server_goes_and_not_before(database, application):
    run_id = queue(database)
    with database.backend.try_lock(run_id) as locked:
        assert locked
        with database.transaction() as session:
            service.claim(session, run_id)
        with TestClient(application, base_url="http://127.0.0.1"):
            pass
        assert stored_run(database, run_id).status == "running"
    with TestClient(application, base_url="http://127.0.0.1"):
        assert stored_run(database, run_id).status == "interrupted"


@pytest.mark.only_on("postgres")
def test_a_second_server_stops_the_first_ones_run_and_notices_its_death(settings, application):
    second = TestClient(application, base_url="http://127.0.0.1")
    with server_process(settings) as (server, first):
        run = start_endless(first)
        with second:
            assert second.post(f"/api/v1/runs/{run['id']}/stop").json()["status"] == "running"
            assert wait_for_run(second, run["id"])["status"] == "stopped"
        run = start_endless(first)
        with second:
            assert second.get(f"/api/v1/runs/{run['id']}").json()["status"] == "running"
            server.kill()
            assert wait_for_run(second, run["id"])["status"] == "interrupted"
            assert served(Editor(second, run["plan_id"])) == list("ABCD")
