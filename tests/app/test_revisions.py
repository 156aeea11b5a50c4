import pytest

from app.errors import ConflictError, StaleError
from app.paging import Paging
from app.revisions import service as revisions
from app.revisions.models import Journal
from app.revisions.schemas import Redo, Restore, Undo

UNDO, REDO = Undo(kind="undo"), Redo(kind="redo")


@pytest.fixture
def journal(session):
    journal = revisions.start(session, {"n": 0}, "zero")
    revisions.commit(session, journal, 1, {"n": 1}, "one")
    revisions.commit(session, journal, 2, {"n": 2}, "two")
    return journal


def test_undo_and_redo_move_through_the_states_and_the_revision_only_rises(session, journal):
    seen = []
    for edit in (UNDO, UNDO, REDO, Restore(kind="restore", step=2)):
        revisions.travel(session, journal, journal.revision, edit)
        seen.append((journal.revision, revisions.state(session, journal)["n"]))
    assert seen == [(4, 1), (5, 0), (6, 1), (7, 2)]


def test_an_edit_after_undo_ends_redo(session, journal):
    revisions.travel(session, journal, 3, UNDO)
    revisions.commit(session, journal, 4, {"n": 9}, "nine")
    history = revisions.history(session, journal, Paging())
    assert [entry.label for entry in history.items] == ["nine", "one", "zero"]
    with pytest.raises(ConflictError, match="nothing to redo"):
        revisions.travel(session, journal, 5, REDO)


def test_an_amended_step_is_undone_at_once(session, journal):
    revisions.amend(session, journal, 3, {"n": 3}, "three")
    assert revisions.neighbours(session, journal).undo == "three"
    revisions.travel(session, journal, 4, UNDO)
    assert revisions.state(session, journal) == {"n": 1}


def test_of_two_editors_who_read_the_same_revision_only_the_first_wins(database):
    with database.transaction() as session:
        key = revisions.start(session, {"by": "nobody"}, "start").id
    with database.transaction() as slow:
        as_slow_read_it = slow.get(Journal, key)
        with database.transaction() as quick:
            revisions.commit(quick, quick.get(Journal, key), 1, {"by": "quick"}, "quick")
        with pytest.raises(StaleError):
            revisions.commit(slow, as_slow_read_it, 1, {"by": "slow"}, "slow")
    with database.transaction() as session:
        assert revisions.state(session, session.get(Journal, key)) == {"by": "quick"}
