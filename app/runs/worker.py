"""The worker process as the server sees it, and the thread that feeds it the queue."""

import logging
import multiprocessing
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from ctypes import c_bool
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess

from sqlalchemy.exc import OperationalError

from app.database import Database
from app.runs import service
from app.runs.execution import work
from app.settings import Settings

POLL_SECONDS = 0.1

log = logging.getLogger(__name__)
spawning = multiprocessing.get_context("spawn")


class Worker:
    """A process that keeps the kernels loaded. If it dies, the next run gets another."""

    def __init__(self, warm_ups: Sequence[str] = ()) -> None:
        self.process: BaseProcess | None = None
        self._warm_ups = list(warm_ups)
        self._warming = spawning.RawValue(c_bool, False)

    @property
    def warming(self) -> bool:
        return bool(self._warming.value and self.process and self.process.is_alive())

    def start(self) -> Connection:
        if self.process is None or not self.process.is_alive():
            self._pipe, theirs = spawning.Pipe()
            self._warming.value = bool(self._warm_ups)
            arguments = (theirs, self._warm_ups, self._warming)
            self.process = spawning.Process(target=work, args=arguments, name="tournee-worker")
            self.process.start()
            theirs.close()
        return self._pipe

    def execute(self, settings: Settings, run_id: int, closing: threading.Event) -> bool:
        """Whether the worker saw the run through. It is killed if `closing` comes first."""
        pipe = self.start()
        try:
            pipe.send((settings, run_id))
            while not closing.is_set():
                if pipe.poll(POLL_SECONDS):
                    pipe.recv()
                    return True
        except (EOFError, OSError):
            log.error("The worker died during run %d", run_id)
        self.close()
        return False

    def close(self) -> None:
        if process := self.process:
            self.process = None
            process.kill()
            process.join()


@contextmanager
def working_off_the_queue(worker: Worker, database: Database, settings: Settings) -> Iterator[None]:
    closing = threading.Event()

    def execute_next() -> None:
        with database.transaction() as session:
            run_id = service.next_in_queue(session)
        if run_id is not None and not worker.execute(settings, run_id, closing):
            cause = "The server stopped" if closing.is_set() else "The worker process died"
            with database.transaction() as session:
                service.end(session, run_id, "interrupted", f"{cause} during the run.")

    def feed() -> None:
        while not closing.wait(POLL_SECONDS):
            try:
                execute_next()
            except (OperationalError, OSError):
                log.exception("The queue of runs cannot be served")

    with database.transaction() as session:
        service.interrupt_running(session)
    thread = threading.Thread(target=feed, name="run-queue", daemon=True)
    thread.start()
    try:
        yield
    finally:
        closing.set()
        thread.join()
