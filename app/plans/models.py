import datetime as dt
from typing import Any

from sqlalchemy import ForeignKey, Index, text
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.database import Base, now
from app.revisions.models import Journal


class StoredMatrix(Base):
    __tablename__ = "matrices"

    key: Mapped[str] = mapped_column(primary_key=True)
    content: Mapped[bytes]


class StoredProblem(Base):
    """A problem document without its travel tables, under the hash of all its content."""

    __tablename__ = "problems"

    key: Mapped[str] = mapped_column(primary_key=True)
    document: Mapped[dict[str, Any]]


class ProblemTravel(Base):
    __tablename__ = "problem_travel"

    problem: Mapped[str] = mapped_column(
        ForeignKey("problems.key", ondelete="CASCADE"), primary_key=True
    )
    profile: Mapped[str] = mapped_column(primary_key=True)
    distance: Mapped[str] = mapped_column(ForeignKey("matrices.key"))
    duration: Mapped[str] = mapped_column(ForeignKey("matrices.key"))


class StoredPlan(Base):
    """Its routes are in its journal. `totals` repeats their sums, for lists."""

    __tablename__ = "plans"
    __table_args__ = (
        Index(
            "one_final_plan",
            "subject",
            unique=True,
            sqlite_where=text("final"),
            postgresql_where=text("final"),
        ),
        {"sqlite_autoincrement": True},  # a link to a deleted plan must never open another
    )

    id: Mapped[int] = mapped_column(primary_key=True)
    # Plans with one subject are rivals: `day:2025-03-03`, or `problem:<key>` for a file.
    subject: Mapped[str] = mapped_column(index=True)
    date: Mapped[dt.date | None] = mapped_column(index=True)
    name: Mapped[str]
    final: Mapped[bool] = mapped_column(default=False)
    totals: Mapped[dict[str, Any]]
    journal_id: Mapped[int] = mapped_column(ForeignKey("journals.id"))
    created_at: Mapped[dt.datetime] = mapped_column(default=now)

    journal: Mapped[Journal] = relationship(lazy="joined", innerjoin=True, cascade="all")


class PlanProblem(Base):
    """Keeps a problem for as long as some step of a plan's history may need it."""

    __tablename__ = "plan_problems"

    plan_id: Mapped[int] = mapped_column(
        ForeignKey("plans.id", ondelete="CASCADE"), primary_key=True
    )
    problem: Mapped[str] = mapped_column(ForeignKey("problems.key"), primary_key=True)
