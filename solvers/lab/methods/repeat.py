"""A long schedule from a short one, by repeating its quickest stretch."""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from solvers.lab.kernels.layout import NONE
from solvers.lab.methods.beam import Stopwatch
from solvers.lab.methods.space import Path, Space

MOST_TRIED = 400


class Loop(NamedTuple):
    """A path whose moves from `start` to `end` leave the same stages filled as they found."""

    path: Path
    start: int
    end: int
    per_sample: float = math.inf

    @property
    def samples(self) -> int:
        return int((self.path[self.start : self.end, 0] == NONE).sum())

    def repeated(self, more: int) -> Path:
        stretch = np.tile(self.path[self.start : self.end], (more, 1))
        return np.concatenate([self.path[: self.end], stretch, self.path[self.end :]])


def quickest_loop(endless: Space, path: Path, to_beat: float) -> Loop | None:
    """The stretch of `path` that takes least time a sample when repeated, if under `to_beat`.

    `endless` has so many samples that the repeats do not run out of them.
    """
    stopwatch = Stopwatch(endless)
    best = None
    for rate, start, end in _stretches(endless, path, stopwatch, to_beat)[:MOST_TRIED]:
        if rate >= to_beat:
            break
        loop, length = Loop(path, start, end), end - start
        drops = stopwatch(loop.repeated(4)[: end + 4 * length])
        if math.isfinite(drops[-1]):
            rate = (drops[-1] - drops[-1 - 2 * length]) / (2 * loop.samples)
            if rate < to_beat:
                best, to_beat = loop._replace(per_sample=rate), rate
    return best


def _stretches(
    space: Space, path: Path, stopwatch: Stopwatch, to_beat: float
) -> list[tuple[float, int, int]]:
    """Those that might repeat, by the time a sample that they took once."""
    stages, last = space.model.stages, space.lab.last_step
    marks = np.random.default_rng(0).integers(2**48, size=len(stages)) * (stages["clocks"] > 0)
    sources = np.repeat(np.arange(len(stages)), stages["end_transfer"] - stages["first_transfer"])
    targets = space.model.transfers["target"][path[:, 1]]
    patterns = np.cumsum(marks[targets] - marks[sources[path[:, 1]]]).tolist()
    drops = stopwatch(path).tolist()
    seen: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
    stretches = []
    for end, key in enumerate(zip(patterns, targets.tolist(), strict=True)):
        for start in seen[key]:
            if (rate := (drops[end] - drops[start]) * last / (end - start)) < to_beat:
                stretches.append((round(rate, 6), end - start, start))
        seen[key].append(end)
    # Shifts of one stretch by a few moves take the same time, and one of them is enough.
    distinct = {(rate, length): start for rate, length, start in stretches}
    return sorted((rate, at + 1, at + 1 + length) for (rate, length), at in distinct.items())
