"""Backup files. Each is a SQLite database, whatever it was taken from."""

import datetime as dt
import errno
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from app.database.backend import Backend
from app.errors import DiskFullError
from app.settings import Settings
from solvers.errors import InputError


def folder(settings: Settings) -> Path:
    return settings.data_dir / "backups"


def dated_file(folder: Path, name: str) -> Path:
    stem = f"{name}-{dt.datetime.now():%Y%m%d-%H%M%S}"
    files = (folder / f"{stem}{f'-{n}' if n > 1 else ''}.sqlite" for n in count(1))
    return next(file for file in files if not file.exists())


def save(backend: Backend, file: Path) -> Path:
    """The file appears whole or not at all."""
    with scratch_file(file.parent) as partial:
        backend.snapshot(partial)
        with partial.open("rb+") as written:
            os.fsync(written.fileno())
        return partial.replace(file)


@contextmanager
def scratch_file(folder: Path) -> Iterator[Path]:
    """An empty file that only its owner can read, since the data hold password hashes."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".partial-", dir=folder) as scratch:
            file = Path(scratch) / "tournee.sqlite"
            file.touch(0o600)
            yield file
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            raise DiskFullError from None
        raise InputError(str(folder), f"cannot be written to ({error.strerror})") from None
