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
from solvers.budget import Progress
from solvers.lab import Lab, NoScheduleError, Schedule, replan, solve

SAVE_SECONDS = 1.0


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
    schedules.lab_of(stored).check_batch(stored.samples + request.added)
    given = {"schedule_id": stored.id, "request": request.model_dump()}
    return runs.start(session, "reschedule", f"schedule:{stored.id}", given)


def schedule_job(run: RunContext) -> None:
    lab, request = Lab.parse(run.input["lab"]), ScheduleRequest.parse(run.input["request"])
    method = request.options.method

    def store_first(session: Session, found: Schedule) -> StoredSchedule:
        return schedules.add(session, run.input["lab_id"], lab, method, found)

    keeper = _Keeper(run, f"Search with {method}", store_first)
    keeper.follow(partial(solve, lab, request.samples, request.options))


def reschedule_job(run: RunContext) -> None:
    request = ReplanRequest.parse(run.input["request"])
    label = f"Re-plan from {request.at:,} s" if request.at else "Search again"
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
    _Keeper(run, label, store_first).follow(search)


class _Keeper:
    """Saves the best schedule as a search goes, as one step of its history."""

    def __init__(
        self,
        run: RunContext,
        label: str,
        store_first: Callable[[Session, Schedule], StoredSchedule],
    ) -> None:
        self._run, self._label, self._store_first = run, label, store_first
        self._id: int | None = None
        self._unsaved: Schedule | None = None
        self._next_save = 0.0

    def follow(self, search: Callable[..., Schedule]) -> None:
        stop, cluster = self._run.should_stop, self._run.settings.cluster
        try:
            self._save(search(on_progress=self._hear, should_stop=stop, cluster=cluster))
        except NoScheduleError as error:
            raise ConflictError(str(error)) from None

    def _hear(self, news: Progress[Schedule]) -> None:
        value = news.best.per_sample if news.best else None
        self._run.report(news.phase, news.fraction, iterations=news.iterations, value=value)
        self._unsaved = news.best or self._unsaved
        if self._unsaved and news.elapsed >= self._next_save:
            self._save(self._unsaved)
            self._unsaved, self._next_save = None, news.elapsed + SAVE_SECONDS

    def _save(self, found: Schedule) -> None:
        with self._run.database.transaction() as session:
            if self._id is None:
                stored = self._store_first(session, found)
            else:
                stored = schedules.get(session, self._id)
                journal = stored.journal
                revisions.amend(session, journal, journal.revision, found.model_dump(), self._label)
            self._id = stored.id
            schedules.note_figures(stored, found)
            self._run.publish(session, schedule_id=stored.id, revision=stored.journal.revision)
