"""Searches for schedules: how they are queued, and the jobs that the worker runs."""

from collections.abc import Callable
from functools import partial

from sqlalchemy.orm import Session

from app.errors import ConflictError
from app.labs import schedules
from app.labs import service as labs
from app.labs.models import StoredLab, StoredSchedule
from app.labs.schemas import ReplanRequest, ScheduleRequest
from app.revisions import service as revisions
from app.runs import service as runs
from app.runs.context import RunContext
from app.runs.models import Run
from app.runs.searching import search_and_save
from solvers.lab import Lab, NoScheduleError, Schedule, replan, solve
from solvers.lab.solve import check_replan
from solvers.wording import elapsed


def start(session: Session, stored: StoredLab, request: ScheduleRequest) -> Run:
    lab = labs.document(session, stored)
    lab.check_batch(request.samples)
    given = {
        "lab_id": stored.id,
        "lab": lab.model_dump(mode="json"),
        "request": request.model_dump(),
    }
    return runs.start(session, "schedule", f"lab:{stored.id}", given)


def start_replan(session: Session, stored: StoredSchedule, request: ReplanRequest) -> Run:
    schedules.require_editable(session, stored, request.revision)
    lab, schedule = schedules.lab_of(stored), schedules.document(session, stored)
    check_replan(lab, schedule, request.at, request.options, request.delay, request.added)
    given = {"schedule_id": stored.id, "request": request.model_dump()}
    return runs.start(session, "reschedule", f"schedule:{stored.id}", given)


def schedule_job(run: RunContext) -> None:
    lab, request = Lab.parse(run.input["lab"]), ScheduleRequest.parse(run.input["request"])
    method = request.options.method

    def store_first(session: Session, found: Schedule) -> StoredSchedule:
        return schedules.add(session, run.input["lab_id"], lab, method, found)

    search = partial(solve, lab, request.samples, request.options)
    _search(run, search, schedules.FIRST_LABEL, store_first)


def reschedule_job(run: RunContext) -> None:
    request = ReplanRequest.parse(run.input["request"])
    label = f"Re-plan from {elapsed(request.at)}" if request.at else "Search again"
    with run.database.transaction() as session:
        stored = schedules.get(session, run.input["schedule_id"])
        lab, schedule = schedules.lab_of(stored), schedules.document(session, stored)

    def store_first(session: Session, found: Schedule) -> StoredSchedule:
        stored = schedules.get(session, run.input["schedule_id"])
        revisions.commit(session, stored.journal, request.revision, found.model_dump(), label)
        return stored

    search = partial(
        replan, lab, schedule, request.at, request.options, delay=request.delay, added=request.added
    )
    _search(run, search, label, store_first)


def _search(
    run: RunContext,
    search: Callable[..., Schedule],
    label: str,
    store_first: Callable[[Session, Schedule], StoredSchedule],
) -> None:
    """All that the search finds makes one step of one schedule's history."""
    schedule_id: int | None = None

    def save(found: Schedule) -> None:
        nonlocal schedule_id
        with run.database.transaction() as session:
            if schedule_id is None:
                stored = store_first(session, found)
            else:
                stored = schedules.get(session, schedule_id)
                journal = stored.journal
                revisions.amend(session, journal, journal.revision, found.model_dump(), label)
            schedules.note_figures(stored, found)
            run.publish(session, schedule_id=stored.id, revision=stored.journal.revision)
        schedule_id = stored.id

    try:
        search_and_save(run, search, lambda found: found.per_sample, save)
    except NoScheduleError as error:
        raise ConflictError(str(error)) from None
