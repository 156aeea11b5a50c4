"""A system of differences between times that keeps its earliest solution as it grows."""

import heapq
from typing import Any, Generic, TypeVar

Label = TypeVar("Label")

ORIGIN = 0


class PositiveCycleError(Exception):
    """Constraints that contradict each other, as the length and label of each, in order."""

    def __init__(self, arcs: list[tuple[int, Any]]) -> None:
        super().__init__(arcs)
        self.arcs = arcs


class ConstraintGraph(Generic[Label]):
    def __init__(self) -> None:
        self.times = [0]
        self._arcs: list[list[tuple[int, int, Label]]] = [[]]

    def after(self, event: int, length: int, label: Label) -> int:
        """A new event, at least `length` after another."""
        new = len(self.times)
        self.times.append(self.times[event] + length)
        self._arcs.append([])
        self._arcs[event].append((new, length, label))
        return new

    def require(self, tail: int, head: int, length: int, label: Label) -> None:
        """Put `head` at least `length` after `tail`, delaying whatever that takes."""
        if self.times[tail] + length > self.times[head]:
            self._delay(tail, head, length, label)
        self._arcs[tail].append((head, length, label))

    def _delay(self, tail: int, head: int, length: int, label: Label) -> None:
        # A delay only shrinks along an arc, so the largest one pending is final, as in Dijkstra's
        # algorithm. One that comes round to `tail` has closed a positive cycle.
        times = self.times
        causes: dict[int, tuple[int, int, Label]] = {}
        pending = [(times[head] - times[tail] - length, head, 0, (tail, length, label))]
        pushed = 0
        while pending:
            advance, event, _, cause = heapq.heappop(pending)
            if event in causes:
                continue
            causes[event] = cause
            if event == tail:
                raise PositiveCycleError(_trace_back(causes, tail))
            times[event] -= advance
            for other, gap, why in self._arcs[event]:
                if (slack := times[other] - times[event] - gap) < 0:
                    pushed += 1
                    heapq.heappush(pending, (slack, other, pushed, (event, gap, why)))


def _trace_back(causes: dict[int, tuple[int, int, Label]], start: int) -> list[tuple[int, Label]]:
    arcs: list[tuple[int, Label]] = []
    event = start
    while event != start or not arcs:
        event, length, label = causes[event]
        arcs.append((length, label))
    return arcs[::-1]
