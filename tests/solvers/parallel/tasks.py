"""Tasks for the tests, in a module that the workers can import."""

import os
import time
from pathlib import Path


class Problem:
    """Counts how often it has arrived in this process."""

    arrivals = 0

    def __reduce__(self):
        return _arrive, ()


def _arrive():
    Problem.arrivals += 1
    return Problem()


def sign(problem):
    return os.getpid(), Problem.arrivals


def search(problem, budget, folder):
    """Leaves a file named after its process for as long as it runs."""
    (trace := folder / str(os.getpid())).touch()
    while not budget.exhausted:
        time.sleep(0.01)
    budget.count(7)
    trace.unlink(missing_ok=True)
    return os.getpid()


def win(problem, race):
    race.stop()


def fail(problem):
    raise ZeroDivisionError


def slow_rehearsal():
    """On a worker that has a gate, it lasts until that file exists."""
    while (gate := os.environ.get("GATE")) and not Path(gate).exists():
        time.sleep(0.01)
