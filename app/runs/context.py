"""What a job sees of its run."""

import math
import time
from typing import Any

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from app.database import Database
from app.runs.models import Run
from app.runs.schemas import RunProgress
from app.settings import Settings

REPORT_SECONDS = 0.25
STOP_CHECK_SECONDS = 0.1
TRACE_POINTS = 400


class RunContext:
    """`report` writes in a transaction of its own: do not call it inside another."""

    def __init__(self, run: Run, database: Database, settings: Settings) -> None:
        self.id = run.id
        self.input = run.input
        self.database = database
        self.settings = settings
        self.progress = RunProgress()
        self.stopped = False
        self._result: dict[str, Any] = {}
        self._phase_began = time.monotonic()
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
            with self.database.transaction() as session:
                self.save_progress(session)

    def save_progress(self, session: Session) -> None:
        self._update(session, progress=self.progress.model_dump())

    def publish(self, session: Session, **result: Any) -> None:
        """Add to the run's `result`, in the transaction that stores what it names."""
        self._result |= result
        self._update(session, result=self._result)

    def should_stop(self) -> bool:
        """Cheap, and safe from any thread."""
        now = time.monotonic()
        if not self.stopped and now - self._checked >= STOP_CHECK_SECONDS:
            self._checked = now
            wanted = select(Run.id).where(
                Run.id == self.id, Run.status == "running", ~Run.stop_requested
            )
            with self.database.transaction() as session:
                self.stopped |= session.scalar(wanted) is None
        return self.stopped

    def _update(self, session: Session, **values: Any) -> None:
        session.execute(update(Run).where(Run.id == self.id).values(**values))
