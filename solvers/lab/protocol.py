"""The ways through a lab, as a graph of the stages that one sample can be at.

Alternative stations and reserved places end here: the searches see only stages and transfers.
"""

import math
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from solvers.errors import InputError
from solvers.lab.problem import Lab

MAX_STAGES, MAX_LINKS = 5_000, 200_000
_TOO_MANY_WAYS = "there are too many ways through the lab; give the steps fewer alternatives"


class Stage(NamedTuple):
    step: int
    station: str
    reserved: frozenset[tuple[str, int]] = frozenset()
    """The stations that keep a place for the sample, each with the step that returns to it."""

    @property
    def places(self) -> set[str]:
        """The stations whose capacity the sample takes up. The input rack's is not counted."""
        return {self.station, *(name for name, _ in self.reserved)} if self.step else set()

    def then(self, lab: Lab, station: str) -> "Stage | None":
        """The stage at the next step, unless the sample is due back somewhere else."""
        step = self.step + 1
        reserved = {(name, until) for name, until in self.reserved if until >= step}
        if any(until == step and name != station for name, until in reserved):
            return None
        if (until := lab.steps[step].reserve_until) is not None:
            reserved.add((station, until))
        return Stage(step, station, frozenset(reserved))


class Protocol:
    def __init__(self, lab: Lab) -> None:
        self.lab = lab
        self.start = Stage(0, lab.input)
        self.successors = _without_dead_ends(lab, _explore(lab, self.start))
        self.stages = list(self.successors)
        """In the order of their steps."""

    def at(self, step: int) -> list[Stage]:
        return self._by_step[step]

    @cached_property
    def _by_step(self) -> list[list[Stage]]:
        steps = range(len(self.lab.steps))
        return [[stage for stage in self.stages if stage.step == step] for step in steps]

    def is_blocking(self, stage: Stage) -> bool:
        return stage.step > 0 and self.lab.station(stage.station).blocking

    def least_stay(self, stage: Stage) -> int:
        """From drop to pick. Even a robot that waits at the station has to pick up again."""
        if stage.step in (0, self.lab.last_step):
            return 0
        return max(self.lab.steps[stage.step].min, self.least_fetch(stage))

    def least_fetch(self, stage: Stage) -> int:
        """The shortest that the robot can take, after any drop, to pick from this stage."""
        if self.is_blocking(stage):
            return self.lab.fetch_time(stage.station, stage.station)
        return self._nearest[stage.station]

    @cached_property
    def _nearest(self) -> dict[str, int]:
        lab = self.lab
        sources = {s.station for s in self.stages if s.step and not self.is_blocking(s)}
        return {
            name: min((lab.fetch_time(source, name) for source in sources), default=0)
            for name in lab.index
        }

    def robot_wait(self, stage: Stage) -> int:
        """The least that the robot spends between its last drop and a pick from this stage."""
        return self.least_stay(stage) if self.is_blocking(stage) else self.least_fetch(stage)

    def time_to(self, step: int) -> dict[Stage, float]:
        """For each stage up to `step`, the least time from its drop to the drop at `step`."""
        return self.least_sum(step, lambda a, b: self.least_stay(a) + self.carry(a, b))

    def work_to(self, step: int) -> dict[Stage, float]:
        """As `time_to`, but counting only the time that the robot gives to the sample."""
        return self.least_sum(step, lambda a, b: self.robot_wait(a) + self.carry(a, b))

    def least_sum(self, step: int, cost: Callable[[Stage, Stage], float]) -> dict[Stage, float]:
        sums = dict.fromkeys(self.stages, 0.0)
        for stage in reversed(self.stages):
            if stage.step < step:
                ways = (cost(stage, after) + sums[after] for after in self.successors[stage])
                sums[stage] = min(ways, default=math.inf)
        return sums

    def carry(self, source: Stage, target: Stage) -> int:
        return self.lab.carry_time(source.station, target.station)


def _explore(lab: Lab, start: Stage) -> dict[Stage, list[Stage]]:
    successors: dict[Stage, list[Stage]] = {}
    layer, links = [start], 0
    for step in lab.steps[1:]:
        if (links := links + len(layer) * len(step.stations)) > MAX_LINKS:
            raise InputError("steps", _TOO_MANY_WAYS)
        for stage in layer:
            options = (stage.then(lab, name) for name in step.stations)
            successors[stage] = [after for after in options if after]
        layer = list(dict.fromkeys(after for stage in layer for after in successors[stage]))
        if len(successors) + len(layer) > MAX_STAGES:
            raise InputError("steps", _TOO_MANY_WAYS)
    return successors | {stage: [] for stage in layer}


def _without_dead_ends(lab: Lab, graph: dict[Stage, list[Stage]]) -> dict[Stage, list[Stage]]:
    alive: dict[Stage, list[Stage]] = {}
    for stage in reversed(graph):
        onward = [after for after in graph[stage] if after in alive]
        if onward or stage.step == lab.last_step:
            alive[stage] = onward
    if not alive:
        raise InputError("steps", "no choice of stations returns to every reserved place")
    return dict(reversed(alive.items()))
