"""What the commands that use the database share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from sqlalchemy.orm import Session

DataDir = Annotated[Path | None, typer.Option(help="The folder of the database.")]


@contextmanager
def open_session(data_dir: Path | None) -> Iterator["Session"]:
    from app.database import open_database
    from app.settings import load_settings

    settings = load_settings(data_dir=data_dir)
    with open_database(settings) as database, database.transaction() as session:
        yield session
