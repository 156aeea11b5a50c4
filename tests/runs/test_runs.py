import os
import re
import subprocess
import sys
from pathlib import Path

import httpx
import pytest
from fastapi.testclient import TestClient

from app.runs import execution, service
from app.runs.jobs import JOBS
from solvers.errors import InputError
from tests.fixtures.plans import QUICK, street
from tests.fixtures.waiting import wait_for_run, wait_until


def refuse(run):
    raise InputError("file", "is empty")


def crash(run):
    raise RuntimeError("a secret")


def start_endless(client):
    body = {"problem": street(), "options": {"time_limit": 600, "workers": 1}}
    run_id = client.post("/api/v1/runs", json=body).json()["id"]
    return wait_for_run(client, run_id, until=lambda run: run["plan_id"])


@pytest.mark.parametrize(
    ("job", "error"),
    [("refuse", "file: is empty"), ("crash", "Something went wrong. The server's log has more.")],
)
def test_a_job_that_fails_says_why(monkeypatch, database, settings, job, error):
    monkeypatch.setitem(JOBS, "test", f"{__name__}:{job}")
    with database.transaction() as session:
        run_id = service.start(session, "test", "", {}).id
    execution.execute(settings, run_id)
    with database.transaction() as session:
        run = service.get(session, run_id)
    assert (run.status, run.error) == ("failed", error)


def test_a_run_that_is_stopped_in_the_queue_never_starts(session):
    run = service.start(session, "routing", "", {})
    assert service.stop(session, run.id).status == "stopped"
    assert service.claim(session, run.id) is None


def test_a_run_left_running_is_interrupted_at_start_up(database, application):
    with database.transaction() as session:
        run = service.claim(session, service.start(session, "routing", "", {}).id)
    with TestClient(application) as client:
        assert client.get(f"/api/v1/runs/{run.id}").json()["status"] == "interrupted"


def test_the_death_of_the_worker_spares_the_server_and_the_best_plan(client, worker):
    run = start_endless(client)
    worker.process.kill()
    assert wait_for_run(client, run["id"])["status"] == "interrupted"
    assert client.get(f"/api/v1/plans/{run['plan_id']}").json()["routes"]
    again = client.post("/api/v1/runs", json={"problem": street(), "options": QUICK}).json()
    assert wait_for_run(client, again["id"])["status"] == "done"


def test_the_worker_exits_when_the_server_is_killed(tmp_path):
    command = [sys.executable, "-m", "app.cli", "serve", "--port", "0", "--data-dir", tmp_path]
    with subprocess.Popen(command, stderr=subprocess.PIPE, cwd=Path(__file__).parents[2]) as server:
        try:
            address = re.search(r"http://\S+", server.stderr.readline().decode())[0]
            with httpx.Client(base_url=address, timeout=60, trust_env=False) as client:
                start_endless(client)
        finally:
            server.kill()
        # The worker shares the server's stderr, which therefore ends only when both are gone.
        os.set_blocking(server.stderr.fileno(), False)
        wait_until(lambda: server.stderr.read() == b"", seconds=20)
