"""The adaptive memory of Rochat and Taillard (thesis 5.3.1), as one master and many workers."""

from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait

import numpy as np

from solvers.budget import Budget
from solvers.routing.methods.instance import Instance
from solvers.routing.methods.partition import Columns
from solvers.routing.methods.search import Search
from solvers.routing.methods.solution import Outcome, Route, Solution, Value

LocalSearch = Callable[[Instance, Solution, int, Budget, Solution], Outcome]
"""Completes and improves a partial solution, given a seed, a budget and the best so far."""

MOST_SOLUTIONS_KEPT = 15
FEWEST_TURNS = 3  # searches by each worker: with one, none would ever start from the memory


class Memory:
    """Routes marked with the value of the solution that they came from, the best first."""

    def __init__(self, solutions_kept: int) -> None:
        self._solutions_kept = solutions_kept
        self._marked: list[tuple[Value, Route]] = []

    def add(self, solution: Solution) -> None:
        self._marked += [
            (solution.value, route) for route in solution.routes if len(route.orders) > 1
        ]
        self._marked.sort(key=lambda entry: entry[0])
        del self._marked[self._solutions_kept * max(1, len(solution.routes)) :]

    def draw(self, instance: Instance, rng: np.random.Generator) -> list[Route]:
        """Routes that share no order, each drawn with a chance in proportion to its rank."""
        idle, drawn = list(instance.supply), []
        left = [route for _, route in self._marked]
        while left:
            route = left[int(len(left) * (1 - np.sqrt(1 - rng.random())))]
            drawn.append(route)
            idle, served = instance.left(idle, [route]), set(route.orders)
            free = [idle[vehicle] and idle[driver] for vehicle, driver in instance.pools]
            left = [other for other in left if free[other.kind] and served.isdisjoint(other.orders)]
        return drawn


def adaptive_memory(
    search: Search,
    start: Solution,
    improve: LocalSearch,
    searches: int,
    budget: Budget,
    columns: Columns | None,
) -> Solution:
    """The first third of the searches start afresh, and the others from the memory."""
    searches = max(searches, FEWEST_TURNS * search.workers)
    instance, fresh = search.instance, searches // 3
    memory, best = Memory(min(fresh, MOST_SOLUTIONS_KEPT)), start
    share = min(1, search.workers / searches)

    def starts() -> Iterator[Solution]:
        yield start
        yield from [instance.with_locked_routes([])] * (fresh - 1)
        while True:
            yield instance.with_locked_routes(memory.draw(instance, search.rng))

    upcoming, running = starts(), set[Future[Outcome]]()
    while True:
        while len(running) < search.workers and not budget.exhausted:
            task = (next(upcoming), search.seed(), budget.part(share, search.workers), best)
            running.add(search.submit(improve, *task))
        if not running:
            return best
        done, running = wait(running, return_when=FIRST_COMPLETED)
        for outcome in (future.result() for future in done):
            memory.add(outcome.best)
            best = search.offer(outcome.best)
            if columns is not None:
                columns.add([*outcome.met, *outcome.best.routes])
