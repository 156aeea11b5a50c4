"""Rows whose key is a hash of their content, which two servers may store at the same moment."""

from typing import Any

from sqlalchemy import inspect
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.orm import Session

from app.database.base import Base


def insert_if_new(session: Session, model: type[Base], **values: Any) -> bool:
    """Whether it was new. If another transaction is inserting it, this waits for the outcome."""
    insert = sqlite.insert if session.get_bind().dialect.name == "sqlite" else postgresql.insert
    statement = insert(model).values(values).on_conflict_do_nothing()
    return session.execute(statement.returning(*inspect(model).primary_key)).first() is not None
