import datetime as dt
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace

import pytest

from app.database import Database
from app.errors import UNFORESEEN
from app.orders.service import build_problem
from app.plans import problems
from app.runs import execution, service, uploads
from app.runs.queue import working_off_the_queue
from app.travel.service import with_travel
from solvers import limits
from solvers.errors import InputError
from tests.fixtures.plans import DATE, QUICK, street
from tests.fixtures.waiting import wait_until
from tests.storage.helpers import queue, stored_run


class InlineWorker:
    """Executes in the queue's own thread, and notes what it was given."""

    def __init__(self):
        self.given = []

    def execute(self, settings, run_id, _closing):
        self.given.append(run_id)
        with closing(Database(settings)) as database:
            execution.execute(database, run_id)


@pytest.mark.parametrize(
    ("error", "message"),
    [(InputError("file", "is empty"), "file: is empty"), (RuntimeError("a secret"), UNFORESEEN)],
)
def test_a_job_that_fails_says_why(define_job, database, error, message):
    def fail(run):
        raise error

    define_job(fail)
    execution.execute(database, run_id := queue(database))
    run = stored_run(database, run_id)
    assert (run.status, run.error) == ("failed", message)


def test_a_run_that_is_stopped_in_the_queue_never_starts(session):
    run = service.start(session, "routing", "", {})
    assert service.stop(session, run.id).status == "stopped"
    assert service.claim(session, run.id) is None


def test_a_job_writes_in_the_name_of_whoever_started_it(define_job, database):
    def sign(run):
        with run.database.transaction() as session:
            run.publish(session, signed=session.info["author"])

    define_job(sign)
    database.act_for("dispatcher-1")
    execution.execute(database, run_id := queue(database))
    assert stored_run(database, run_id).result == {"signed": "dispatcher-1"}


def test_a_run_ends_at_the_limit_on_run_time(define_job, database, monkeypatch):
    monkeypatch.setattr(limits, "RUN_SECONDS", replace(limits.RUN_SECONDS, most=0))
    define_job(lambda run: wait_until(run.should_stop, seconds=30))
    execution.execute(database, run_id := queue(database))
    assert stored_run(database, run_id).status == "stopped"


def test_a_full_queue_refuses_until_a_run_leaves_it(client, database):
    with database.transaction() as session:
        for _ in range(limits.QUEUE.most):  # No server has their file, so they keep waiting.
            last = service.start(session, "roads", "", {"upload": "elsewhere"})
    refusal = client.post("/api/v1/runs", json={"problem": street(), "options": QUICK})
    assert (refusal.status_code, refusal.json()["error"]["code"]) == (429, "queue_full")
    assert str(limits.QUEUE) in refusal.json()["error"]["message"]
    assert client.get("/api/v1/runs").json()["total"] == limits.QUEUE.most
    client.post(f"/api/v1/runs/{last.id}/stop")
    assert queue(database, upload="elsewhere") > last.id


def test_of_many_claims_at_once_one_wins(database):
    run_id, together = queue(database), threading.Barrier(6)

    def claim(_):
        together.wait()
        with database.transaction() as session:
            return service.claim(session, run_id) is not None

    with ThreadPoolExecutor(6) as pool:
        assert sum(pool.map(claim, range(6))) == 1


@pytest.mark.only_on("postgres")
def test_two_servers_share_the_queue_and_never_take_the_same_run(define_job, database, settings):
    executed, both_busy = [], threading.Barrier(2, timeout=60)

    def meet(run):
        executed.append(run.id)
        both_busy.wait()

    define_job(meet)
    queued = [queue(database) for _ in range(8)]
    first, second = InlineWorker(), InlineWorker()
    with (
        closing(Database(settings)) as other,
        working_off_the_queue(first, database, settings),
        working_off_the_queue(second, other, settings),
    ):
        wait_until(lambda: all(stored_run(database, run_id).ended_at for run_id in queued))
    assert sorted(executed) == queued
    assert {stored_run(database, run_id).status for run_id in queued} == {"done"}


def test_a_run_waits_for_the_server_that_has_its_upload(define_job, database, settings):
    define_job(lambda run: None)
    waiting, later = queue(database, upload="extract"), queue(database)
    with working_off_the_queue(worker := InlineWorker(), database, settings):
        wait_until(lambda: stored_run(database, later).ended_at)
        assert worker.given == [later]
        uploads.folder(settings).mkdir()
        (uploads.folder(settings) / "extract").touch()
        wait_until(lambda: stored_run(database, waiting).status == "done")


def test_servers_that_store_one_day_at_once_all_succeed(day_plan, database):
    day_plan.client.patch("/api/v1/customers/A", json={"lat": 46.6}).raise_for_status()
    together = threading.Barrier(4)

    def store(_):
        with database.transaction() as session:
            problem = with_travel(session, build_problem(session, dt.date.fromisoformat(DATE)))
            together.wait()
            return problems.store(session, problem)

    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(store, range(4)))) == 1
