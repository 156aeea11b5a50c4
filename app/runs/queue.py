"""Feeds the worker. A server holds a run's lock for as long as its worker has the run.

The lock ends with the server's process. So a running run whose lock is free has lost its server,
and any server on the same database may say so, with no heartbeat and no clocks to compare.
"""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from app.database import Database
from app.errors import StorageError
from app.runs import service, uploads
from app.runs.worker import Worker, WorkerDiedError
from app.settings import Settings

FEED_SECONDS = 0.1
WATCH_SECONDS = 1.0
TROUBLE_SECONDS = 2.0

log = logging.getLogger(__name__)


class _Queue:
    def __init__(self, worker: Worker, database: Database, settings: Settings) -> None:
        self._worker, self._database, self._settings = worker, database, settings
        self.closing = threading.Event()

    def execute_next(self) -> None:
        with self._database.transaction() as session:
            waiting = service.ids_with(session, "queued")
        for run_id in filter(self._can_execute, waiting):
            with self._database.backend.try_lock(run_id) as ours:
                if ours:
                    self._execute(run_id)
                    return

    def interrupt_orphans(self) -> None:
        with self._database.transaction() as session:
            running = service.ids_with(session, "running")
        for run_id in running:
            with self._database.backend.try_lock(run_id) as orphaned:
                if orphaned:
                    self._interrupt(run_id, "The server stopped during the run.")

    def repeat(self, duty: Callable[[], None], seconds: float) -> None:
        while not self.closing.wait(seconds):
            try:
                duty()
            except Exception as error:
                unforeseen = not isinstance(error, StorageError)
                log.error("The queue of runs is held up. %s", error, exc_info=unforeseen)
                self.closing.wait(TROUBLE_SECONDS)

    def _can_execute(self, run_id: int) -> bool:
        with self._database.transaction() as session:
            return uploads.at_hand(service.get(session, run_id), self._settings)

    def _execute(self, run_id: int) -> None:
        try:
            self._worker.execute(self._settings, run_id, self.closing)
        except WorkerDiedError:
            log.error("The worker died during run %d", run_id)
            if not self.closing.is_set():
                self._interrupt(run_id, "The worker process died during the run.")

    def _interrupt(self, run_id: int, cause: str) -> None:
        with self._database.transaction() as session:
            service.end(session, run_id, "interrupted", cause)


@contextmanager
def working_off_the_queue(worker: Worker, database: Database, settings: Settings) -> Iterator[None]:
    queue = _Queue(worker, database, settings)
    duties = [(queue.execute_next, FEED_SECONDS), (queue.interrupt_orphans, WATCH_SECONDS)]
    threads = [threading.Thread(target=queue.repeat, args=duty, daemon=True) for duty in duties]
    with suppress(StorageError):  # With a full disk, plans can still be read and printed.
        queue.interrupt_orphans()
    for thread in threads:
        thread.start()
    try:
        yield
    finally:
        queue.closing.set()
        for thread in threads:
            thread.join()
        with suppress(StorageError):
            queue.interrupt_orphans()
