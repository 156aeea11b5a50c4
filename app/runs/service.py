"""The life of a run. Each change of status is one conditional update, as processes share it."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import Select, Update, select, update
from sqlalchemy.orm import Session

from app.database import now
from app.errors import NotFoundError, QueueFullError
from app.runs.models import ACTIVE, Run, Status
from solvers import limits


def start(session: Session, kind: str, subject: str, input: dict[str, Any]) -> Run:
    """Queue a job of one of the kinds in `app.runs.jobs`. It begins once the session commits."""
    run = Run(kind=kind, subject=subject, input=input, author=session.info.get("author"))
    session.add(run)
    session.flush()
    # Counted after the insert, which on SQLite makes requests that come together take turns.
    if len(ids_with(session, "queued")) > limits.QUEUE.most:
        raise QueueFullError(f"The queue is at its limit of {limits.QUEUE}. Stop one, or wait.")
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


def ids_with(session: Session, status: Status) -> Sequence[int]:
    """Oldest first."""
    return session.scalars(select(Run.id).where(Run.status == status).order_by(Run.id)).all()


def stop(session: Session, run_id: int) -> Run:
    """A queued run ends at once; a running one saves its best result first."""
    session.execute(_ending("stopped").where(Run.id == run_id, Run.status == "queued"))
    session.execute(while_running(run_id).values(stop_requested=True))
    return get(session, run_id)


def claim(session: Session, run_id: int) -> Run | None:
    """The run, now running, unless it was stopped or taken meanwhile."""
    queued = update(Run).where(Run.id == run_id, Run.status == "queued")
    return session.scalar(queued.values(status="running").returning(Run))


def while_running(run_id: int) -> Update:
    return update(Run).where(Run.id == run_id, Run.status == "running")


def end(session: Session, run_id: int, status: Status, error: str | None = None) -> None:
    session.execute(_ending(status, error).where(Run.id == run_id))


def interrupt_all(session: Session, cause: str) -> None:
    session.execute(_ending("interrupted", cause))


def _ending(status: Status, error: str | None = None) -> Update:
    unfinished = update(Run).where(Run.status.in_(ACTIVE))
    return unfinished.values(status=status, error=error, ended_at=now())
