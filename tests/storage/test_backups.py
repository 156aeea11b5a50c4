import sqlite3
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest

from app import preferences
from app.backups import service as backups
from app.database import copying
from app.errors import DiskFullError
from app.runs import execution
from app.runs.schemas import RunProgress
from app.settings import Settings
from tests.fixtures.plans import QUICK, Editor, street
from tests.fixtures.waiting import wait_for_run
from tests.storage.helpers import all_rows, queue, start_endless, stored_run


@pytest.fixture
def backup(settings, day_plan, tmp_path):
    return backups.back_up(settings, tmp_path / "backup.sqlite")


def test_backup_and_restore_while_the_server_runs(tournee, settings, client, day_plan):
    before, here = all_rows(settings), ("--data-dir", settings.data_dir)
    file = Path(tournee("backup", *here).out.strip())
    assert (file.parent, file.stat().st_mode & 0o777) == (settings.data_dir / "backups", 0o600)
    day_plan.edit("reverse", vehicle="V1")
    later = Editor.create(client, {}, problem=street())
    edited = all_rows(settings)

    restored = tournee("restore", file, *here)
    assert (restored.code, all_rows(settings)) == (0, before)
    assert day_plan.routes == {"V1": "AB", "V2": "CD"}
    assert Editor.create(client, {}, problem=street()).id > later.id

    replaced = restored.out.split("are in ")[1].strip()
    assert (tournee("restore", replaced, *here).code, all_rows(settings)) == (0, edited)


def test_a_backup_moves_data_to_sqlite_with_its_counters(settings, client, day_plan, tmp_path):
    deleted = Editor.create(client, {}, problem=street())
    client.delete(deleted.url)
    elsewhere = Settings(data_dir=tmp_path / "elsewhere", database_url="")
    assert backups.restore(elsewhere, backups.back_up(settings, tmp_path)) is None
    assert all_rows(elsewhere) == all_rows(settings)
    with closing(sqlite3.connect(elsewhere.data_dir / "tournee.sqlite")) as moved:
        assert dict(moved.execute("SELECT * FROM sqlite_sequence"))["plans"] == deleted.id


def test_an_operators_own_table_is_left_alone(settings, database, tmp_path):
    with database.backend.alone() as connection:
        connection.exec_driver_sql("CREATE TABLE notes AS SELECT 1 AS number")
    file = backups.back_up(settings, tmp_path)
    backups.restore(settings, file)
    assert all_rows(settings)["notes"] == [(1,)]


def test_a_backup_made_during_edits_holds_whole_edits(settings, day_plan, tmp_path):
    done = threading.Event()

    def edit():
        while not done.is_set():
            day_plan.edit("reverse", vehicle="V1")

    with ThreadPoolExecutor(1) as pool:
        editing = pool.submit(edit)
        try:
            files = [backups.back_up(settings, tmp_path) for _ in range(2)]
        finally:
            done.set()
        editing.result()
    for file in files:
        with closing(sqlite3.connect(file)) as copy:
            present = copy.execute("SELECT position FROM journals").fetchone()
            assert copy.execute("SELECT max(position) FROM journal_steps").fetchone() == present


def test_a_run_under_way_is_restored_as_interrupted_with_its_plan(settings, client, tmp_path):
    run = start_endless(client)
    backups.restore(settings, backups.back_up(settings, tmp_path))
    assert client.get(f"/api/v1/runs/{run['id']}").json()["status"] == "interrupted"
    assert Editor(client, run["plan_id"]).routes
    again = client.post("/api/v1/runs", json={"problem": street(), "options": QUICK}).json()
    assert wait_for_run(client, again["id"])["status"] == "done"


def test_a_run_cannot_write_into_restored_data(define_job, database, settings, tmp_path):
    file, newcomers = backups.back_up(settings, tmp_path), []

    def search(run):
        backups.restore(settings, file)
        newcomers.append(queue(database))
        with run.database.transaction() as session:
            preferences.save(session, "found", RunProgress())
            run.publish(session, saved=True)

    define_job(search)
    execution.execute(database, queue(database))
    assert not all_rows(settings)["preferences"]
    assert stored_run(database, *newcomers).status == "queued"


def test_a_restore_that_fails_half_way_changes_nothing(settings, backup, day_plan, monkeypatch):
    copy_rows = copying._copy_rows

    def fill_the_disk(table, reading, writing):
        if table.name == "plans" and is_live(writing):
            raise DiskFullError
        copy_rows(table, reading, writing)

    def is_live(connection):
        return ".partial" not in connection.engine.url.database

    day_plan.edit("reverse", vehicle="V1")
    before = all_rows(settings)
    monkeypatch.setattr(copying, "_copy_rows", fill_the_disk)
    with pytest.raises(DiskFullError):
        backups.restore(settings, backup)
    assert all_rows(settings) == before


@pytest.mark.only_on("sqlite")
def test_what_is_not_a_whole_backup_is_refused(tournee, settings, backup):
    whole, before = backup.read_bytes(), all_rows(settings)
    third = len(whole) // 3
    for content in (b"", b"id,name\n", whole[:third], whole[:third] + bytes(len(whole) - third)):
        backup.write_bytes(content)
        refused = tournee("restore", backup, "--data-dir", settings.data_dir)
        assert (refused.code, "not a backup of Tournee" in refused.err) == (2, True)
    assert "no such file" in tournee("restore", "nothing", "--data-dir", settings.data_dir).err
    assert all_rows(settings) == before
    assert not list(settings.data_dir.glob(".partial*"))


@pytest.mark.only_on("sqlite")
def test_a_restore_mends_a_damaged_database_and_keeps_it(tournee, settings, backup, tmp_path):
    damaged = Settings(data_dir=tmp_path / "damaged")
    damaged.data_dir.mkdir()
    (damaged.data_dir / "tournee.sqlite").write_text("not a database")
    assert "was damaged" in tournee("restore", backup, "--data-dir", damaged.data_dir).out
    assert all_rows(damaged) == all_rows(settings)
    assert [file.read_text() for file in damaged.data_dir.glob("damaged-*")] == ["not a database"]


@pytest.mark.only_on("sqlite")
def test_a_backup_overwrites_nothing_and_invents_nothing(tournee, settings, tmp_path):
    live = settings.data_dir / "tournee.sqlite"
    assert "exists already" in tournee("backup", live, "--data-dir", settings.data_dir).err
    assert "cannot be written" in tournee("backup", live / "a", "--data-dir", settings.data_dir).err
    assert "no database to back up" in tournee("backup", "--data-dir", tmp_path / "typo").err
    assert not (tmp_path / "typo").exists()
