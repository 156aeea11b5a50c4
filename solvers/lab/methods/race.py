"""What the master of one search keeps: the workers, the budget, and the best order so far."""

import math
from collections.abc import Callable

from solvers.budget import Budget
from solvers.lab.methods.views import Views
from solvers.lab.schedule import Turn
from solvers.parallel import Workers


class Race:
    def __init__(self, workers: Workers[Views], budget: Budget, seed: int, bound: float) -> None:
        self.workers, self.budget, self.seed, self._bound = workers, budget, seed, bound
        self.views = workers.shared
        self.clock = Budget(budget.seconds_left, None, lambda: budget.stopped)
        """For the tasks: the work in hand is finished even if the iterations have run out."""
        self.makespan = math.inf
        self.order: list[Turn] = []
        self.proved = False
        """That the best order is optimal, or if there is none, that none exists."""

    @property
    def is_over(self) -> bool:
        return self.budget.exhausted

    def offer(self, makespan: float, order: Callable[[], list[Turn]]) -> None:
        """`order` is called only for a makespan that beats the best."""
        if makespan < self.makespan:
            self.makespan, self.order = makespan, order()
            if makespan <= self._bound:
                self.prove()

    def prove(self) -> None:
        self.proved = True
        self.budget.stop()
