"""The database: its base class, its connections and its migrations."""

import datetime as dt
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any, ClassVar

from alembic import command
from alembic.config import Config
from pydantic_core import from_json, to_json
from sqlalchemy import JSON, DateTime, MetaData, TypeDecorator, create_engine, event
from sqlalchemy.exc import DatabaseError
from sqlalchemy.orm import DeclarativeBase, Session, sessionmaker

from app import resources
from app.settings import Settings
from solvers.errors import InputError

BUSY_SECONDS = 15


def now() -> dt.datetime:
    return dt.datetime.now(dt.UTC)


class Instant(TypeDecorator[dt.datetime]):
    """A moment that comes back in UTC, also from SQLite, which stores no time zone."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: dt.datetime | None, dialect: Any) -> dt.datetime | None:
        return value and value.astimezone(dt.UTC).replace(tzinfo=None)

    def process_result_value(self, value: dt.datetime | None, dialect: Any) -> dt.datetime | None:
        return value and value.replace(tzinfo=dt.UTC)


class Base(DeclarativeBase):
    # Named constraints are what lets a later migration alter them.
    metadata = MetaData(
        naming_convention={
            "ix": "ix_%(column_0_label)s",
            "uq": "uq_%(table_name)s_%(column_0_name)s",
            "ck": "ck_%(table_name)s_%(constraint_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s_%(referred_table_name)s",
            "pk": "pk_%(table_name)s",
        }
    )
    type_annotation_map: ClassVar = {dt.datetime: Instant, dict[str, Any]: JSON, list[Any]: JSON}


class Database:
    def __init__(self, settings: Settings) -> None:
        try:
            settings.data_dir.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            cause = f"cannot be used as the data folder ({error.strerror})"
            raise InputError(str(settings.data_dir), cause) from None
        self.engine = create_engine(
            settings.database_url or f"sqlite:///{settings.data_dir / 'tournee.sqlite'}",
            connect_args={"timeout": BUSY_SECONDS},
            json_serializer=lambda value: to_json(value).decode(),
            json_deserializer=from_json,
            max_overflow=-1,
        )
        event.listen(self.engine, "connect", _configure_sqlite)
        self._sessions = sessionmaker(self.engine, expire_on_commit=False)

    def transaction(self) -> AbstractContextManager[Session]:
        """A session that commits at the end of its block, or rolls back on an error."""
        return self._sessions.begin()

    def migrate(self) -> None:
        config = Config(resources.MIGRATIONS / "alembic.ini")
        with self.engine.begin() as connection:
            # SQLite's driver opens no transaction for DDL, and half a migration is worse than none.
            connection.exec_driver_sql("BEGIN IMMEDIATE")
            config.attributes["connection"] = connection
            command.upgrade(config, "head")

    def close(self) -> None:
        self.engine.dispose()


@contextmanager
def open_database(settings: Settings) -> Iterator[Database]:
    """The database, brought up to date, for the length of a command or a server's life."""
    database = Database(settings)
    try:
        try:
            database.migrate()
        except DatabaseError as error:
            cause = f"its database cannot be opened ({error.orig})"
            raise InputError(str(settings.data_dir), cause) from None
        yield database
    finally:
        database.close()


def _configure_sqlite(connection: Any, _record: Any) -> None:
    connection.execute("PRAGMA journal_mode = WAL")
    connection.execute("PRAGMA foreign_keys = ON")
