"""A database that several servers can share."""

import logging
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any

import psycopg
from sqlalchemy import URL, Connection, event, func, inspect, select, text

from app.database import backend, schema
from app.database.copying import copy_data
from app.database.sqlite import SQLite
from app.errors import DiskFullError, LockedError, StorageError
from solvers.errors import InputError

CONNECT_SECONDS = 10
SCHEMA_LOCK, RUN_LOCK = 0x746F7500, 0x746F7501

# Left to the system's defaults, a machine that loses power would keep its locks for two hours.
_KEEP_ALIVE = {"tcp_keepalives_idle": 20, "tcp_keepalives_interval": 5, "tcp_keepalives_count": 4}
_COUNTERS = """
    SELECT owner.relname, counter.oid::regclass::text, pg_sequence_last_value(counter.oid)
    FROM pg_class counter
    JOIN pg_depend ON objid = counter.oid AND classid = 'pg_class'::regclass
    JOIN pg_class owner ON owner.oid = refobjid AND refclassid = 'pg_class'::regclass
    WHERE counter.relkind = 'S' AND counter.relnamespace = current_schema()::regnamespace
"""

log = logging.getLogger(__name__)


class PostgreSQL(backend.Backend):
    def __init__(self, url: URL) -> None:
        self.place = str(URL.create("postgresql", None, None, url.host, url.port, url.database))
        query = {"connect_timeout": str(CONNECT_SECONDS), **url.query}
        super().__init__(url.set(drivername="postgresql+psycopg", query=query), pool_pre_ping=True)
        event.listen(self.engine, "connect", _configure)

    def revision(self) -> str | None:
        with self.engine.connect() as connection:
            return schema.revision(connection)

    @contextmanager
    def alone(self) -> Iterator[Connection]:
        with self.engine.begin() as connection:
            connection.exec_driver_sql("SET LOCAL lock_timeout = 0")
            connection.execute(select(func.pg_advisory_xact_lock(SCHEMA_LOCK, 0)))
            _lock_tables(connection)
            yield connection

    @contextmanager
    def try_lock(self, run_id: int) -> Iterator[bool]:
        with self.engine.connect().execution_options(isolation_level="AUTOCOMMIT") as connection:
            locked = bool(connection.scalar(select(func.pg_try_advisory_lock(RUN_LOCK, run_id))))
            try:
                yield locked
            finally:
                with suppress(StorageError):  # A lost connection has taken its lock with it.
                    connection.execute(select(func.pg_advisory_unlock_all()))

    def snapshot(self, file: Path) -> None:
        frozen = self.engine.execution_options(isolation_level="REPEATABLE READ")
        with frozen.begin() as source, closing(SQLite(file)) as copy, copy.alone() as target:
            schema.upgrade(target, schema.revision(source) or "base")
            copy_data(self, source, copy, target)

    def last_ids(self, connection: Connection) -> dict[str, int]:
        return {table: last or 0 for table, _, last in connection.execute(text(_COUNTERS))}

    def reserve_ids(self, connection: Connection, table: str, last: int) -> None:
        for owner, counter, reached in connection.execute(text(_COUNTERS)).all():
            if owner == table and last > (reached or 0):
                move = text("SELECT setval(CAST(:counter AS regclass), :last)")
                connection.execute(move, {"counter": counter, "last": last})

    def _explain(self, error: BaseException) -> Exception | None:
        faults = psycopg.errors
        match error:
            case faults.LockNotAvailable() | faults.DeadlockDetected():
                return LockedError()
            case faults.DiskFull():
                return DiskFullError("of the database is full")
            case faults.ProgramLimitExceeded():
                return InputError("", "a value is too long to be stored")
            case faults.ReadOnlySqlTransaction() | faults.InsufficientPrivilege():
                return StorageError(f"The database refuses ({error.diag.message_primary}).")
            case psycopg.OperationalError():
                log.error("%s", error)
                return StorageError("The database cannot be reached. Try again in a moment.")
        return None


def _configure(connection: psycopg.Connection[Any], _record: Any) -> None:
    lock_timeout = int(backend.LOCK_WAIT_SECONDS * 1000)
    settings = _KEEP_ALIVE | {"lock_timeout": lock_timeout}
    connection.execute("; ".join(f"SET {name} = {value}" for name, value in settings.items()))
    connection.commit()


def _lock_tables(connection: Connection) -> None:
    """In short tries: a request takes tables in its own order, and a long wait could deadlock."""
    quote = connection.dialect.identifier_preparer.quote
    tables = ", ".join(map(quote, inspect(connection).get_table_names()))
    deadline = time.monotonic() + backend.LOCK_WAIT_SECONDS
    while tables:
        try:
            with connection.begin_nested():
                connection.exec_driver_sql("SET LOCAL lock_timeout = '200ms'")
                connection.exec_driver_sql(f"LOCK TABLE {tables} IN EXCLUSIVE MODE")
            break
        except LockedError:
            if time.monotonic() > deadline:
                raise
    connection.exec_driver_sql("SET LOCAL lock_timeout = 0")
