"""What one search shares among its methods: the instance, the workers and the best so far."""

import threading
from collections.abc import Callable, Iterable
from concurrent.futures import Executor, Future
from typing import Any, TypeVar

import numpy as np

from solvers.routing.methods.instance import Instance
from solvers.routing.methods.solution import Solution
from solvers.routing.options import Options

Result = TypeVar("Result")


def draw_seed(rng: np.random.Generator) -> int:
    return int(rng.integers(2**63))


class Search:
    def __init__(self, instance: Instance, options: Options, executor: Executor, workers: int):
        self.instance = instance
        self.options = options
        self.workers = workers
        self.rng = np.random.default_rng(options.seed)
        self.best: Solution | None = None
        self._executor = executor
        self._lock = threading.Lock()

    def offer(self, solution: Solution) -> Solution:
        """Keep a solution of the whole problem if it is the best so far; return the best."""
        with self._lock:
            if self.best is None or solution.value.beats(self.best.value):
                self.best = solution
            return self.best

    def seed(self) -> int:
        return draw_seed(self.rng)

    def submit(self, work: Callable[..., Result], *task: Any) -> Future[Result]:
        """Have a worker call `work(instance, *task)`."""
        return self._executor.submit(work, self.instance, *task)

    def map(self, work: Callable[..., Result], tasks: Iterable[tuple[Any, ...]]) -> list[Result]:
        futures = [self.submit(work, *task) for task in tasks]
        return [future.result() for future in futures]
