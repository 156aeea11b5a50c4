"""Many beams on one batch, from both ends, which learn from each other what suits the lab.

No one ranking suits every lab: what looks quick may jam a hundred moves later. So each pass draws
its taste near one that did well, and either starts afresh or redoes one end of a good schedule.
"""

import math
import random
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from solvers.budget import Budget
from solvers.lab.methods.beam import NO_MOVES, Outcome, Taste, sweep, widest
from solvers.lab.methods.race import Race
from solvers.lab.methods.space import Path
from solvers.lab.methods.views import Key, View, Views
from solvers.lab.schedule import Turn

TASTES: dict[str, tuple[Any, ...]] = {
    "blend": (0.1, 0.3, 0.6, 1.0),
    "pace": (1.0, 1.0, 1.2),
    "flow": (0.0, 0.1, 0.2, 0.5, 1.0),
    "slack": (0.0, 0.0, 0.05, 0.4, 1.0),
    "slack_cap": (0.05, 0.15, 0.4),
    "by_newest": (False, True),
    "twins": (0.0, 0.001, 0.003, 0.01, 0.03),
    "tolerance": (0.0, 0.01, 0.04, 0.15),
    "spread": (0.3, 1.0, 3.0, 10.0),
}
BOLD = Taste(flow=0.0, slack=0.0, twins=0.02, tolerance=0.0, spread=0.5)
"""It jams in a narrow beam and excels in a wide one, so early passes would never choose it."""
HASTES = (0.0, 0.3, 1.0, 3.0, 10.0)
ELITE = 6
LEAST_WORK = 20_000
WORK_PER_STATE = 2.0


@dataclass
class Found:
    makespan: float
    view: View
    taste: Taste
    paths: dict[bool, Path] = field(default_factory=dict)

    def path(self, view: View) -> Path:
        if view.backwards not in self.paths:
            self.paths[view.backwards] = view.path(self.view.order(self.path(self.view)))
        return self.paths[view.backwards]


class Portfolio:
    """Of the batch that was asked for, or of a shorter one that is only a study."""

    def __init__(self, race: Race, samples: int) -> None:
        self.race, self.views = race, race.views.of(samples)
        self._is_final = samples == race.views.space.samples
        self.elite: list[Found] = []
        self.fresh: list[Found] = []
        """The best of the passes that started from nothing, which show the tastes that suit."""
        self.work = 0
        self.solved = False

    async def explore(
        self, draw: random.Random, work: float, longest_redo: float = 1.0
    ) -> Found | None:
        """One pass of about so much work."""
        view, taste = self.taste(draw)
        if self.elite and draw.random() < (0.35 if longest_redo == 1 else 0.85):
            parent, view = _favourite(self.elite, draw), draw.choice(self.views)
            redone = math.ceil(view.space.levels * longest_redo * draw.uniform(0.1, 0.95))
            return await self.run(view, taste, work, parent.path(view)[:-redone], parent.makespan)
        prune = self.elite and draw.random() < 0.3
        return await self.run(
            view, taste, work, to_beat=self.elite[0].makespan if prune else math.inf
        )

    def adopt(self, makespan: float, order: list[Turn]) -> None:
        """Take in a schedule from elsewhere, so that its ends can be redone."""
        if order:
            view = self.views[0]
            found = Found(makespan, view, Taste(), {view.backwards: view.path(order)})
            self.elite = _with(self.elite, found)

    def taste(self, draw: random.Random) -> tuple[View, Taste]:
        choices = TASTES
        if math.isfinite(self.views[0].space.model.input_wait):
            choices = {**TASTES, "haste": HASTES}
        luck = draw.random()
        if not self.fresh or luck < 0.1:
            taste = Taste(**{name: draw.choice(values) for name, values in choices.items()})
            return draw.choice(self.views), taste
        model = _favourite(self.fresh, draw)
        view = model.view if draw.random() < 0.75 else draw.choice(self.views)
        changed = draw.sample(list(choices), draw.choice([0, 1, 1, 2]))
        changes = {name: draw.choice(choices[name]) for name in changed}
        return view, replace(BOLD if luck < 0.6 else model.taste, **changes)

    async def run(
        self,
        view: View,
        taste: Taste,
        work: float,
        prefix: Path = NO_MOVES,
        to_beat: float = math.inf,
    ) -> Found | None:
        race, levels = self.race, view.space.levels - len(prefix)
        width = int(work / WORK_PER_STATE / max(1, levels))
        width = max(1, min(width, widest(view.space, levels, race.workers.per_process)))
        task = (view.key, taste, width, prefix, to_beat, race.clock)
        outcome = await race.workers.call(_pass, *task)
        race.budget.count(1)
        found = self._record(view, taste, outcome, is_fresh=not len(prefix))
        if outcome.exhaustive and not len(prefix):
            self.solved = True
            if self._is_final:
                race.prove()
        return found

    def _record(self, view: View, taste: Taste, outcome: Outcome, is_fresh: bool) -> Found | None:
        self.work += outcome.work
        if math.isinf(outcome.makespan):
            return None
        if self._is_final:
            self.race.offer(outcome.makespan, partial(view.order, outcome.path))
        found = Found(outcome.makespan, view, taste, {view.backwards: outcome.path})
        self.elite = _with(self.elite, found)
        if is_fresh:
            self.fresh = _with(self.fresh, found)
        return found


def _pass(
    views: Views, key: Key, taste: Taste, width: int, prefix: Path, to_beat: float, clock: Budget
) -> Outcome:
    return sweep(
        views[key],
        taste,
        width,
        prefix=prefix,
        to_beat=to_beat,
        seconds=0.9 * clock.seconds_left,
        should_stop=lambda: clock.exhausted,
    )


def _with(best: list[Found], new: Found) -> list[Found]:
    others = [found for found in best if found.makespan != new.makespan]
    return sorted([*others, new], key=lambda found: found.makespan)[:ELITE]


def _favourite(best: list[Found], draw: random.Random) -> Found:
    return best[int(len(best) * draw.random() ** 2)]
