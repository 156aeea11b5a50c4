from contextlib import closing

from sqlalchemy import MetaData

from app.database import Database
from app.runs import service as runs
from tests.fixtures.plans import street
from tests.fixtures.waiting import wait_for_run


def start_endless(client):
    """A run that has saved a plan, and goes on."""
    body = {"problem": street(), "options": {"time_limit": 600, "workers": 1}}
    run_id = client.post("/api/v1/runs", json=body).json()["id"]
    return wait_for_run(client, run_id, until=lambda run: run["plan_id"])


def queue(database, **given):
    with database.transaction() as session:
        return runs.start(session, "test", "", given).id


def stored_run(database, run_id):
    with database.transaction() as session:
        return runs.get(session, run_id)


def all_rows(settings):
    """Every table that the database has, whether or not a model knows of it."""
    with closing(Database(settings)) as database, database.backend.engine.connect() as connection:
        stored = MetaData()
        stored.reflect(connection)
        return {
            name: sorted(map(tuple, connection.execute(table.select())), key=repr)
            for name, table in stored.tables.items()
        }
