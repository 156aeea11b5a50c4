"""What users set in the pages, stored by key. What the operator sets is in `app.settings`."""

from typing import Any, TypeVar

from pydantic import BaseModel
from sqlalchemy import JSON, delete
from sqlalchemy.orm import Mapped, Session, mapped_column

from app.database import Base

Group = TypeVar("Group", bound=BaseModel)

DEMO = "demo"
"""The key that is present while the database holds the demo, which every page then says."""


class Preference(Base):
    __tablename__ = "preferences"

    key: Mapped[str] = mapped_column(primary_key=True)
    value: Mapped[dict[str, Any]] = mapped_column(JSON)


def load(session: Session, key: str, group: type[Group]) -> Group:
    """The stored values, with the model's defaults for those never saved."""
    row = session.get(Preference, key)
    return group.model_validate(row.value if row else {})


def save(session: Session, key: str, values: BaseModel) -> None:
    session.merge(Preference(key=key, value=values.model_dump(mode="json")))
    session.flush()


def exists(session: Session, key: str) -> bool:
    return session.get(Preference, key) is not None


def forget(session: Session, key: str) -> None:
    session.execute(delete(Preference).where(Preference.key == key))
