"""The routing runs, as the worker process executes them."""

from app.errors import ConflictError
from app.plans import alternatives, changes, problems, service
from app.plans.draft import Draft
from app.plans.keeper import Keeper
from app.plans.planning import Assignment
from app.runs.context import RunContext
from app.travel.service import with_travel
from solvers.budget import Progress
from solvers.options import DEFAULT_SECONDS
from solvers.routing import Plan, solve


def plan_routes(run: RunContext) -> None:
    assignment = Assignment.model_validate(run.input)
    start = _starting_point(run, assignment)
    keeper = Keeper(run, assignment, start)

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
        cluster=run.settings.cluster,
    )
    run.report(
        "searching", run.progress.fraction, iterations=run.progress.iterations, value=best.cost
    )
    run.insist(lambda: keeper.save(best))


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
            cluster=run.settings.cluster,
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
