"""How long a search may go on, and how it tells of its progress."""

import math
import os
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, Literal, NamedTuple, TypeVar

Result = TypeVar("Result")

SLICE_SECONDS = 0.02


@dataclass(frozen=True)
class Progress(Generic[Result]):
    """News from a running search. `best` is set only when it changed since the last news."""

    phase: Literal["compiling", "searching"]
    fraction: float = 0.0
    elapsed: float = 0.0
    iterations: int = 0
    best: Result | None = None


class Reading(NamedTuple):
    """A budget at one moment, in a form that can be sent."""

    seconds: float
    iteration_limit: float
    elapsed: float
    iterations: int
    ended: bool


class Budget:
    """A limit on time, on iterations or on both, which threads can share. Starts when made."""

    def __init__(
        self,
        seconds: float | None = None,
        iterations: int | None = None,
        should_stop: Callable[[], bool] | None = None,
    ) -> None:
        self.seconds = math.inf if seconds is None else seconds
        self.iteration_limit = math.inf if iterations is None else iterations
        self.iterations = 0
        self._should_stop = should_stop
        self._started = time.monotonic()
        self._lock = threading.Lock()
        self._whole: Budget | None = None
        self._ended = False

    def part(self, share: float, among: float = 1) -> "Budget":
        """A share of this budget, starting now, whose iterations count here too.

        Parts that run side by side each get all of that time, but iterations `among` them.
        """
        part = Budget(min(share * self.seconds, self.seconds_left), None, lambda: self.stopped)
        if self.iteration_limit < math.inf:
            iterations = min(share * self.iteration_limit, self.iterations_left)
            part.iteration_limit = math.ceil(iterations / among)
        part._whole = self
        return part

    def rest(self) -> "Budget":
        """All that is left, as a part whose `fraction` starts again from 0."""
        return self.part(1)

    def stop(self) -> None:
        """End this budget and its parts, but not the whole that it is a part of."""
        self._ended = True

    def reading(self) -> Reading:
        return Reading(
            self.seconds, self.iteration_limit, self.elapsed, self.iterations, self._ended
        )

    @classmethod
    def resume(cls, reading: Reading, should_stop: Callable[[], bool]) -> "Budget":
        """A budget that goes on from a reading, on a machine whose clock may differ."""
        budget = cls(reading.seconds, None, should_stop)
        budget.iteration_limit, budget.iterations = reading.iteration_limit, reading.iterations
        budget._started -= reading.elapsed
        budget._ended = reading.ended
        return budget

    def count(self, iterations: int) -> None:
        with self._lock:
            self.iterations += iterations
        if self._whole:
            self._whole.count(iterations)

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._started

    @property
    def seconds_left(self) -> float:
        return max(0.0, self.seconds - self.elapsed)

    @property
    def iterations_left(self) -> float:
        return max(0, self.iteration_limit - self.iterations)

    @property
    def fraction(self) -> float:
        """The share that is spent, from 0 to 1, of whichever limit is nearer."""
        if self.seconds <= 0 or self.iteration_limit <= 0:
            return 1.0
        return min(1.0, max(self.elapsed / self.seconds, self.iterations / self.iteration_limit))

    @property
    def stopped(self) -> bool:
        return self._ended or (self._should_stop is not None and self._should_stop())

    @property
    def exhausted(self) -> bool:
        return self.fraction >= 1 or self.stopped

    def progress(self, best: Result | None = None) -> Progress[Result]:
        return Progress("searching", self.fraction, self.elapsed, self.iterations, best)

    def run_in_slices(
        self, work: Callable[[int], tuple[int, bool]], first: int, most: float = math.inf
    ) -> None:
        """Ask `work` for some iterations at a time. It says how many it did, and if it is done."""
        size, is_done = first, False
        while most > 0 and not (is_done or self.exhausted):
            began = time.monotonic()
            done, is_done = work(int(min(size, most, self.iterations_left)))
            self.count(done)
            most, size = most - done, self._next_slice(done, time.monotonic() - began)

    def _next_slice(self, iterations: int, seconds: float) -> int:
        """How many iterations a kernel should run before the next look, given its last slice.

        Under an iteration limit the clock has no say, so that a search can be repeated exactly.
        """
        if self.iteration_limit < math.inf:
            return int(max(1, min(self.iteration_limit / 50, 1000)))
        wanted = min(SLICE_SECONDS, self.seconds / 20, self.seconds_left)
        return int(max(1, min(4 * iterations, iterations * wanted / max(seconds, 1e-6))))


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
