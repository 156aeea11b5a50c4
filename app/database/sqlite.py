"""A database in one file."""

import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout
from sqlalchemy import URL, Connection, event

from app.database import backend, schema
from app.errors import DamagedError, DiskFullError, LockedError, StorageError

_PRIMARY_CODE = 0xFF


class SQLite(backend.Backend):
    def __init__(self, file: Path) -> None:
        self.file, self.place = file, str(file)
        url = URL.create("sqlite", database=self.place)
        super().__init__(url, connect_args={"timeout": backend.LOCK_WAIT_SECONDS})
        event.listen(self.engine, "connect", _enforce_foreign_keys)

    def revision(self) -> str | None:
        if not self.file.exists():
            return None
        with self.engine.connect() as connection:
            return schema.revision(connection)

    def let_readers_pass_writers(self) -> None:
        """The file remembers this."""
        with self.engine.connect() as connection:
            connection.exec_driver_sql("PRAGMA journal_mode = WAL")

    @contextmanager
    def alone(self) -> Iterator[Connection]:
        with self.engine.connect() as connection:
            connection.detach()
            # A migration alters a table by copying and dropping it, which would cascade.
            connection.exec_driver_sql("PRAGMA foreign_keys = OFF")
            # The driver opens no transaction for DDL, and half a migration is worse than none.
            connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield connection
            if orphan := connection.exec_driver_sql("PRAGMA foreign_key_check").first():
                raise DamagedError(f"a row of {orphan.table} has lost its {orphan.parent}")
            connection.commit()

    @contextmanager
    def try_lock(self, run_id: int) -> Iterator[bool]:
        """One lock serves for all runs: this is one machine, and a run takes all of its cores."""
        with ExitStack() as stack:
            try:
                stack.enter_context(FileLock(f"{self.file}-run", blocking=False))
                locked = True
            except Timeout:
                locked = False
            yield locked

    def snapshot(self, file: Path) -> None:
        with self.engine.connect() as connection:
            connection.exec_driver_sql("VACUUM INTO ?", (str(file),))

    def last_ids(self, connection: Connection) -> dict[str, int]:
        counters = connection.exec_driver_sql("SELECT name, seq FROM sqlite_sequence")
        return {counter.name: counter.seq for counter in counters}

    def reserve_ids(self, connection: Connection, table: str, last: int) -> None:
        if last > self.last_ids(connection).get(table, 0):
            connection.exec_driver_sql("DELETE FROM sqlite_sequence WHERE name = ?", (table,))
            connection.exec_driver_sql("INSERT INTO sqlite_sequence VALUES (?, ?)", (table, last))

    def _explain(self, error: BaseException) -> Exception | None:
        match getattr(error, "sqlite_errorcode", 0) & _PRIMARY_CODE:
            case sqlite3.SQLITE_BUSY | sqlite3.SQLITE_LOCKED:
                return LockedError()
            case sqlite3.SQLITE_FULL:
                return DiskFullError()
            case sqlite3.SQLITE_IOERR:  # which is also what a quota gives
                return DiskFullError("is full or failing")
            case sqlite3.SQLITE_CORRUPT | sqlite3.SQLITE_NOTADB:
                return DamagedError(str(error))
            case sqlite3.SQLITE_READONLY | sqlite3.SQLITE_CANTOPEN:
                return StorageError(f"The database cannot be written ({error}). Check its folder.")
        return None


def _enforce_foreign_keys(connection: Any, _record: Any) -> None:
    connection.execute("PRAGMA foreign_keys = ON")
