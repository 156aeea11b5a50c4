"""The groups of orders that precedences tie to one vehicle."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import Any

from solvers.errors import InputError
from solvers.routing.rules import Precedence

LARGEST_GROUP = 20


class Links:
    def __init__(self, precedences: Sequence[Precedence]) -> None:
        self.earlier: dict[str, list[str]] = defaultdict(list)
        self.later: dict[str, list[str]] = defaultdict(list)
        self.shipped: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        self._groups: dict[str, tuple[str, ...]] = {}
        for number, link in enumerate(precedences):
            self.earlier[link.then].append(link.first)
            self.later[link.first].append(link.then)
            for unit, amount in link.load.items():
                self.shipped[link.first][unit] += amount
                self.shipped[link.then][unit] -= amount
            group = tuple(dict.fromkeys(self.group(link.first) + self.group(link.then)))
            if len(group) > LARGEST_GROUP:
                cause = f"ties more than {LARGEST_GROUP} orders to one another"
                raise InputError(f"precedences[{number}]", cause)
            self._groups.update(dict.fromkeys(group, group))
        try:
            TopologicalSorter(self.earlier).prepare()
        except CycleError as error:
            circle = " before ".join(f'"{order}"' for order in error.args[1])
            raise InputError("precedences", f"they go round in a circle: {circle}") from None

    def __contains__(self, order: str) -> bool:
        return order in self._groups

    def group(self, order: str) -> tuple[str, ...]:
        """The order and all that are tied to it, directly or not."""
        return self._groups.get(order, (order,))

    def sequences(self, order: str, urgency: Callable[[str], Any]) -> list[tuple[str, ...]]:
        """A few orders of the group that keep its precedences; the first goes by `urgency`."""
        group = self.group(order)
        rankings = [sorted(group, key=urgency), sorted(group, key=urgency)[::-1], sorted(group)]
        return list(dict.fromkeys(map(self._sequence, rankings)))

    def _sequence(self, ranking: list[str]) -> tuple[str, ...]:
        done: dict[str, None] = {}
        while len(done) < len(ranking):
            ready = (o for o in ranking if all(e in done for e in self.earlier.get(o, ())))
            done[next(order for order in ready if order not in done)] = None
        return tuple(done)
