"""Makespans that no schedule can beat, and what is to blame for each."""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate

from solvers.lab.assignment import least_assignment
from solvers.lab.problem import Lab
from solvers.lab.protocol import Protocol, Stage
from solvers.lab.schedule import Bound

ROBOT = "the robot"
PROTOCOL = "the length of the protocol"


def lower_bound(lab: Lab, samples: int) -> Bound:
    makespan, bottleneck = max(_relaxation(lab).bounds(samples), key=lambda bound: bound[0])
    return Bound(makespan=math.ceil(makespan - 1e-6), bottleneck=bottleneck)


def station_groups(lab: Lab) -> dict[tuple[str, ...], int]:
    """The sets of stations that stand in for each other, with their joint capacity if limited."""
    groups = {}
    for step in lab.steps[1:-1]:
        capacities = [lab.station(name).capacity for name in step.stations]
        if None not in capacities:
            groups[tuple(sorted(step.stations))] = sum(filter(None, capacities))
    return groups


class _Relaxation:
    """The least times of each step, whichever of its stations is used."""

    def __init__(self, lab: Lab) -> None:
        self.lab, self.protocol = lab, Protocol(lab)
        layers = [self.protocol.at(step) for step in range(len(lab.steps))]
        self.stay = [min(map(self.protocol.least_stay, layer)) for layer in layers]
        self.wait = [min(map(self.protocol.robot_wait, layer)) for layer in layers]
        self.carry = [0, *(min(map(self._least_carry, layer)) for layer in layers[:-1])]
        legs = (self.stay[step - 1] + self.carry[step] for step in range(1, len(layers)))
        self.head = [0, *accumulate(legs)]
        """The earliest drop at each step."""
        to_end = self.protocol.time_to(lab.last_step)
        self.tail = [min(to_end[stage] for stage in layer) for layer in layers]
        self.gaps = [[self._gap(drops, picks) for picks in layers[:-1]] for drops in layers[1:]]
        self.round_trip = sum(self.carry) + least_assignment(self.gaps)

    def bounds(self, samples: int) -> Iterator[tuple[float, str]]:
        yield self.tail[0], PROTOCOL
        # Closed into a loop, the empty trips pair each drop with a pick, `samples` times over.
        if math.isfinite(self.round_trip) and math.isfinite(self.gaps[-1][0]):
            yield samples * self.round_trip - self.gaps[-1][0], ROBOT
        yield self._robot_with_idle_ends(samples), ROBOT
        for group, capacity in station_groups(self.lab).items():
            yield self._stations(group, capacity, samples), " / ".join(group)

    def _robot_with_idle_ends(self, samples: int) -> float:
        """The moves of a run of steps wait for the first sample, and the last must still finish."""
        best = 0.0
        for first in range(1, len(self.head)):
            start = self.head[first] - self.carry[first] - self.wait[first - 1]
            work = 0
            for last in range(first, len(self.head)):
                work += self.wait[last - 1] + self.carry[last]
                best = max(best, start + samples * work + self.tail[last])
        return best

    def _stations(self, group: tuple[str, ...], capacity: int, samples: int) -> float:
        lab = self.lab
        inside = [k for k in range(1, lab.last_step) if set(lab.steps[k].stations) <= set(group)]
        ends = {k: min(lab.steps[k].reserve_until or k, lab.last_step - 1) for k in inside}
        held = {step for first, last in ends.items() for step in range(first, last + 1)}
        # A place cannot be filled again while the robot carries its last sample away.
        each = sum(self.stay[step] + self.carry[step + 1] for step in held)
        turns = math.ceil(samples / capacity) if len(inside) == 1 else samples / capacity
        return self.head[min(held)] + turns * each + self.tail[max(held) + 1]

    def _least_carry(self, stage: Stage) -> int:
        return min(self.protocol.carry(stage, after) for after in self.protocol.successors[stage])

    def _gap(self, drops: list[Stage], picks: list[Stage]) -> float:
        """The least time from a drop at one step to the robot's next pick, from another."""
        protocol = self.protocol
        gaps: list[float] = [math.inf]
        for drop in drops:
            if not protocol.is_blocking(drop):
                free = (pick for pick in picks if not protocol.is_blocking(pick))
                gaps += (self.lab.fetch_time(drop.station, pick.station) for pick in free)
            elif drop in picks:
                gaps.append(protocol.least_stay(drop))
        return min(gaps)


_relaxation = lru_cache(maxsize=16)(_Relaxation)
