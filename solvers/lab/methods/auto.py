"""`beam` and `auto`: how the passes of the beam search are spent."""

import math
import random
from dataclasses import replace

from solvers.budget import Budget
from solvers.lab.kernels.layout import NONE
from solvers.lab.methods.beam import Taste, most_active
from solvers.lab.methods.portfolio import BOLD, LEAST_WORK, Found, Portfolio
from solvers.lab.methods.race import Race
from solvers.lab.methods.repeat import Loop, quickest_loop
from solvers.lab.methods.space import Path
from solvers.lab.methods.trials import Trials
from solvers.lab.methods.views import Key, Views

CONSTRUCTION_SHARES = (0.02, 0.5)
"""Of the budget, for CASSIRAS: usually, and when over `CROWDED` samples can be in progress."""
CROWDED = 60
MOST_CONSTRUCTIONS = 100
STUDY_SHARE = 0.55
"""Of the budget for a long batch, the part that goes to finding a loop in a short one."""
PASS_SHARES = (0.01, 0.12)
"""A pass gets between these shares of all the work so far, so passes widen as time goes by."""
FORESIGHT = 5
"""Under a time limit, work still to come counts too, up to this many times what is done."""


async def widen(portfolio: Portfolio, worker: int) -> None:
    """`beam`: a wary taste and a bold one, from each end in turn, and wider every time."""
    race, turn = portfolio.race, worker
    while not race.is_over:
        view = portfolio.views[turn % len(portfolio.views)]
        work = LEAST_WORK * 2.0 ** min(40, turn / 2)
        haste = 1.0 if math.isfinite(view.space.model.input_wait) else 0.0
        await portfolio.run(
            view,
            replace(BOLD if turn % 4 > 1 else Taste(), haste=haste),
            work,
            to_beat=race.makespan,
        )
        turn += race.workers.count


class Auto:
    def __init__(self, race: Race) -> None:
        space = race.views.space
        self.race, self.batch, self._trials = race, Portfolio(race, space.samples), Trials(race)
        started = len({move.sample for move in space.past})
        self.short = short = max(40, 2 * most_active(space))
        self.study: Portfolio | None = None
        self.loops: dict[bool, tuple[Loop, Taste]] = {}
        if space.samples - started > 1.5 * short and math.isinf(space.model.input_wait):
            self.study = Portfolio(race, started + short)
        self._endless = started + 6 * short

    async def search(self, worker: int) -> None:
        race, batch = self.race, self.batch
        draw = random.Random(race.seed * 1024 + worker)
        await self._construct()
        if worker < len(batch.views):
            await batch.run(batch.views[worker], Taste(), LEAST_WORK)
        if self.study:
            await self._study(self.study, draw)
            await self._scale_up(self.study, worker)
        share = min(1.0, self.short / batch.views[0].space.samples) if self.loops else 1.0
        while not race.is_over:
            await batch.explore(draw, self._work(draw), share)

    async def _construct(self) -> None:
        """CASSIRAS gives a first schedule at once, and copes where zones are large and slow."""
        race, space = self.race, self.race.views.space
        if space.freeze:
            return
        share = CONSTRUCTION_SHARES[most_active(space) > CROWDED]
        seconds = max(0.0, share * race.budget.seconds - race.budget.elapsed)
        await self._trials.make(Budget(seconds, MOST_CONSTRUCTIONS, lambda: race.is_over))
        self.batch.adopt(race.makespan, race.order)

    async def _study(self, study: Portfolio, draw: random.Random) -> None:
        race = self.race
        while not race.is_over and not study.solved and race.budget.fraction < STUDY_SHARE:
            found = await study.explore(draw, self._work(draw))
            if found and await self._learn_loop(found):
                await self._extend(found.view.backwards, LEAST_WORK)
        self.batch.fresh = [
            Found(math.inf, self.batch.views[found.view.backwards], found.taste)
            for found in study.fresh
        ]
        for backwards in list(self.loops):
            await self._extend(backwards, self._work(draw))

    async def _scale_up(self, study: Portfolio, worker: int) -> None:
        """One wide pass over the whole batch: a good schedule need not repeat itself."""
        if self.batch.fresh and not self.race.is_over:
            model = self.batch.fresh[worker % len(self.batch.fresh)]
            await self.batch.run(
                model.view, model.taste, study.work / (2 * self.race.workers.count)
            )

    async def _learn_loop(self, found: Found) -> bool:
        view = found.view
        task = ((self._endless, view.backwards), found.path(view), self._quickest())
        loop = await self.race.workers.call(_find_loop, *task)
        if loop is None or loop.per_sample >= self._quickest():
            return False
        self.loops[view.backwards] = loop, found.taste
        return True

    def _quickest(self) -> float:
        return min((loop.per_sample for loop, _ in self.loops.values()), default=math.inf)

    async def _extend(self, backwards: bool, work: float) -> None:
        """Repeat the loop as often as fits, and search for an ending with the samples left."""
        view = self.batch.views[backwards]
        loop, taste = self.loops[backwards]
        missing = (view.space.levels - len(loop.path)) // view.space.lab.last_step
        path = loop.repeated(math.ceil(missing / loop.samples))
        if missing % loop.samples:
            starts = (path[:, 0] == NONE).nonzero()[0]
            path = path[: starts[missing % loop.samples - loop.samples]]
        await self.batch.run(view, taste, work, path)

    def _work(self, draw: random.Random) -> float:
        done = self.batch.work + (self.study.work if self.study else 0)
        if math.isfinite(self.race.budget.seconds):
            done = int(done / max(1 / FORESIGHT, self.race.budget.fraction))
        least, most = PASS_SHARES
        share: float = least * (most / least) ** draw.random()
        return max(LEAST_WORK, share * done)


def _find_loop(views: Views, endless: Key, path: Path, to_beat: float) -> Loop | None:
    return quickest_loop(views[endless], path, to_beat)
