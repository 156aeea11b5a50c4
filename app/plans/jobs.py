"""The routing runs, as the worker process executes them."""

import threading
from functools import partial

from app.errors import ConflictError
from app.plans import alternatives, changes, problems, service
from app.plans.draft import Draft
from app.plans.keeper import Keeper
from app.plans.planning import Assignment
from app.runs.context import RunContext
from app.runs.searching import search_and_save
from app.travel.service import with_travel
from solvers.budget import Progress
from solvers.options import DEFAULT_SECONDS
from solvers.routing import Plan, solve, warm_up


def plan_routes(run: RunContext) -> None:
    assignment = Assignment.model_validate(run.input)
    start = _starting_point(run, assignment)
    search = partial(solve, start.problem, assignment.options, start=start.tours)
    search_and_save(run, search, lambda plan: plan.cost, Keeper(run, assignment, start).save)


def find_alternatives(run: RunContext) -> None:
    """Solve for each goal in turn, and keep the results that differ from all before them."""
    assignment = Assignment.model_validate(run.input)
    start = _starting_point(run, assignment)
    goals = alternatives.goals(start.problem)
    seconds = (assignment.options.seconds or DEFAULT_SECONDS) / len(goals)
    known = [start]
    plan_ids: list[int] = []

    def report(done: int, name: str, news: Progress[Plan]) -> None:
        phase = f"Searching: {name.lower()}" if news.phase == "searching" else news.phase
        run.report(phase, (done + news.fraction) / len(goals))

    def keep(found: Draft, name: str) -> None:
        with run.database.transaction() as session:
            plan = service.add(
                session, found, "Find an alternative", name=name, date=assignment.date
            )
            run.publish(session, alternatives=[*plan_ids, plan.id])
        plan_ids.append(plan.id)

    for number, goal in enumerate(goals):
        options = assignment.options.model_copy(
            update={"objective": goal.objective, "time_limit": seconds}
        )
        best = solve(
            goal.problem,
            options,
            start=start.tours,
            on_progress=partial(report, number, goal.name),
            should_stop=run.should_stop,
            cluster=run.settings.cluster,
        )
        found = start.solved_as(best)
        if alternatives.worth_offering(found, known):
            known.append(found)
            run.insist(partial(keep, found, goal.name))
        if run.should_stop():
            break


def warm_up_other_methods() -> None:
    """In the background, since few runs ask for them and the others should not wait."""
    threading.Thread(target=partial(warm_up, every_method=True), daemon=True).start()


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
