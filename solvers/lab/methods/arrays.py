"""A lab as the arrays that the kernels read."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solvers import limits
from solvers.lab.bounds import station_groups
from solvers.lab.kernels.layout import CLOCK, LAG, NONE, STAGE, TRANSFER, Floats, Model, Records
from solvers.lab.problem import Lab
from solvers.lab.protocol import Protocol, Stage

ROBOT_HORIZONS = 4
"""The robot's work up to a long stay bounds the makespan too. So many such stays are used."""


class Running(NamedTuple):
    """An active period at an explicit station that has begun, and how long it may now last."""

    stage: Stage
    least: float
    most: float


class Arrays:
    """The `running` periods get stages of their own, after those of the protocol."""

    def __init__(self, lab: Lab, running: Sequence[Running] = (), resumed: bool = False) -> None:
        self.lab, self.protocol = lab, Protocol(lab)
        self.stages = [*self.protocol.stages, *(period.stage for period in running)]
        self.number = {stage: i for i, stage in enumerate(self.protocol.stages)}
        self._time_to = {lag.target: self.protocol.time_to(lag.target) for lag in lab.lags}
        self._busiest, self._places = self._busiest_stations()
        stages, transfers = self._stages_and_transfers(resumed)
        for row, period in zip(stages[len(self.number) :], running, strict=True):
            row["time_left"] += period.least - row["least_stay"]
            row["min"], row["max"], row["least_stay"] = period.least, period.most, period.least
            row["waits_before"] = False
        reach, clear = self._reach_and_clear()
        work_left, work_tail = self._resources()
        start = self.protocol.start
        self.model = Model(
            stages=stages,
            transfers=transfers,
            clocks=self._clocks(stages),
            lags=np.array([(lag.source, lag.target, lag.max) for lag in lab.lags], LAG),
            drop_within=self._drop_limits(),
            capacity=np.array(
                [station.capacity or limits.SAMPLES.most for station in lab.stations]
            ),
            fetch=np.array(lab.fetch, float),
            reach=reach,
            clear=clear,
            work_left=work_left,
            work_tail=work_tail,
            last_step=lab.last_step,
            several_outputs=len(lab.steps[-1].stations) > 1,
            input_wait=_limit(lab.steps[0].max),
            input_pace=float(clear[self.number[start], lab.index[start.station]]),
        )

    def open_lags(self, stage: Stage) -> list[int]:
        """The lags that have started, and are still to be met, while a sample is at a stage."""
        waits = self.lab.can_wait(stage.step, stage.station)
        lags = enumerate(self.lab.lags)
        return [number for number, lag in lags if lag.source < stage.step < lag.target + waits]

    def _stages_and_transfers(self, resumed: bool) -> tuple[Records, Records]:
        lab, protocol = self.lab, self.protocol
        time_left = protocol.time_to(lab.last_step)
        # Samples are alike, so overtaking gains nothing unless their ways can differ.
        ways_differ = resumed or len(protocol.stages) > len(lab.steps)
        stages = np.zeros(len(self.stages), STAGE)
        transfers: list[tuple[int, int, int, int]] = []
        for row, stage in zip(stages, self.stages, strict=True):
            row["step"], row["station"] = stage.step, lab.index[stage.station]
            row["first_transfer"] = len(transfers)
            transfers += (self._transfer(stage, after) for after in protocol.successors[stage])
            row["end_transfer"] = len(transfers)
            row["final"], row["blocking"] = stage.step == lab.last_step, protocol.is_blocking(stage)
            row["max"] = _limit(lab.steps[stage.step].max)
            if 0 < stage.step < lab.last_step:
                row["clocks"] = 1 + len(self.open_lags(stage))
                row["min"] = lab.steps[stage.step].min
                row["station_share"] = (stage.station in self._busiest) / self._places
            row["least_stay"], row["time_left"] = protocol.least_stay(stage), time_left[stage]
            row["waits_before"] = row["waits_after"] = lab.can_wait(stage.step, stage.station)
            row["overtaking"] = ways_differ and row["clocks"] > 1
        return stages, np.array(transfers, TRANSFER)

    def _transfer(self, source: Stage, target: Stage) -> tuple[int, int, int, int]:
        takes, frees = (
            self.lab.index[min(places)] if places else NONE
            for places in (target.places - source.places, source.places - target.places)
        )
        return self.number[target], self.protocol.carry(source, target), takes, frees

    def _drop_limits(self) -> Floats:
        latest = np.full((len(self.stages), len(self.lab.lags)), math.inf)
        for row, stage in zip(latest, self.stages, strict=True):
            for number, lag in enumerate(self.lab.lags):
                if lag.source < stage.step <= lag.target:
                    row[number] = lag.max - self._time_to[lag.target][stage]
        return latest

    def _clocks(self, stages: Records) -> Records:
        clocks = np.zeros((len(stages), max(1, stages["clocks"].max())), CLOCK)
        for row, record, stage in zip(clocks, stages, self.stages, strict=True):
            # After an explicit period, only the lags that start with its end hurry the pick.
            onward = [n for n, lag in enumerate(self.lab.lags) if lag.source == stage.step]
            rest = min((self._pick_limit(stage, lag) for lag in onward), default=math.inf)
            active = record["max"] + (rest if record["waits_after"] else 0)
            row[0] = NONE, math.inf if record["waits_before"] else active
            for clock, number in enumerate(self.open_lags(stage), 1):
                lag = self.lab.lags[number]
                ends_here = lag.target == stage.step
                row[clock] = (
                    number,
                    lag.max + active if ends_here else self._pick_limit(stage, number),
                )
        return clocks

    def _pick_limit(self, stage: Stage, number: int) -> float:
        lag = self.lab.lags[number]
        return lag.max - self._time_to[lag.target][stage] + self.protocol.least_stay(stage)

    def _reach_and_clear(self) -> tuple[Floats, Floats]:
        lab, protocol = self.lab, self.protocol
        # Without the triangle inequality, other moves on the way can be a short cut.
        hops = np.full((len(lab.stations),) * 2, math.inf)
        for stage, successors in protocol.successors.items():
            for after in successors:
                hops[lab.index[stage.station], lab.index[after.station]] = protocol.carry(
                    stage, after
                )
        fetch = np.array(lab.fetch, float)
        quickest = fetch.copy()
        hops = np.array([(row[:, None] + fetch).min(axis=0) for row in hops])
        for via in range(len(hops)):
            hops = np.minimum(hops, hops[:, via, None] + hops[via])
        for via in range(len(hops)):
            quickest = np.minimum(quickest, fetch[:, via, None] + hops[via])
        reach: dict[Stage, Floats] = {}
        clear: dict[Stage, Floats] = {}
        for stage in reversed(protocol.stages):
            ways = [protocol.carry(stage, to) + reach[to] for to in protocol.successors[stage]]
            clear[stage] = np.min(ways, axis=0) if ways else np.zeros(len(hops))
            held = protocol.is_blocking(stage) and ways
            free = quickest[lab.index[stage.station]]
            reach[stage] = protocol.least_stay(stage) + clear[stage] if held else free
        return np.array([reach[s] for s in self.stages]), np.array([clear[s] for s in self.stages])

    def _busiest_stations(self) -> tuple[tuple[str, ...], int]:
        def load(group: tuple[tuple[str, ...], int]) -> float:
            steps = self.lab.steps[1:-1]
            return sum(step.min for step in steps if {*step.stations} <= {*group[0]}) / group[1]

        return max(station_groups(self.lab).items(), key=load, default=((), 1))

    def _resources(self) -> tuple[Floats, Floats]:
        lab, protocol, last = self.lab, self.protocol, self.lab.last_step
        time_left = protocol.time_to(last)
        unattended = [k for k in range(1, last) if not protocol.is_blocking(protocol.at(k)[0])]
        horizons = [last, *sorted(unattended, key=lambda k: -lab.steps[k].min)[:ROBOT_HORIZONS]]
        works = [protocol.work_to(step) for step in horizons]
        tails = [min(time_left[stage] for stage in protocol.at(step)) for step in horizons]

        def occupation(_: Stage, stage: Stage) -> float:
            counts = stage.station in self._busiest and stage.step < last
            return counts * lab.steps[stage.step].min / self._places

        works.append(protocol.least_sum(last, occupation))
        busy = [s for s in protocol.stages if s.station in self._busiest and 0 < s.step < last]
        tails.append(min((time_left[s] - protocol.least_stay(s) for s in busy), default=0))
        return np.array([[work[s] for work in works] for s in self.stages]), np.array(tails, float)


def _limit(seconds: int | None) -> float:
    return math.inf if seconds is None else float(seconds)
