"""What the threads of one search share: the budget, and the best order so far."""

import math
import threading
from collections.abc import Callable

from solvers.budget import Budget
from solvers.lab.schedule import Turn


class Race:
    def __init__(self, budget: Budget, workers: int, seed: int, bound: float = 0) -> None:
        self.budget, self.workers, self.seed, self.bound = budget, workers, seed, bound
        self.best: tuple[float, list[Turn]] = (math.inf, [])
        self.proved = False
        """That the best order is optimal, or if there is none, that none exists."""
        self.abandoned = False
        self.reserve = 0.0
        """Seconds kept back for writing the schedule out."""
        self._lock = threading.Lock()

    @property
    def makespan(self) -> float:
        return self.best[0]

    def offer(self, makespan: float, order: Callable[[], list[Turn]]) -> None:
        """`order` is called only for a makespan that beats the best."""
        if makespan < self.makespan:
            entry = (makespan, order())
            with self._lock:
                if makespan < self.makespan:
                    self.best = entry
                self.proved |= makespan <= self.bound

    @property
    def seconds_left(self) -> float:
        return max(0.0, self.budget.seconds_left - self.reserve)

    def is_cancelled(self) -> bool:
        return self.proved or self.abandoned or self.budget.stopped

    def is_interrupted(self) -> bool:
        """Whether to drop the work in hand."""
        return self.is_cancelled() or self.seconds_left <= 0

    def is_over(self) -> bool:
        return self.is_interrupted() or self.budget.iterations_left <= 0
