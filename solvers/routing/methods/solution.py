"""Solutions as the methods pass them around: small, immutable and easy to send."""

from collections.abc import Iterable
from typing import NamedTuple


class Trip(NamedTuple):
    kind: int
    orders: tuple[int, ...]
    cost: float


class Value(NamedTuple):
    """Lower is better: first the weight of the orders left out, then the cost."""

    missing: float
    cost: float

    def beats(self, other: "Value") -> bool:
        return (self.missing, self.cost + 1e-7) < other


class Solution(NamedTuple):
    """Routes and absent orders: the whole problem, or a part of it that is searched alone."""

    value: Value
    trips: tuple[Trip, ...]
    absent: tuple[int, ...]
    idle: tuple[int, ...]  # the vehicles of each kind that it may still use


class Outcome(NamedTuple):
    """What a worker sends back."""

    current: Solution
    best: Solution
    met: list[Trip]  # other good trips, for set partitioning


def by_value(solution: Solution) -> Value:
    return solution.value


def merge(parts: Iterable[Solution]) -> Solution:
    values, trips, absent, idle = zip(*parts, strict=True)
    return Solution(
        Value(*map(sum, zip(*values, strict=True))),
        sum(trips, ()),
        sum(absent, ()),
        tuple(map(sum, zip(*idle, strict=True))),
    )
