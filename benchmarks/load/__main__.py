"""`python -m benchmarks.load [--quick] [--postgres] [--only PART] [--pause SECONDS]`.

A real server, with accounts, holds the demo's synthetic week. With `--postgres` its database is a
PostgreSQL that this script starts, with the stock settings for durability.
"""

import argparse
import datetime as dt
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

from app.access.visitor import OWNER
from app.accounts import service as accounts
from app.accounts import tokens
from app.accounts.schemas import NewAccount, NewToken
from app.database import open_database
from app.demo.service import seed
from app.settings import Settings
from benchmarks.load import clients, memory
from tests.fixtures.postgres import running_postgres
from tests.fixtures.processes import server_process

MONDAY, FRIDAY = dt.date(2031, 3, 3), dt.date(2031, 3, 7)


def prepare(settings: Settings) -> str:
    """Stores the week, and gives the token of an account."""
    with open_database(settings) as database, database.transaction() as session:
        seed(session, MONDAY)
        accounts.add(session, NewAccount(name="load", role="admin", password="for a benchmark"))
        return tokens.issue(session, OWNER, NewToken(account="load", label="load")).token


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="10 seconds, and 20 runs")
    parser.add_argument("--postgres", action="store_true")
    parser.add_argument("--only", choices=["clients", "memory"])
    parser.add_argument("--pause", type=float, default=0, help="seconds between a client's edits")
    given = parser.parse_args()
    with ExitStack() as stack:
        folder, url = Path(stack.enter_context(tempfile.TemporaryDirectory())), ""
        if given.postgres:
            postgres = stack.enter_context(running_postgres())
            url = postgres.url(postgres.create_database())
        settings = Settings(data_dir=folder, database_url=url)
        token = prepare(settings)
        server, api = stack.enter_context(server_process(settings))
        api.headers["Authorization"] = f"Bearer {token}"
        while api.get("/api/v1/health").json()["warming"]:
            time.sleep(0.2)
        print(f"On {'PostgreSQL' if given.postgres else 'SQLite'}.")
        if given.only != "memory":
            clients.report(server, api, FRIDAY, 10 if given.quick else 60, given.pause)
        if given.only != "clients":
            memory.report(server, api, FRIDAY, runs=20 if given.quick else 200)


if __name__ == "__main__":
    main()
