import datetime as dt
from typing import Any, Literal

from sqlalchemy import String
from sqlalchemy.orm import Mapped, mapped_column

from app.database import Base, now

Status = Literal["queued", "running", "done", "stopped", "failed", "interrupted"]
ACTIVE = ("queued", "running")


class Run(Base):
    __tablename__ = "runs"
    # After a restore, a search that still winds down must not take a new run for its own.
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[int] = mapped_column(primary_key=True)
    kind: Mapped[str]
    subject: Mapped[str] = mapped_column(index=True)
    author: Mapped[str | None]
    status: Mapped[Status] = mapped_column(String, default="queued", index=True)
    stop_requested: Mapped[bool] = mapped_column(default=False)
    input: Mapped[dict[str, Any]]
    progress: Mapped[dict[str, Any]] = mapped_column(default=dict)
    result: Mapped[dict[str, Any]] = mapped_column(default=dict)
    error: Mapped[str | None]
    created_at: Mapped[dt.datetime] = mapped_column(default=now)
    ended_at: Mapped[dt.datetime | None]
