"""The stored data of every release open in this one, and read as they did then."""

import json
import sqlite3
from contextlib import closing

import pytest
from fastapi.testclient import TestClient

from app.backups import service as backups
from app.settings import Settings
from tests.fixtures.accounts import sign_in
from tests.fixtures.plans import Editor
from tests.storage.helpers import all_rows
from tests.storage.record_version import ROAD_DATE, VERSIONS

WORDING = {"message", "title", "total", "by_vehicle", "warning"}
"""Keys whose texts are worked out for each answer, and may be put better."""


@pytest.fixture(params=sorted(VERSIONS.glob("*.sql")), ids=lambda dump: dump.stem)
def release(request, tmp_path):
    """Its database file, and its answers."""
    file = tmp_path / "release" / "tournee.sqlite"
    file.parent.mkdir()
    with closing(sqlite3.connect(file)) as database:
        database.executescript(request.param.read_text("utf-8"))
    return file, json.loads(request.param.with_suffix(".json").read_text())


def assert_still_says(now, then, place):
    """A later version may add keys."""
    if isinstance(then, dict):
        for key in then.keys() - WORDING:
            assert_still_says(now[key], then[key], f"{place}.{key}")
    elif isinstance(then, list):
        assert len(now) == len(then), place
        for number, pair in enumerate(zip(now, then, strict=True)):
            assert_still_says(*pair, f"{place}[{number}]")
    else:
        assert now == (pytest.approx(then) if isinstance(then, float) else then), place


def assert_serves(application, settings, known):
    application.state.settings = settings
    bearer = {"Authorization": f"Bearer {known.pop('token')}"}
    with TestClient(application, base_url="http://127.0.0.1") as client:
        assert sign_in(client, "admin", known.pop("password")).status_code == 204
        for path, then in known.items():
            assert_still_says(client.get(f"/api/v1{path}", headers=bearer).json(), then, path)
        plan = Editor(client, 1)
        plan.edit("redo")
        assert plan.routes == {"V1": "BA", "V2": "CD"}
        assert Editor.create(client, {"V1": "F"}, date=ROAD_DATE).id == 4


def test_a_release_is_recorded():
    assert (VERSIONS / "0.1.0.sql").exists()


def test_its_database_opens(shared_application, release):
    file, known = release
    assert_serves(shared_application, Settings(data_dir=file.parent, database_url=""), known)


def test_its_backup_is_restored_and_backed_up_whole(shared_application, release, empty_settings):
    file, known = release
    backups.restore(empty_settings, file)
    again = Settings(data_dir=file.parent / "again", database_url="")
    backups.restore(again, backups.back_up(empty_settings))
    assert all_rows(again) == all_rows(empty_settings)
    assert_serves(shared_application, empty_settings, known)
