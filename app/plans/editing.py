"""Takes a stored plan to its next revision."""

from sqlalchemy.orm import Session

from app.errors import ConflictError
from app.orders.service import build_problem
from app.plans import changes, service
from app.plans.changes import Changes
from app.plans.draft import Draft
from app.plans.models import StoredPlan
from app.plans.schemas import CatchUp, Edit
from app.revisions import service as revisions
from app.revisions.schemas import Redo, Restore, Undo
from app.travel.service import with_travel
from solvers.errors import InputError
from solvers.routing import Problem


def apply(session: Session, plan: StoredPlan, revision: int, edit: Edit) -> Draft:
    revisions.require_current(plan.journal, revision)
    if isinstance(edit, Undo | Redo | Restore):
        revisions.travel(session, plan.journal, revision, edit)
        draft = service.draft_of(session, plan)
    else:
        draft = service.draft_of(session, plan)
        draft, label = (
            _catch_up(session, plan, draft) if isinstance(edit, CatchUp) else edit.apply(draft)
        )
        revisions.commit(session, plan.journal, revision, draft.state(), label)
    service.note_state(session, plan, draft)
    return draft


def changes_since(session: Session, plan: StoredPlan) -> Changes:
    if plan.date is None:
        return Changes()
    try:
        present = build_problem(session, plan.date)
    except (InputError, ConflictError) as error:
        return Changes(out_of_date=True, obstacle=str(error))
    return changes.between(service.draft_of(session, plan).problem, present)


def present_problem(session: Session, plan: StoredPlan) -> Problem:
    if plan.date is None:
        raise ConflictError("This plan was made from a file, so it has no day to catch up with.")
    return build_problem(session, plan.date)


def _catch_up(session: Session, plan: StoredPlan, draft: Draft) -> tuple[Draft, str]:
    blank = service.blank_draft(session, with_travel(session, present_problem(session, plan)))
    return changes.caught_up(draft, blank), "Take in the day's changes"
