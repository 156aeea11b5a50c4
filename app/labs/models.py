import datetime as dt
from typing import Any

from sqlalchemy import BigInteger, ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.database import Base, now
from app.revisions.models import Journal


class StoredLab(Base):
    """Its journal holds the lab document."""

    __tablename__ = "labs"
    # Runs name their subject by id, so an id is never given out again.
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    journal_id: Mapped[int] = mapped_column(ForeignKey("journals.id"))
    changed_at: Mapped[dt.datetime] = mapped_column(default=now)

    journal: Mapped[Journal] = relationship(lazy="joined", cascade="all")


class StoredSchedule(Base):
    """Its journal holds the schedule document; the figures here repeat the present one's."""

    __tablename__ = "schedules"
    # Runs name their subject by id, so an id is never given out again.
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[int] = mapped_column(primary_key=True)
    lab_id: Mapped[int] = mapped_column(ForeignKey("labs.id"), index=True)
    # The lab as it was, so that changing a lab never rewrites a schedule.
    lab: Mapped[dict[str, Any]]
    method: Mapped[str]
    samples: Mapped[int]
    makespan: Mapped[int] = mapped_column(BigInteger)
    per_sample: Mapped[float]
    journal_id: Mapped[int] = mapped_column(ForeignKey("journals.id"))
    created_at: Mapped[dt.datetime] = mapped_column(default=now)

    journal: Mapped[Journal] = relationship(lazy="joined", cascade="all")
