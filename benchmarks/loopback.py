"""A real Dask cluster on this machine, for the benchmark and the tests."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).parents[1]
PRIVATE = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


class LoopbackCluster:
    """`dask scheduler`, and any number of `dask worker` processes. They log into `folder`."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._started = folder, []
        note = folder / "scheduler.json"
        self.scheduler = self._dask("scheduler", "--port", "0", "--scheduler-file", str(note))
        self._wait(self.scheduler, lambda _: note.exists() and note.read_text().endswith("}"))
        self.address = json.loads(note.read_text())["address"]

    @property
    def workers(self) -> list[subprocess.Popen]:
        return [process for process in self._started[1:] if process.poll() is None]

    def add_workers(self, count: int, threads: int = 1, **environment: str) -> list:
        """Returns once the scheduler knows them."""
        flags = ["--nthreads", str(threads), "--no-nanny", "--memory-limit", "0"]
        flags += ["--local-directory", str(self._folder)]
        added = [self._dask("worker", self.address, *flags, **environment) for _ in range(count)]
        for worker in added:
            self._wait(worker, lambda log: "Registered to" in log)
        return added

    def close(self) -> None:
        for process in reversed(self._started):
            process.kill()
            process.wait()

    def _dask(self, *arguments: str, **environment: str) -> subprocess.Popen:
        with (self._folder / f"{len(self._started)}.log").open("w") as log:
            process = subprocess.Popen(
                [sys.executable, "-m", "dask", *arguments, *PRIVATE],
                cwd=self._folder,
                env={**os.environ, "PYTHONPATH": str(ROOT), **environment},
                stdout=log,
                stderr=log,
            )
        self._started.append(process)
        return process

    def _log(self, process: subprocess.Popen) -> Path:
        return self._folder / f"{self._started.index(process)}.log"

    def _wait(self, process: subprocess.Popen, condition) -> None:
        deadline = time.monotonic() + 120
        while not condition(log := self._log(process).read_text()):
            if process.poll() is not None or time.monotonic() > deadline:
                self.close()
                raise RuntimeError(f"Dask did not start:\n{log}")
            time.sleep(0.05)
