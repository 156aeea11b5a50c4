"""`cassiras` as a method: each variant with each limit N, handed to the workers in lots."""

import itertools
import math
import time
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from solvers.budget import Budget
from solvers.chance import draw_seed
from solvers.lab.methods.beam import most_active
from solvers.lab.methods.cassiras import Builder, variants
from solvers.lab.methods.race import Race
from solvers.lab.methods.space import Space
from solvers.lab.methods.views import Views
from solvers.lab.options import CassirasRule
from solvers.lab.schedule import Turn

LOT_SECONDS = 0.1


class Trial(NamedTuple):
    rule: CassirasRule
    limit: int
    seed: int


class Trials:
    """The runs that `rule` leaves open, in one queue for all workers."""

    def __init__(self, race: Race, rule: CassirasRule | None = None) -> None:
        self._race, rng = race, np.random.default_rng([race.seed, 0])
        self._queue = (Trial(*run, draw_seed(rng)) for run in _runs(race.views.space, rule))

    async def make(self, budget: Budget) -> None:
        """One worker's errand: a first run at once, then growing lots while the budget lasts."""
        race, size = self._race, 1
        while lot := list(itertools.islice(self._queue, int(min(size, budget.iterations_left)))):
            budget.count(len(lot))
            began = time.monotonic()
            makespan, order = await race.workers.call(_best_of, lot, race.makespan, race.clock)
            race.offer(makespan, order.copy)
            if budget.exhausted:
                return
            wanted = min(LOT_SECONDS, budget.seconds_left)
            size = max(1, min(2 * size, int(size * wanted / (time.monotonic() - began + 1e-6))))


def _best_of(
    views: Views, lot: Iterable[Trial], to_beat: float, clock: Budget
) -> tuple[float, list[Turn]]:
    builder = Builder(views.space, lambda: clock.exhausted)
    best: tuple[float, list[Turn]] = math.inf, []
    for trial in lot:
        if (makespan := builder.run(*trial)) < min(to_beat, best[0]):
            best = makespan, builder.order()
    return best


def _runs(space: Space, rule: CassirasRule | None) -> Iterator[tuple[CassirasRule, int]]:
    if rule and rule.limit:
        return iter([(rule, rule.limit)])
    # Multiples of high powers of two come first, so that a few trials already span the range.
    limits = sorted(range(1, most_active(space) + 1), key=lambda limit: -(limit & -limit))
    rules = [v.model_copy(update={"algorithm": a}) for v in variants() for a in ("A1", "A3")]
    return itertools.product([rule] if rule else rules, limits)
