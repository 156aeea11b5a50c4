"""What timing takes and gives, whichever way it is done."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from solvers.routing.problem import Break
from solvers.routing.quantities import TOLERANCE, Window
from solvers.routing.rules import Allowance

ANY_TIME: tuple[Window, ...] = ((0, math.inf),)


class Leg(NamedTuple):
    """A drive, access time included, and the service that follows it."""

    duration: float
    windows: Sequence[Window] = ANY_TIME
    service: float = 0
    access: float = 0
    lateness: Allowance | None = None


class Pause(NamedTuple):
    """One of the vehicle's breaks, or else a rest or a standstill that a rule forces."""

    begins: float
    duration: float
    window_break: Break | None = None
    no_driving: bool = False


class Passage(NamedTuple):
    """How one leg went. It links back to the leg before, so the last one is a whole route."""

    lateness: float  # of the route so far, beyond what is allowed
    leaves: float
    arrival: float = 0
    start: float = 0
    pauses: tuple[Pause, ...] = ()
    previous: "Passage | None" = None
    driving: float | None = None  # of the route so far, if it was played through

    def route(self) -> list["Passage"]:
        passages, passage = [], self
        while passage.previous is not None:
            passages.append(passage)
            passage = passage.previous
        return passages[::-1]

    @property
    def wait(self) -> float:
        resting = sum(pause.duration for pause in self.pauses if pause.begins >= self.arrival)
        return max(0, self.start - self.arrival - resting)


class Timetable(NamedTuple):
    work: float
    end: float
    breaks_taken: int
    departure: float
    passages: list[Passage]


def earliest_start(windows: Sequence[Window], ready: float) -> float:
    """The first time from `ready` on that is inside a window; `ready` if all have closed."""
    for opens, closes in windows:
        if ready <= closes + TOLERANCE:
            return max(ready, opens)
    return ready


def lateness(windows: Sequence[Window], start: float) -> float:
    """How long after the last window that has opened a service starts."""
    return max(
        0, start - max((closes for opens, closes in windows if opens <= start), default=start)
    )
