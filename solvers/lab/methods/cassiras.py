"""CASSIRAS (thesis 7.2): a constructive search, in all its variants."""

import itertools
import math
from collections.abc import Callable
from typing import get_args

import numpy as np

from solvers.lab.kernels.cassiras import RULE, construct
from solvers.lab.kernels.layout import INPUT, Records
from solvers.lab.kernels.order import MOVE, TALLY, Order, retime
from solvers.lab.methods.space import Space
from solvers.lab.options import CassirasRule, Criterion, Removal, TieBreak
from solvers.lab.schedule import Turn

PATIENCE = 12
"""A run is given up once it has made each move this many times over."""
SLICE = 2_000

Genes = tuple[int, int, int]


def encode(rule: CassirasRule) -> Genes:
    return (
        get_args(Criterion).index(rule.criterion),
        get_args(TieBreak).index(rule.tie_break),
        get_args(Removal).index(rule.removal),
    )


def variants() -> list[CassirasRule]:
    """The 13 variants of R1 with the 5 of R2. Those that the thesis found best come first."""
    criteria: tuple[Criterion, ...] = ("count", "rank", "total", "mean")
    tie_breaks: tuple[TieBreak, ...] = ("wait", "free", "random")
    removals: tuple[Removal, ...] = ("late", "least_advanced", "latest", "newest", "any")
    guided = itertools.product(tie_breaks, removals, criteria)
    return [
        *(CassirasRule(criterion=c, tie_break=t, removal=r) for t, r, c in guided),
        *(CassirasRule(criterion="random", tie_break="random", removal=r) for r in removals),
    ]


class Builder:
    """Runs CASSIRAS again and again in the same memory."""

    def __init__(self, space: Space, should_stop: Callable[[], bool] = lambda: False) -> None:
        self.space, self._should_stop = space, should_stop
        samples, steps = space.samples, len(space.lab.steps)
        self._keeps_gaps = False
        self._order = Order(
            tally=np.zeros(1, TALLY),
            moves=np.zeros(space.levels, MOVE),
            position=np.zeros((samples, steps), np.int64),
            stage=np.zeros(samples, np.int64),
            active=np.zeros(samples, np.int64),
            loads=np.zeros(len(space.lab.stations), np.int64),
            lateness=np.zeros(samples),
            last_picks=np.zeros((steps, samples)),
            random=np.zeros(1, np.uint64),
        )

    def run(self, rule: CassirasRule, limit: int, seed: int) -> float:
        rules = np.full(self.space.levels, np.array(encode(rule), RULE))
        return self.run_rules(rules, limit, seed, rule)

    def run_rules(self, rules: Records, limit: int, seed: int, manner: CassirasRule) -> float:
        """The makespan with one rule for each move; infinite if the run gets nowhere."""
        order, model = self._order, self.space.model
        order.tally[:], order.stage[:], order.loads[:], order.last_picks[:] = 0, INPUT, 0, -1
        order.random[0] = seed
        tally, may_delay = order.tally[0], manner.algorithm == "A1"
        while tally["moves"] < len(rules):
            if tally["tried"] > PATIENCE * (tally["moves"] + 200) or self._should_stop():
                return math.inf
            last_try = int(tally["tried"]) + SLICE
            construct(model, order, rules, limit, may_delay, manner.first_in, last_try)
        self._keeps_gaps = manner.algorithm == "A2"
        tally["disturbed"] = 0  # Closing the gaps is what makes A3 of A2.
        if not self._keeps_gaps and not retime(model, order, True):
            return math.inf
        return float(order.moves[-1]["drop"])

    def order(self) -> list[Turn]:
        """That of the last run. A2 leaves gaps where it removed samples, which come as holds."""
        numbers: dict[int, int] = {}
        stages = self.space.arrays.stages
        return [
            Turn(
                numbers.setdefault(sample, len(numbers) + 1),
                stages[target].step,
                stages[target].station,
                int(pick) if self._keeps_gaps else None,
            )
            for sample, target, pick in self._order.moves[["sample", "target", "pick"]].tolist()
        ]
