import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from alembic import command
from alembic.config import Config

from app import resources
from app.backups import service as backups
from app.database import Database, open_database, schema, snapshots
from app.errors import DiskFullError
from solvers.errors import InputError
from tests.storage.helpers import all_rows

OLD = "0004"


@pytest.fixture
def old_settings(empty_settings):
    empty_settings.data_dir.mkdir()
    with closing(Database(empty_settings)) as database, database.backend.alone() as connection:
        schema.upgrade(connection, OLD)
        connection.exec_driver_sql("""INSERT INTO preferences VALUES ('colour', '{"a": 1}')""")
    return empty_settings


def saved_files(settings):
    return sorted(snapshots.folder(settings).glob("*"))


def test_the_migrations_build_what_the_models_describe(database):
    config = Config(resources.MIGRATIONS / "alembic.ini")
    with database.backend.engine.connect() as config.attributes["connection"]:
        command.check(config)


def test_an_upgrade_is_preceded_by_one_backup(old_settings):
    for _ in range(2):
        with open_database(old_settings) as database:
            assert database.backend.revision() == schema.newest()
    (file,) = saved_files(old_settings)
    with closing(sqlite3.connect(file)) as backup:
        assert backup.execute("SELECT * FROM alembic_version").fetchall() == [(OLD,)]
        assert backup.execute("SELECT * FROM preferences").fetchall() == [("colour", '{"a": 1}')]


@pytest.mark.parametrize("failing", ["snapshots.save", "schema.upgrade"])
def test_an_upgrade_that_fails_changes_nothing(old_settings, monkeypatch, failing):
    upgrade, before = schema.upgrade, all_rows(old_settings)

    def fail(connection, *rest):
        if failing == "schema.upgrade":
            upgrade(connection, *rest)
            if rest:  # It is the backup of PostgreSQL that is being built.
                return
        raise DiskFullError

    monkeypatch.setattr(f"app.database.{failing}", fail)
    with pytest.raises(InputError, match="disk is full"), open_database(old_settings):
        pass
    assert all_rows(old_settings) == before


@pytest.mark.only_on("postgres")
def test_two_servers_that_start_together_upgrade_once(old_settings):
    def start(_):
        with open_database(old_settings) as database:
            return database.backend.revision()

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(start, range(2))) == [schema.newest()] * 2
    assert len(saved_files(old_settings)) == 1


def test_a_newer_database_is_refused_untouched(tournee, settings, database, tmp_path):
    file = backups.back_up(settings, tmp_path)
    with database.backend.alone() as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    database.close()

    def state():
        return all_rows(settings), {f: f.read_bytes() for f in settings.data_dir.rglob("*")}

    before = state()
    for words in (["serve", "--port", 0], ["export", "fleet"], ["backup"], ["restore", file]):
        refused = tournee(*words, "--data-dir", settings.data_dir)
        assert (refused.code, "newer version of Tournee" in refused.err) == (2, True)
    assert state() == before


def test_a_newer_backup_is_refused(settings, tmp_path):
    file = backups.back_up(settings, tmp_path)
    with closing(sqlite3.connect(file)) as backup, backup:
        backup.execute("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(InputError, match="newer version of Tournee"):
        backups.restore(settings, file)
