"""Runs the migrations: on the application's connection, or from the `alembic` command."""

from alembic import context

from app.database import Base, Database, Instant
from app.settings import load_settings


def render_item(kind, item, _context):
    """A migration names plain types, so that it outlives ours."""
    return "sa.DateTime()" if kind == "type" and isinstance(item, Instant) else False


def run(connection):
    context.configure(
        connection, target_metadata=Base.metadata, render_as_batch=True, render_item=render_item
    )
    with context.begin_transaction():
        context.run_migrations()


if given := context.config.attributes.get("connection"):
    run(given)
else:
    import app.routers  # noqa: F401  (the routes bring in every model)

    with Database(load_settings()).backend.alone() as opened:
        run(opened)
