"""Saves what a routing run finds, as it goes."""

import math
import time
from contextlib import suppress

from sqlalchemy.orm import Session

from app.errors import StaleError, StorageError
from app.plans import service
from app.plans.draft import Draft
from app.plans.models import StoredPlan
from app.plans.planning import Assignment
from app.revisions import service as revisions
from app.runs.context import RunContext
from solvers.routing import Plan

SAVE_SECONDS = 0.5


class Keeper:
    """Saves a run's best plan so far, all as one step of one plan.

    If someone edits that plan meanwhile, their edit stands and the run goes on in a new plan.
    """

    def __init__(self, run: RunContext, assignment: Assignment, start: Draft) -> None:
        self._run, self._assignment, self._start = run, assignment, start
        self._plan_id, self._revision = assignment.plan_id, assignment.revision or 0
        self._label = "Re-optimise" if assignment.plan_id else "Plan automatically"
        self._saved: Draft | None = None
        self._unsaved: Plan | None = None
        self._due = -math.inf

    def offer(self, best: Plan | None) -> None:
        """Trouble with the database does not end the search: a later offer makes up for it."""
        self._unsaved = best or self._unsaved
        if self._unsaved and time.monotonic() >= self._due:
            with suppress(StorageError):
                self.save(self._unsaved)
            self._due = time.monotonic() + SAVE_SECONDS

    def save(self, best: Plan) -> None:
        draft = self._start.solved_as(best)
        if draft != self._saved:
            with self._run.database.transaction() as session:
                plan = session.get(StoredPlan, self._plan_id) if self._plan_id else None
                if self._plan_id and plan is None:  # deleted, which also stops the run
                    return
                plan = self._write(session, plan, draft)
                self._run.publish(session, plan_id=plan.id)
            self._plan_id, self._revision = plan.id, plan.journal.revision
        self._saved, self._unsaved = draft, None

    def _write(self, session: Session, plan: StoredPlan | None, draft: Draft) -> StoredPlan:
        date = self._assignment.date
        if plan is None:
            return service.add(session, draft, self._label, date=date)
        write = revisions.amend if self._saved else revisions.commit
        try:
            write(session, plan.journal, self._revision, draft.state(), self._label)
        except StaleError:
            name = f"{plan.name[:60]} (optimised)"
            return service.add(session, draft, self._label, name=name, date=date)
        service.note_state(session, plan, draft)
        return plan
