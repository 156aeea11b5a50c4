"""The versions of the schema, and the migrations between them."""

from functools import cache

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection

from app import resources
from solvers.errors import InputError

VERSION_TABLE = "alembic_version"


@cache
def revisions() -> list[str]:
    """Newest first."""
    return [script.revision for script in ScriptDirectory.from_config(_config()).walk_revisions()]


def newest() -> str:
    return revisions()[0]


def revision(connection: Connection) -> str | None:
    return MigrationContext.configure(connection).get_current_revision()


def refuse_newer(found: str | None, place: str) -> None:
    if found is not None and found not in revisions():
        versions = f"schema {found}, where this version knows up to {newest()}"
        cause = f"was written by a newer version of Tournee ({versions}). Nothing was changed"
        raise InputError(place, f"{cause}: upgrade Tournee to use it")


def upgrade(connection: Connection, to: str = "head") -> None:
    config = _config()
    config.attributes["connection"] = connection
    command.upgrade(config, to)


def _config() -> Config:
    return Config(resources.MIGRATIONS / "alembic.ini")
