"""What a job sees of its run."""

import math
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.database import Database
from app.errors import ConflictError, StorageError
from app.runs import service
from app.runs.models import Run
from app.runs.patience import patiently
from app.runs.schemas import RunProgress
from solvers import limits

REPORT_SECONDS = 0.25
STOP_CHECK_SECONDS = 0.1
TRACE_POINTS = 400
LAST_SAVE_SECONDS = 60


class RunContext:
    """`report` writes in a transaction of its own: do not call it inside another."""

    def __init__(self, run: Run, database: Database) -> None:
        self.id = run.id
        self.input = run.input
        self.database = database
        self.settings = database.settings
        self.progress = RunProgress()
        self.stopped = False
        self._result: dict[str, Any] = {}
        self._began = self._phase_began = time.monotonic()
        self._reported = self._checked = -math.inf

    def report(
        self, phase: str, fraction: float = 0, *, iterations: int = 0, value: float | None = None
    ) -> None:
        """Say how far the job is, as often as you like. `value` is that of a new best result."""
        now, progress = time.monotonic(), self.progress
        if phase != progress.phase:
            self._phase_began, self._reported = now, -math.inf
        progress.phase, progress.fraction, progress.iterations = phase, fraction, iterations
        progress.elapsed = round(now - self._phase_began, 2)
        if value is not None:
            if len(progress.trace) >= TRACE_POINTS:
                del progress.trace[1::2]
            progress.trace.append((progress.elapsed, value))
        if now - self._reported >= REPORT_SECONDS:
            self._reported = now
            with suppress(StorageError), self.database.transaction() as session:
                self.save_progress(session)

    def save_progress(self, session: Session) -> None:
        session.execute(service.while_running(self.id).values(progress=self.progress.model_dump()))

    def publish(self, session: Session, **result: Any) -> None:
        """Add to the run's `result`, in the transaction that stores what it names.

        That transaction fails if the run is no longer ours, as after a restore.
        """
        self._result |= result
        published = service.while_running(self.id).values(result=self._result)
        if session.scalar(published.returning(Run.id)) is None:
            raise ConflictError("The run was interrupted.")

    def insist(self, save: Callable[[], object]) -> None:
        """For the transaction that stores the final result: wait for the database if need be."""
        patiently(save, LAST_SAVE_SECONDS)

    def should_stop(self) -> bool:
        """Cheap, and safe from any thread."""
        now = time.monotonic()
        if not self.stopped and now - self._checked >= STOP_CHECK_SECONDS:
            self._checked = now
            self.stopped |= now - self._began > limits.RUN_SECONDS.most
            wanted = select(Run.id).where(
                Run.id == self.id, Run.status == "running", ~Run.stop_requested
            )
            with suppress(StorageError), self.database.transaction() as session:
                self.stopped |= session.scalar(wanted) is None
        return self.stopped
