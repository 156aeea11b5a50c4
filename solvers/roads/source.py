"""What the built-in network and an OSRM server have in common."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

Position = tuple[float, float]
"""Latitude and longitude."""

Leg = tuple[Position, Position]
Line = list[Position]

FAR_SNAP = 200
"""A stop more metres than this from its road earns a warning."""
FARTHEST_SNAP = 5000
"""A stop more metres than this from any road cannot be reached."""


class Table(NamedTuple):
    """Metres and seconds, a row for each origin, with infinity for no road."""

    distance: NDArray[np.float64]
    duration: NDArray[np.float64]
    gap: NDArray[np.float64]
    """Metres from each position to its road."""
    notes: tuple[str, ...] = ()


class Source(Protocol):
    """Travel for one kind of vehicle."""

    def table(
        self, positions: Sequence[Position], on_progress: Callable[[float], None] | None = None
    ) -> Table:
        """Travel between all the positions. `on_progress` gets the share that is done."""

    def lines(self, legs: Sequence[Leg]) -> list[Line | None]:
        """The roads that `table` measures for each leg, or None where there is no road."""
