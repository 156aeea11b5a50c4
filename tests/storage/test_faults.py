"""A database that is locked, full or out of reach."""

import errno
import resource
from contextlib import contextmanager

import pytest
from sqlalchemy import event, make_url

from app import preferences
from app.database import open_database
from app.errors import LockedError
from app.runs import execution, patience
from app.runs.schemas import RunProgress
from app.settings import Settings
from solvers.errors import InputError
from tests.fixtures.plans import street
from tests.storage.helpers import all_rows, queue, stored_run

FULL_TABLE = """
    CREATE FUNCTION fail() RETURNS trigger AS 'BEGIN RAISE disk_full; END' LANGUAGE plpgsql;
    CREATE TRIGGER full_disk BEFORE INSERT ON journal_steps FOR EACH ROW EXECUTE FUNCTION fail()
"""


def refusal(response):
    return response.status_code, response.json()["error"]["code"]


def reverse(plan):
    return plan.post("/edits", edit={"kind": "reverse", "vehicle": "V1"})


@contextmanager
def no_file_may_grow():
    """The system then refuses every write, as it does on a full disk."""
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (0, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


def test_a_locked_database_refuses_changes_and_can_be_read(impatient, plan_of, database, settings):
    plan = plan_of(street(), V1="AB")
    before = all_rows(settings)
    with database.backend.alone():
        assert refusal(reverse(plan)) == (503, "storage_locked")
        assert plan.routes == {"V1": "AB"}
        page = plan.client.post("/demo/load")
        assert (page.status_code, "is locked" in page.text) == (503, True)
    assert all_rows(settings) == before
    assert reverse(plan).status_code == 200


@pytest.mark.only_on("sqlite")
def test_a_disk_that_takes_no_write_loses_nothing(plan_of, settings):
    plan = plan_of(street(), V1="AB")
    before = all_rows(settings)
    with no_file_may_grow():
        response, routes = reverse(plan), plan.routes
    assert (refusal(response), routes) == ((507, "storage_full"), {"V1": "AB"})
    assert all_rows(settings) == before
    assert reverse(plan).json()["revision"] == 2


@pytest.mark.only_on("sqlite")
def test_a_disk_that_fills_half_way_through_a_change_keeps_none_of_it(client, settings):
    def allow_a_few_pages(connection, *_):
        (pages,) = connection.execute("PRAGMA page_count").fetchone()
        connection.execute(f"PRAGMA max_page_count = {pages + 3}")

    before = all_rows(settings)
    event.listen(client.app.state.database.backend.engine, "checkout", allow_a_few_pages)
    assert refusal(client.post("/api/v1/demo")) == (507, "storage_full")
    assert all_rows(settings) == before


@pytest.mark.only_on("postgres")
def test_postgres_reporting_a_full_disk_keeps_none_of_a_change(plan_of, database, settings):
    plan = plan_of(street(), V1="AB")
    with database.backend.alone() as connection:
        connection.exec_driver_sql(FULL_TABLE)
    before = all_rows(settings)
    assert refusal(reverse(plan)) == (507, "storage_full")
    assert all_rows(settings) == before


def test_a_full_disk_under_an_upload_is_named(client, monkeypatch):
    def fail(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("tempfile.SpooledTemporaryFile.write", fail)
    response = client.post("/api/v1/travel/network", files={"file": ("roads.pbf", b"roads")})
    assert refusal(response) == (507, "storage_full")


def test_a_run_outlasts_a_locked_database(impatient, define_job, database, monkeypatch):
    lock, refused = database.backend.alone(), []

    def save(run):
        try:
            with run.database.transaction() as session:
                preferences.save(session, "found", RunProgress())
                run.publish(session, saved=True)
        except LockedError:
            refused.append(lock.__exit__(None, None, None))
            raise

    def search(run):
        lock.__enter__()
        run.report("searching", 0.5)
        run.insist(lambda: save(run))

    monkeypatch.setattr(patience, "RETRY_SECONDS", 0)
    define_job(search)
    execution.execute(database, run_id := queue(database))
    run = stored_run(database, run_id)
    assert (len(refused), run.status, run.result) == (1, "done", {"saved": True})


@pytest.mark.only_on("postgres")
def test_the_server_outlasts_an_outage_of_postgres(client, postgres, settings):
    name = make_url(settings.database_url).database
    postgres.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
    sessions = f"pg_stat_activity WHERE datname = '{name}'"
    postgres.execute(f"SELECT pg_terminate_backend(pid, 10000) FROM {sessions}")
    assert refusal(client.get("/api/v1/plans")) == (503, "storage_unavailable")
    assert "cannot be reached" in client.get("/plans").text
    postgres.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")
    assert client.get("/api/v1/plans").status_code == 200


@pytest.mark.parametrize(
    ("url", "words"),
    [
        ("mysql://user:secret@/tournee", "TOURNEE_DATABASE_URL: must read like postgresql://"),
        ("user secret", "TOURNEE_DATABASE_URL: must read like postgresql://"),
        ("postgres://user:secret@/tournee?host={folder}", "cannot be reached"),
    ],
)
def test_a_wrong_address_is_refused_without_showing_its_password(tmp_path, caplog, url, words):
    settings = Settings(data_dir=tmp_path, database_url=url.format(folder=tmp_path))
    with pytest.raises(InputError, match=words) as refused, open_database(settings):
        pass
    assert "secret" not in f"{refused.value} {caplog.text}"
