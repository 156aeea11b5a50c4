"""The life of a run. Each change of status is one conditional update, as two processes share it."""

from typing import Any

from sqlalchemy import Select, select, update
from sqlalchemy.orm import Session

from app.database import now
from app.errors import NotFoundError
from app.runs.models import ACTIVE, Run, Status


def start(session: Session, kind: str, subject: str, input: dict[str, Any]) -> Run:
    """Queue a job of one of the kinds in `app.runs.jobs`. It begins once the session commits."""
    run = Run(kind=kind, subject=subject, input=input)
    session.add(run)
    session.flush()
    return run


def get(session: Session, run_id: int) -> Run:
    if run := session.get(Run, run_id):
        return run
    raise NotFoundError(f"There is no run {run_id}.")


def newest_first(subject: str | None = None) -> Select[Any]:
    runs = select(Run).order_by(Run.id.desc())
    return runs if subject is None else runs.where(Run.subject == subject)


def active(session: Session, subject: str | None = None) -> list[Run]:
    return list(session.scalars(newest_first(subject).where(Run.status.in_(ACTIVE))))


def stop(session: Session, run_id: int) -> Run:
    """A queued run ends at once; a running one saves its best result first."""
    this = update(Run).where(Run.id == run_id)
    session.execute(this.where(Run.status == "queued").values(status="stopped", ended_at=now()))
    session.execute(this.where(Run.status == "running").values(stop_requested=True))
    return get(session, run_id)


def next_in_queue(session: Session) -> int | None:
    return session.scalar(select(Run.id).where(Run.status == "queued").order_by(Run.id).limit(1))


def claim(session: Session, run_id: int) -> Run | None:
    """The run, now running, unless it was stopped or taken meanwhile."""
    queued = update(Run).where(Run.id == run_id, Run.status == "queued")
    return session.scalar(queued.values(status="running").returning(Run))


def end(session: Session, run_id: int, status: Status, error: str | None = None) -> None:
    unfinished = update(Run).where(Run.id == run_id, Run.status.in_(ACTIVE))
    session.execute(unfinished.values(status=status, error=error, ended_at=now()))


def interrupt_running(session: Session) -> None:
    for run_id in session.scalars(select(Run.id).where(Run.status == "running")).all():
        end(session, run_id, "interrupted", "The server stopped during the run.")
