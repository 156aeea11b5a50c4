from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from sqlalchemy.exc import DatabaseError, DataError
from sqlalchemy.orm import Session

from app.database import Database, schema, snapshots
from app.database.copying import copy_data
from app.database.sqlite import SQLite
from app.errors import DamagedError
from app.runs import service as runs
from app.settings import Settings
from solvers.errors import InputError


@dataclass(frozen=True)
class Replaced:
    """Where a restore has kept the data that it replaced."""

    file: Path
    damaged: bool = False


def back_up(settings: Settings, destination: Path | None = None) -> Path:
    """Write to a new file, or under a dated name into a folder. The database is only read."""
    if destination is None or destination.is_dir():
        destination = snapshots.dated_file(destination or snapshots.folder(settings), "tournee")
    elif destination.exists():
        raise InputError(str(destination), "exists already; name a new file, or a folder")
    with closing(Database(settings)) as database:
        found, place = database.backend.revision(), database.backend.place
        if found is None:
            raise InputError(place, "there is no database to back up; check --data-dir")
        schema.refuse_newer(found, place)
        return snapshots.save(database.backend, destination)


def restore(settings: Settings, file: Path) -> Replaced | None:
    """Replace all data in one transaction, so that a server sees the old data or the new."""
    with _up_to_date_copy(file, settings) as backup, closing(Database(settings)) as database:
        try:
            return _replace_data(database, backup, snapshots.folder(settings))
        except DataError as error:
            raise InputError(
                str(file), f"has a value that cannot be stored ({error.orig})"
            ) from None
        except DamagedError:
            if not isinstance(database.backend, SQLite):
                raise
            damaged = _set_aside(database.backend)
            _replace_data(database, backup, snapshots.folder(settings))
            return Replaced(damaged, damaged=True)


@contextmanager
def _up_to_date_copy(file: Path, settings: Settings) -> Iterator[SQLite]:
    """Copying reads every page, so a damaged backup is found before anything is replaced."""
    if not file.is_file():
        raise InputError(str(file), "there is no such file")
    with snapshots.scratch_file(settings.data_dir) as scratch, closing(SQLite(scratch)) as copy:
        try:
            _copy_backup(file, scratch)
            with copy.alone() as connection, Session(connection) as session:
                schema.upgrade(connection)
                runs.interrupt_all(session, "The run had not ended when the backup was made.")
        except (DamagedError, DatabaseError):
            raise InputError(str(file), "is damaged, or is not a backup of Tournee") from None
        yield copy


def _copy_backup(file: Path, scratch: Path) -> None:
    with closing(SQLite(file)) as backup:
        if (found := backup.revision()) is None:
            raise InputError(str(file), "is not a backup of Tournee")
        schema.refuse_newer(found, str(file))
        backup.snapshot(scratch)


def _replace_data(database: Database, backup: SQLite, folder: Path) -> Replaced | None:
    live, replaced = database.backend, None
    existed = live.revision() is not None
    database.migrate()
    with live.alone() as writing, backup.engine.connect() as reading:
        if existed:
            file = snapshots.dated_file(folder, "before-restore")
            replaced = Replaced(snapshots.save(live, file))
        copy_data(backup, reading, live, writing)
    return replaced


def _set_aside(damaged: SQLite) -> Path:
    damaged.close()
    kept = snapshots.dated_file(damaged.file.parent, "damaged")
    for suffix in ("", "-wal", "-shm"):
        if (part := Path(f"{damaged.file}{suffix}")).exists():
            part.rename(f"{kept}{suffix}")
    return kept
