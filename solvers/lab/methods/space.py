"""What a beam searches: a lab, a batch, and the state that it starts from."""

from collections.abc import Sequence

import numpy as np

from solvers.lab.evaluate import paths
from solvers.lab.kernels.layout import INPUT, NONE, Integers
from solvers.lab.kernels.zone import States
from solvers.lab.methods.arrays import Arrays, Running
from solvers.lab.problem import Lab
from solvers.lab.protocol import Stage
from solvers.lab.schedule import Freeze, Move, Turn

Path = Integers
"""Moves as the beam knows them: the slot of the sample among those in progress, and a transfer."""


class Space:
    def __init__(
        self, lab: Lab, samples: int, freeze: Freeze | None = None, past: Sequence[Move] = ()
    ) -> None:
        self.lab, self.samples, self.freeze, self.past = lab, samples, freeze, past
        self.levels = samples * lab.last_step - len(past)
        self._paths = paths(past)
        self._stages = {sample: _stage_after(lab, path) for sample, path in self._paths.items()}
        running = {s: period for s in self._paths if (period := self._running(s))}
        self.arrays = Arrays(lab, list(running.values()), resumed=bool(past))
        self.model = self.arrays.model
        numbers = {sample: self.arrays.number[stage] for sample, stage in self._stages.items()}
        numbers |= {sample: len(self.arrays.number) + i for i, sample in enumerate(running)}
        active = [sample for sample, stage in self._stages.items() if stage.step < lab.last_step]
        active.sort(key=lambda sample: (-numbers[sample], self._paths[sample][-1].drop))
        self.slots = [(numbers[sample], sample) for sample in active]
        """The stage and number of each sample that is in progress at the start."""

    def resized(self, samples: int) -> "Space":
        return Space(self.lab, samples, self.freeze, self.past)

    def write_start(self, states: States) -> None:
        """Make the first of `states` the one that the search starts from."""
        last = self.past[-1] if self.past else None
        times = np.array([0, last.drop if last else 0, *self._clock_times()], float)
        states.zones[0, : len(times) ** 2] = (times - times[:, None]).ravel()
        states.stages[0, : len(self.slots)] = [stage for stage, _ in self.slots]
        states.loads[0] = 0
        for stage in self._stages.values():
            states.loads[0, [self.lab.index[name] for name in stage.places]] += 1
        head = states.heads[0]
        head["size"], head["active"] = len(times), len(self.slots)
        head["waiting"] = self.samples - len(self._paths)
        head["robot"] = self.arrays.number[self._stages[last.sample]] if last else INPUT
        head["not_before"] = self.freeze.resume if self.freeze else 0
        head["blocked_by"] = head["trace"] = NONE
        for slot, (_, sample) in enumerate(self.slots):
            if last and sample == last.sample and self.lab.station(last.station).blocking:
                head["blocked_by"] = slot

    def order(self, path: Path) -> list[Turn]:
        """The whole order, past included, that a path stands for."""
        order, slots = [move.turn for move in self.past], list(self.slots)
        waiting = (sample for sample in range(1, self.samples + 1) if sample not in self._paths)
        targets = self.model.transfers["target"][path[:, 1]].tolist()
        for slot, target in zip(path[:, 0].tolist(), targets, strict=True):
            sample = next(waiting) if slot == NONE else slots.pop(slot)[1]
            step, station, _ = self.arrays.stages[target]
            order.append(Turn(sample, step, station))
            if step < self.lab.last_step:
                slots.insert(sum(stage >= target for stage, _ in slots), (target, sample))
        return order

    def path(self, order: Sequence[Turn]) -> Path:
        """The inverse of `order`."""
        slots, path = list(self.slots), []
        targets = self.model.transfers["target"].tolist()
        firsts = self.model.stages["first_transfer"].tolist()
        for turn in order[len(self.past) :]:
            slot = next((i for i, (_, s) in enumerate(slots) if s == turn.sample), NONE)
            transfer = firsts[INPUT if slot == NONE else slots.pop(slot)[0]]
            while self.arrays.stages[target := targets[transfer]].station != turn.station:
                transfer += 1
            path.append((slot, transfer))
            if turn.step < self.lab.last_step:
                slots.insert(sum(stage >= target for stage, _ in slots), (target, turn.sample))
        return np.array(path, np.int64).reshape(-1, 2)

    def _running(self, sample: int) -> Running | None:
        move, now = self._paths[sample][-1], self.freeze.until if self.freeze else 0
        if move.begin is None or move.end is None or move.begin >= now:
            return None
        if not self.lab.can_wait(move.step, move.station):
            return None
        if move.end < now:
            return Running(self._stages[sample], move.end - move.begin, move.end - move.begin)
        step = self.lab.steps[move.step]
        most = np.inf if step.max is None else step.max
        return Running(self._stages[sample], max(step.min, now - move.begin), most)

    def _clock_times(self) -> list[int | None]:
        times: list[int | None] = []
        for number, sample in self.slots:
            path, stage = self._paths[sample], self._stages[sample]
            if self.freeze and self.model.stages[number]["waits_before"]:
                times.append(max(path[-1].drop, self.freeze.until))
            else:
                times.append(path[-1].begin)
            for lag in self.arrays.open_lags(stage):
                source = self.lab.lags[lag].source
                times.append(path[source - 1].end if source else path[0].pick)
        return times


def _stage_after(lab: Lab, path: list[Move]) -> Stage:
    stage = Stage(0, lab.input)
    for move in path:
        stage = stage.then(lab, move.station) or stage
    return stage
