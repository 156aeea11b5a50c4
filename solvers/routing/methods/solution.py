"""Solutions as the methods pass them around: small, immutable and easy to send."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple


class Route(NamedTuple):
    kind: int
    orders: tuple[int, ...]
    cost: float
    with_halts: tuple[int, ...] = ()  # all its nodes, if it reloads or has passing points

    @classmethod
    def through(cls, kind: int, nodes: Sequence[int], cost: float, size: int) -> "Route":
        """The nodes below `size` are orders."""
        if max(nodes) < size:
            return cls(kind, tuple(nodes), cost)
        return cls(kind, tuple(node for node in nodes if node < size), cost, tuple(nodes))

    @property
    def nodes(self) -> tuple[int, ...]:
        return self.with_halts or self.orders


class Value(NamedTuple):
    """Lower is better: first the weight of the orders left out, then the cost with carriers."""

    missing: float
    cost: float

    def beats(self, other: "Value") -> bool:
        return (self.missing, self.cost + 1e-7) < other


class Solution(NamedTuple):
    """Routes and absent orders: the whole problem, or a part of it that is searched alone."""

    value: Value
    routes: tuple[Route, ...]
    absent: tuple[int, ...]
    idle: tuple[int, ...]  # the vehicles and drivers of each pool that it may still use


class Outcome(NamedTuple):
    """What a worker sends back."""

    current: Solution
    best: Solution
    met: list[Route]  # other good routes, for set partitioning


def by_value(solution: Solution) -> Value:
    return solution.value


def merge(parts: Iterable[Solution]) -> Solution:
    values, routes, absent, idle = zip(*parts, strict=True)
    return Solution(
        Value(*map(sum, zip(*values, strict=True))),
        sum(routes, ()),
        sum(absent, ()),
        tuple(map(sum, zip(*idle, strict=True))),
    )
