"""One pass of a beam search over orders of moves."""

import math
import time
from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import NamedTuple

import numpy as np

from solvers.lab.kernels.beam import PATTERN, RADIX, TRACE, Beam, follow, search_levels, trace_back
from solvers.lab.kernels.layout import INPUT, Floats
from solvers.lab.kernels.outlook import CANDIDATE, PHASES, SEARCH
from solvers.lab.kernels.zone import FIRST_CLOCK, NEW_TIMES, ROBOT, STATE, Bench, States
from solvers.lab.methods.space import Path, Space

MEMORY = 400e6
"""Bytes for all the beams of one search."""
MOST_CLOCKS = 400
SLICE = 3e6
"""The work of one call of the kernel, in entries of zones."""

NO_MOVES = np.empty((0, 2), np.int64)


@dataclass(frozen=True)
class Taste:
    """How a beam ranks its states and keeps them varied. Times are in beats: see `beat`."""

    blend: float = 0.3
    pace: float = 1.0
    flow: float = 0.3
    slack: float = 0.3
    slack_cap: float = 0.3
    haste: float = 0.0
    by_newest: bool = False
    twins: float = 0.003
    """As a share of the width."""
    tolerance: float = 0.01
    spread: float = 3.0


class Outcome(NamedTuple):
    makespan: float
    """Infinite if the beam found nothing better than it was asked to beat."""
    path: Path
    exhaustive: bool
    """Nothing was left out: no schedule with the same first moves is better."""
    work: int


def beat(space: Space) -> float:
    """The least time between samples that the robot and the busiest stations allow."""
    return max(1.0, float(space.model.work_left[INPUT].max()))


def most_active(space: Space) -> int:
    """More samples in progress than this would only queue. A limited input may force them to."""
    stages = space.model.stages
    useful = math.ceil(2 * stages[INPUT]["time_left"] / beat(space)) + 4
    if math.isfinite(space.model.input_wait):
        useful = space.samples
    places = int(space.model.capacity[np.unique(stages["station"][stages["clocks"] > 0])].sum())
    affordable = MOST_CLOCKS // max(1, int(stages["clocks"].max()))
    return max(1, len(space.slots), min(space.samples, useful, places, affordable))


def widest(space: Space, levels: int, beams: int) -> int:
    """The greatest width at which so many beams fit in memory together."""
    each = 2 * 8 * (_zone_size(space) ** 2 + len(space.lab.stations)) + 48 * _branching(space)
    return max(1, int(MEMORY / beams / (each + TRACE.itemsize * levels)))


def sweep(
    space: Space,
    taste: Taste,
    width: int,
    *,
    prefix: Path = NO_MOVES,
    to_beat: float = math.inf,
    seconds: float = math.inf,
    should_stop: Callable[[], bool] = lambda: False,
) -> Outcome:
    """The best schedule that starts with `prefix`. The beam narrows to end within `seconds`."""
    deadline = time.monotonic() + seconds
    beam = _allocate(space, width, space.levels - len(prefix))
    run = beam.search[0]
    _configure(beam, space, taste, width)
    run["to_beat"] = to_beat
    follow(space.model, beam, prefix, np.empty(len(prefix)))
    work_per_slice = int(SLICE / (100 + most_active(space) ** 2))
    started = time.monotonic()
    while run["states"] and run["level"] < space.levels:
        if should_stop():
            return Outcome(math.inf, NO_MOVES, False, int(run["work"]))
        level, work = int(run["level"]), int(run["work"])
        search_levels(space.model, beam, space.levels, work + work_per_slice)
        if math.isfinite(seconds) and run["states"] and run["level"] < space.levels:
            now = time.monotonic()
            cost = (now - started) / run["work"]
            per_state = (run["work"] - work) / (run["level"] - level) / run["width"]
            affordable = (deadline - now) / (space.levels - run["level"]) / cost
            _configure(beam, space, taste, int(np.clip(affordable / max(1.5, per_state), 1, width)))
    return _outcome(space, beam, prefix)


class Stopwatch:
    """Times paths, whole or not, without searching."""

    def __init__(self, space: Space) -> None:
        self._space, self._beam = space, _allocate(space, 1, 0)

    def __call__(self, path: Path) -> Floats:
        """The earliest time of each drop when it is made; infinite from the first that fails."""
        drops = np.full(len(path), math.inf)
        self._beam.search["level"], self._beam.search["states"] = 0, 1
        self._space.write_start(self._beam.even)
        follow(self._space.model, self._beam, path, drops)
        return drops


def _configure(beam: Beam, space: Space, taste: Taste, width: int) -> None:
    run, unit = beam.search[0], beat(space)
    for name, value in asdict(taste).items():
        run[name] = value * unit if name in ("slack_cap", "haste", "tolerance", "spread") else value
    run["flow"] = taste.flow * unit / max(1.0, space.model.stages[INPUT]["time_left"])
    run["width"], run["twins"] = width, max(1, round(taste.twins * width))


def _outcome(space: Space, beam: Beam, prefix: Path) -> Outcome:
    run = beam.search[0]
    exhaustive, work = bool(run["exhaustive"]), int(run["work"])
    if not run["states"]:
        return Outcome(math.inf, NO_MOVES, exhaustive, work)
    states = beam.odd if run["level"] % 2 else beam.even
    best = int(states.zones[: run["states"], ROBOT].argmin())
    path = np.empty((space.levels, 2), np.int64)
    path[: len(prefix)] = prefix
    trace_back(beam.trace, int(states.heads[best]["trace"]), path)
    return Outcome(float(states.zones[best, ROBOT]), path, exhaustive, work)


def _zone_size(space: Space) -> int:
    return FIRST_CLOCK + most_active(space) * int(space.model.stages["clocks"].max())


def _branching(space: Space) -> int:
    stages = space.model.stages
    choices = int((stages["end_transfer"] - stages["first_transfer"]).max())
    return min(64, (most_active(space) + 1) * choices)


def _allocate(space: Space, width: int, levels: int) -> Beam:
    active, size = most_active(space), _zone_size(space)
    strata = PHASES * (active + 1)
    rows = width + 3  # Two strata may get a state beyond their share, and shares are rounded.
    candidates = rows * _branching(space)

    def states() -> States:
        return States(
            heads=np.empty(rows, STATE),
            stages=np.empty((rows, active + 1), np.int64),
            loads=np.empty((rows, len(space.lab.stations)), np.int64),
            zones=np.empty((rows, size**2)),
        )

    side = size + NEW_TIMES
    beam = Beam(
        search=np.zeros(1, SEARCH),
        even=states(),
        odd=states(),
        bench=Bench(
            np.empty((side, side)), np.empty(side), np.empty(side), np.empty(side, np.int64)
        ),
        candidates=np.empty(candidates, CANDIDATE),
        keys=np.empty((2, candidates), np.int64),
        counts=np.empty(RADIX + 1, np.int64),
        patterns=np.zeros(3 * rows, PATTERN),
        room=np.empty(strata),
        work=np.empty(len(space.model.work_tail)),
        trace=np.empty(rows * levels, TRACE),
    )
    space.write_start(beam.even)
    beam.search["states"], beam.search["exhaustive"] = 1, True
    beam.search["most_active"] = active
    return beam
