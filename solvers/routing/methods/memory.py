"""The adaptive memory of Rochat and Taillard (thesis 5.3.1), as one master and many workers."""

from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from itertools import chain

import numpy as np

from solvers.budget import Budget
from solvers.routing.methods.instance import Instance
from solvers.routing.methods.partition import Columns
from solvers.routing.methods.search import Search
from solvers.routing.methods.solution import Outcome, Solution, Trip, Value

LocalSearch = Callable[[Instance, Solution, int, Budget], Outcome]
"""Completes and improves a partial solution, given a seed."""


class Memory:
    """Trips marked with the value of the solution that they came from, the best first."""

    def __init__(self, solutions_kept: int) -> None:
        self._solutions_kept = solutions_kept
        self._marked: list[tuple[Value, Trip]] = []

    def add(self, solution: Solution) -> None:
        self._marked += [(solution.value, trip) for trip in solution.trips if len(trip.orders) > 1]
        self._marked.sort(key=lambda entry: entry[0])
        del self._marked[self._solutions_kept * max(1, len(solution.trips)) :]

    def draw(self, vehicles: tuple[int, ...], rng: np.random.Generator) -> list[Trip]:
        """Trips that share no order, each drawn with a chance in proportion to its rank."""
        idle, drawn = list(vehicles), []
        left = [trip for _, trip in self._marked]
        while left:
            trip = left[int(len(left) * (1 - np.sqrt(1 - rng.random())))]
            drawn.append(trip)
            idle[trip.kind] -= 1
            served = set(trip.orders)
            left = [other for other in left if idle[other.kind] and served.isdisjoint(other.orders)]
        return drawn


def adaptive_memory(
    search: Search,
    start: Solution,
    improve: LocalSearch,
    schedule: tuple[int, int],
    budget: Budget,
    columns: Columns,
) -> Solution:
    """`schedule` is how many searches start afresh, and how many then start from the memory."""
    instance, (fresh, later) = search.instance, schedule
    memory, best = Memory(solutions_kept=fresh), start
    share = min(1, search.workers / (fresh + later))
    starts = chain(
        [start],
        (instance.with_locked_trips([]) for _ in range(fresh - 1)),
        iter(lambda: instance.with_locked_trips(memory.draw(instance.vehicles, search.rng)), None),
    )
    running: set[Future[Outcome]] = set()
    while True:
        while len(running) < search.workers and not budget.exhausted:
            part = budget.part(share, search.workers)
            running.add(search.submit(improve, next(starts), search.seed(), part))
        if not running:
            return best
        done, running = wait(running, return_when=FIRST_COMPLETED)
        for outcome in (future.result() for future in done):
            memory.add(outcome.best)
            columns.add([*outcome.met, *outcome.best.trips])
            best = search.offer(outcome.best)
