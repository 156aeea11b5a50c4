"""The routing runs, as the worker process executes them."""

import math
import time

from sqlalchemy.orm import Session

from app.errors import ConflictError, StaleError
from app.plans import alternatives, changes, problems, service
from app.plans.draft import Draft
from app.plans.models import StoredPlan
from app.plans.planning import Assignment
from app.revisions import service as revisions
from app.runs.context import RunContext
from app.travel.service import with_travel
from solvers.budget import Progress
from solvers.routing import Plan, solve
from solvers.routing.options import DEFAULT_SECONDS

SAVE_SECONDS = 0.5


def plan_routes(run: RunContext) -> None:
    assignment = Assignment.model_validate(run.input)
    start = _starting_point(run, assignment)
    keeper = _Keeper(run, assignment, start)

    def on_progress(news: Progress[Plan]) -> None:
        cost = news.best.cost if news.best else None
        run.report(news.phase, news.fraction, iterations=news.iterations, value=cost)
        keeper.offer(news.best)

    best = solve(
        start.problem,
        assignment.options,
        start=start.tours,
        on_progress=on_progress,
        should_stop=run.should_stop,
    )
    run.report(
        "searching", run.progress.fraction, iterations=run.progress.iterations, value=best.cost
    )
    keeper.save(best)


def find_alternatives(run: RunContext) -> None:
    """Solve for each goal in turn, and keep the results that differ from all before them."""
    assignment = Assignment.model_validate(run.input)
    start = _starting_point(run, assignment)
    goals = alternatives.goals(start.problem)
    seconds = (assignment.options.seconds or DEFAULT_SECONDS) / len(goals)
    known, plan_ids = [start], []
    for number, goal in enumerate(goals):

        def on_progress(news: Progress[Plan], done: int = number, name: str = goal.name) -> None:
            phase = f"Searching: {name.lower()}" if news.phase == "searching" else news.phase
            run.report(phase, (done + news.fraction) / len(goals))

        options = assignment.options.model_copy(
            update={"objective": goal.objective, "time_limit": seconds}
        )
        best = solve(
            goal.problem,
            options,
            start=start.tours,
            on_progress=on_progress,
            should_stop=run.should_stop,
        )
        found = start.solved_as(best)
        if alternatives.worth_offering(found, known):
            known.append(found)
            with run.database.transaction() as session:
                label = "Find an alternative"
                plan_ids.append(
                    service.add(session, found, label, name=goal.name, date=assignment.date).id
                )
                run.publish(session, alternatives=plan_ids)
        if run.should_stop():
            break


def _starting_point(run: RunContext, assignment: Assignment) -> Draft:
    if assignment.plan_id is None:
        return _new_draft(run, assignment)
    with run.database.transaction() as session:
        plan = service.get(session, assignment.plan_id)
        # The plan may have been edited while the run was queued: start from what it is now.
        draft, assignment.revision = service.draft_of(session, plan), plan.journal.revision
    return changes.carried_over(draft, _new_draft(run, assignment)) if assignment.problem else draft


def _new_draft(run: RunContext, assignment: Assignment) -> Draft:
    def on_progress(fraction: float, phase: str) -> None:
        run.report(phase, fraction)
        if run.should_stop():
            raise ConflictError("The run was stopped before it had a plan.")

    assert assignment.problem is not None
    with run.database.transaction() as session:
        problem = problems.load(session, assignment.problem)
        if assignment.date is not None:
            run.report("travel")
            problem = with_travel(session, problem, on_progress)
    with run.database.transaction() as session:
        return service.blank_draft(session, problem)


class _Keeper:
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
        self._unsaved = best or self._unsaved
        if self._unsaved and time.monotonic() >= self._due:
            self.save(self._unsaved)

    def save(self, best: Plan) -> None:
        draft, self._unsaved = self._start.solved_as(best), None
        if draft == self._saved:
            return
        with self._run.database.transaction() as session:
            plan = session.get(StoredPlan, self._plan_id) if self._plan_id else None
            if self._plan_id and plan is None:  # deleted, which also stops the run
                return
            plan = self._write(session, plan, draft)
            self._run.publish(session, plan_id=plan.id)
            self._plan_id, self._revision = plan.id, plan.journal.revision
        self._saved, self._due = draft, time.monotonic() + SAVE_SECONDS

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
