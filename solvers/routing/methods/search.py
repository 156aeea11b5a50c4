"""What one search shares among its methods: the instance, the workers and the best so far."""

import numpy as np

from solvers.chance import draw_seed
from solvers.parallel import Workers
from solvers.routing.methods.instance import Instance
from solvers.routing.methods.solution import Solution
from solvers.routing.options import Options


class Search:
    """The master's side. `submit` and `map` have a worker call `work(instance, *task)`."""

    def __init__(self, workers: Workers[Instance], options: Options) -> None:
        self.instance, self.options = workers.shared, options
        self.submit, self.map = workers.submit, workers.map
        self.rng = np.random.default_rng(options.seed)
        self.best: Solution | None = None
        self._workers = workers

    @property
    def workers(self) -> int:
        return self._workers.count

    def offer(self, solution: Solution) -> Solution:
        """Keep a solution of the whole problem if it is the best so far; return the best."""
        if self.best is None or solution.value.beats(self.best.value):
            self.best = solution
        return self.best

    def seed(self) -> int:
        return draw_seed(self.rng)
