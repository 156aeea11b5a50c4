"""Saves what a routing run finds, as it goes."""

from sqlalchemy.orm import Session

from app.errors import StaleError
from app.plans import service
from app.plans.draft import Draft
from app.plans.models import StoredPlan
from app.plans.planning import Assignment
from app.revisions import service as revisions
from app.runs.context import RunContext
from solvers.routing import Plan


class Keeper:
    """Saves a run's best plan so far, all as one step of one plan.

    If someone edits that plan meanwhile, their edit stands and the run goes on in a new plan.
    """

    def __init__(self, run: RunContext, assignment: Assignment, start: Draft) -> None:
        self._run, self._assignment, self._start = run, assignment, start
        self._plan_id, self._revision = assignment.plan_id, assignment.revision or 0
        self._label = "Re-optimise" if assignment.plan_id else "Plan automatically"
        self._saved: Draft | None = None

    def save(self, best: Plan) -> None:
        draft = self._start.solved_as(best)
        if draft == self._saved:
            return
        with self._run.database.transaction() as session:
            plan = session.get(StoredPlan, self._plan_id) if self._plan_id else None
            if self._plan_id and plan is None:  # deleted, which also stops the run
                return
            plan = self._write(session, plan, draft)
            self._run.publish(session, plan_id=plan.id)
        self._saved, self._plan_id, self._revision = draft, plan.id, plan.journal.revision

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
