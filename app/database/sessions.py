"""The database as the rest of the application uses it."""

import logging
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager
from importlib.util import find_spec
from pathlib import Path

from sqlalchemy import make_url
from sqlalchemy.exc import ArgumentError, DatabaseError
from sqlalchemy.orm import Session, sessionmaker

from app.database import schema, snapshots
from app.database.backend import Backend
from app.database.sqlite import SQLite
from app.database.turns import Turns
from app.errors import StorageError
from app.settings import Settings
from solvers.errors import InputError

log = logging.getLogger(__name__)


class Database:
    def __init__(self, settings: Settings) -> None:
        self.backend = _backend(settings.database_url)
        self.turns = Turns()
        self.settings = settings
        self._sessions = sessionmaker(self.backend.engine, expire_on_commit=False)

    def transaction(self) -> AbstractContextManager[Session]:
        """A session that commits at the end of its block, or rolls back on an error."""
        return self._sessions.begin()

    def act_for(self, author: str | None) -> None:
        """Name the author of whatever is changed from now on."""
        self._sessions.configure(info={"author": author})

    def migrate(self) -> None:
        """Bring the schema up to date, after a backup, and in one transaction."""
        _make_folder(self.settings.data_dir)
        found = self.backend.revision()
        schema.refuse_newer(found, self.backend.place)
        if isinstance(self.backend, SQLite):
            self.backend.let_readers_pass_writers()
        if found == schema.newest():
            return
        with self.backend.alone() as connection:
            found = schema.revision(connection)  # Another server may have been quicker.
            if found not in (None, schema.newest()):
                file = snapshots.dated_file(snapshots.folder(self.settings), "before-upgrade")
                snapshots.save(self.backend, file)
                log.warning("Upgrading the database. Its backup is %s", file)
            schema.upgrade(connection)

    def close(self) -> None:
        self.backend.close()


@contextmanager
def open_database(settings: Settings) -> Iterator[Database]:
    """The database, brought up to date, for the length of a command or a server's life."""
    with closing(Database(settings)) as database:
        try:
            database.migrate()
        except StorageError as error:
            raise InputError(database.backend.place, error.message) from None
        except DatabaseError as error:
            raise InputError(database.backend.place, f"cannot be opened ({error.orig})") from None
        yield database


def _backend(address: str) -> Backend:
    setting = "TOURNEE_DATABASE_URL"
    if address.startswith("sqlite:///"):
        return SQLite(Path(address.removeprefix("sqlite:///")))
    try:
        url = make_url(address)
    except (ArgumentError, ValueError):
        url = None
    if url is None or url.get_backend_name() not in ("postgres", "postgresql"):
        raise InputError(setting, "must read like postgresql://user:password@host/database")
    if not find_spec("psycopg"):
        raise InputError(setting, "needs the postgres extra: pip install '.[postgres]'")
    from app.database.postgres import PostgreSQL

    return PostgreSQL(url)


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        cause = f"cannot be used as the data folder ({error.strerror})"
        raise InputError(str(folder), cause) from None
