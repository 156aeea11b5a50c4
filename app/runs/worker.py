"""The worker process as the server sees it."""

import multiprocessing
import threading
from collections.abc import Sequence
from ctypes import c_bool
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess

from app.runs.execution import work
from app.settings import Settings

POLL_SECONDS = 0.1

spawning = multiprocessing.get_context("spawn")


class WorkerDiedError(Exception):
    pass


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

    def execute(self, settings: Settings, run_id: int, closing: threading.Event) -> None:
        """Wait for the worker to see the run through. It is killed if `closing` comes first."""
        pipe = self.start()
        try:
            pipe.send((settings, run_id))
            while not closing.is_set():
                if pipe.poll(POLL_SECONDS):
                    pipe.recv()
                    return
        except (EOFError, OSError):
            self.close()
            raise WorkerDiedError from None
        self.close()

    def close(self) -> None:
        if process := self.process:
            self.process = None
            process.kill()
            process.join()
