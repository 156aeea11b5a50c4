import datetime as dt
from typing import Any

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.database import Base, now


class Journal(Base):
    """The states that a document has been in, and which of them is the present one."""

    __tablename__ = "journals"

    id: Mapped[int] = mapped_column(primary_key=True)
    # Goes up with every change, undo included, so that a number never means two states.
    revision: Mapped[int] = mapped_column(default=1)
    position: Mapped[int] = mapped_column(default=0)


class Step(Base):
    __tablename__ = "journal_steps"

    journal_id: Mapped[int] = mapped_column(
        ForeignKey("journals.id", ondelete="CASCADE"), primary_key=True
    )
    position: Mapped[int] = mapped_column(primary_key=True)
    label: Mapped[str]
    state: Mapped[dict[str, Any]]
    author: Mapped[str | None]
    undone_by: Mapped[str | None]
    made_at: Mapped[dt.datetime] = mapped_column(default=now)
