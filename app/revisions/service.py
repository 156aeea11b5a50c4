"""Every change names the revision that its author saw, and is refused if that is stale."""

from typing import Any

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session, defer

from app.errors import ConflictError, StaleError
from app.paging import Page, Paging, paginate
from app.revisions.models import Journal, Step
from app.revisions.schemas import HistoryEntry, Neighbours, Redo, Restore, Undo

State = dict[str, Any]

STALE = "Someone else changed this first, so your change was not made."


def start(session: Session, first: State, label: str) -> Journal:
    journal = Journal()
    session.add(journal)
    session.flush()
    _write(session, journal, first, label)
    return journal


def state(session: Session, journal: Journal) -> State:
    step = session.get(Step, (journal.id, journal.position))
    if step is None:
        raise StaleError(STALE, "revision")
    return step.state


def require_current(journal: Journal, revision: int) -> None:
    """Call before working an edit out, so that a stale one is refused as stale, not as wrong."""
    if revision != journal.revision:
        raise StaleError(STALE, "revision")


def commit(session: Session, journal: Journal, revision: int, new: State, label: str) -> None:
    """Add a step. The steps that were undone can no longer be redone."""
    _move(session, journal, revision, journal.position + 1)
    _write(session, journal, new, label)


def amend(session: Session, journal: Journal, revision: int, new: State, label: str) -> None:
    """Replace the present step: all that a run finds is one step to undo."""
    _move(session, journal, revision, journal.position)
    _write(session, journal, new, label)


def travel(session: Session, journal: Journal, revision: int, edit: Undo | Redo | Restore) -> None:
    require_current(journal, revision)
    match edit:
        case Undo():
            position, refusal = journal.position - 1, "There is nothing to undo."
        case Redo():
            position, refusal = journal.position + 1, "There is nothing to redo."
        case Restore():
            position, refusal = edit.step, f"The history has no step {edit.step}."
    if _label(session, journal, position) is None:
        raise ConflictError(refusal, "edit")
    passed = Step.position.between(position + 1, journal.position)
    _move(session, journal, revision, position)
    undone = update(Step).where(Step.journal_id == journal.id, passed)
    session.execute(undone.values(undone_by=_author(session)))


def neighbours(session: Session, journal: Journal) -> Neighbours:
    return Neighbours(
        undo=_label(session, journal, journal.position) if journal.position else None,
        redo=_label(session, journal, journal.position + 1),
    )


def history(session: Session, journal: Journal, paging: Paging) -> Page[HistoryEntry]:
    """Newest first."""

    def entry(step: Step) -> HistoryEntry:
        return HistoryEntry(
            step=step.position,
            label=step.label,
            author=step.author,
            made_at=step.made_at,
            current=step.position == journal.position,
            undone=step.position > journal.position,
            undone_by=step.undone_by if step.position > journal.position else None,
        )

    steps = select(Step).where(Step.journal_id == journal.id).options(defer(Step.state))
    return paginate(session, steps.order_by(Step.position.desc()), paging, entry)


def _move(session: Session, journal: Journal, revision: int, position: int) -> None:
    """The database compares and sets in one statement, so of two editors only one can win."""
    require_current(journal, revision)
    seen = update(Journal).where(Journal.id == journal.id, Journal.revision == revision)
    moved = seen.values(revision=revision + 1, position=position).returning(Journal.id)
    if session.scalar(moved.execution_options(synchronize_session="fetch")) is None:
        raise StaleError(STALE, "revision")


def _write(session: Session, journal: Journal, new: State, label: str) -> None:
    later = (Step.journal_id == journal.id) & (Step.position >= journal.position)
    session.execute(delete(Step).where(later))
    step = Step(journal_id=journal.id, position=journal.position, label=label, state=new)
    step.author = _author(session)
    session.add(step)
    session.flush()


def _author(session: Session) -> str | None:
    """The account behind the request, or behind the run, that this session works for."""
    return session.info.get("author")


def _label(session: Session, journal: Journal, position: int) -> str | None:
    there = (Step.journal_id == journal.id) & (Step.position == position)
    return session.scalar(select(Step.label).where(there))
