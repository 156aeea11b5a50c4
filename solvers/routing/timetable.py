"""When a vehicle should leave, rest and serve, once the order of its stops is known.

A pass over the route keeps one label for each count of breaks dealt with. A break before the
departure only raises the earliest departure; one after the return only lowers the latest return.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from solvers.routing.problem import Break
from solvers.routing.quantities import TOLERANCE, Window

ANY_TIME: tuple[Window, ...] = ((0, math.inf),)
_NUDGE = 1e-4  # past the tolerance, and short of any real difference between two times


class Leg(NamedTuple):
    """A drive, access time included, and the service that follows it."""

    duration: float
    windows: Sequence[Window] = ANY_TIME
    service: float = 0


class Call(NamedTuple):
    """How one leg went. It links back to the leg before, so the last call is a whole trip."""

    lateness: float  # of the trip so far
    leaves: float
    arrival: float = 0
    start: float = 0
    rests: tuple[tuple[Break, float], ...] = ()
    previous: "Call | None" = None

    def trip(self) -> list["Call"]:
        calls, call = [], self
        while call.previous is not None:
            calls.append(call)
            call = call.previous
        return calls[::-1]


class Timetable(NamedTuple):
    work: float
    end: float
    breaks_taken: int
    departure: float
    calls: list[Call]


@dataclass(frozen=True)
class Itinerary:
    """All that timing needs. The last leg is the return, and its window is the shift."""

    legs: Sequence[Leg]
    breaks: Sequence[Break]
    departures: Window

    def best_timetable(self) -> Timetable:
        """The least working time, then the earliest return; as little late as can be."""
        timetables = list(self._candidates()) or self._forgiving()._candidates()
        return min(timetables, key=lambda table: (round(table.work, 6), table[1:3]))

    def slack(self) -> tuple[list[float], list[float]] | None:
        """For each leg, the earliest that it can begin and the latest that it can end."""
        last = len(self.breaks)
        earliest = list(self._forward(self._first_calls(), last))
        if not self._returns(earliest[-1]):
            return None
        latest = self._backward({count: self._return_by(count) for count in range(last + 1)}, 0)
        return (
            [min(call.leaves for call in calls.values()) for calls in earliest[:-1]],
            [max(times.values(), default=-math.inf) for times in latest][-2::-1],
        )

    def _candidates(self) -> Iterator[Timetable]:
        for first, call in self._first_calls().items():
            for last in range(first, len(self.breaks) + 1):
                yield from self._tight_timetables(first, last, call.leaves)

    def _tight_timetables(self, first: int, last: int, departure: float) -> Iterator[Timetable]:
        """Those that take breaks `first` to `last` and cannot leave later for the same return.

        Leaving later still misses a window, but the next one may mean less waiting.
        """
        resting = sum(rest.duration for rest in self.breaks[first:last])
        busy = sum(leg.duration + leg.service for leg in self.legs)
        while departure <= self.departures[1] and (end := self._end(first, last, departure)):
            *_, latest = self._backward({last: end.leaves}, first)
            departure = max(departure, min(latest.get(first, 0), self.departures[1]))
            end = self._end(first, last, departure) or end
            work = end.leaves - departure - resting
            yield Timetable(work, end.leaves, last - first, departure, end.trip())
            if work <= busy + _NUDGE:
                return
            departure += _NUDGE

    def _end(self, first: int, last: int, departure: float) -> Call | None:
        *_, calls = self._forward({first: Call(0, departure)}, last)
        return self._returns(calls).get(last)

    def _forgiving(self) -> "Itinerary":
        """The same, with each window that cannot be kept stretched just enough."""
        *_, ends = self._forward(self._first_calls(), len(self.breaks), late=True)
        calls = min(self._returns(ends).values(), key=lambda call: call[:2]).trip()
        legs = []
        for leg, call in zip(self.legs, calls, strict=True):
            *earlier, (opens, closes) = leg.windows
            legs.append(leg._replace(windows=(*earlier, (opens, max(closes, call.start)))))
        return replace(self, legs=legs)

    def _first_calls(self) -> dict[int, Call]:
        """The earliest departure for each count of breaks that fit before it."""
        earliest, latest = self.departures
        calls = {0: Call(0, earliest)}
        for count, rest in enumerate(self.breaks, 1):
            earliest = max(earliest, rest.window[0] + rest.duration)
            if earliest <= latest:
                calls[count] = Call(0, earliest)
        return calls

    def _return_by(self, count: int) -> float:
        """The latest return that leaves room for the breaks still to come."""
        return self.breaks[count].window[1] if count < len(self.breaks) else math.inf

    def _returns(self, calls: dict[int, Call]) -> dict[int, Call]:
        return {
            count: call
            for count, call in calls.items()
            if call.leaves <= self._return_by(count) + TOLERANCE
        }

    def _forward(
        self, calls: dict[int, Call], last: int, *, late: bool = False
    ) -> Iterator[dict[int, Call]]:
        yield calls
        for leg in self.legs:
            reached: dict[int, Call] = {}
            for taken, previous in calls.items():
                for count, call in enumerate(_cross(previous, leg, self.breaks[taken:last]), taken):
                    better = count not in reached or call[:2] < reached[count][:2]
                    if better and (late or not call.lateness):
                        reached[count] = call
            yield (calls := reached)

    def _backward(self, leave_by: dict[int, float], first: int) -> Iterator[dict[int, float]]:
        """From the return back: the latest start of each service, and at last the departure."""
        for leg in reversed(self.legs):
            start_by = {
                count: _latest_start(leg.windows, time - leg.service)
                for count, time in leave_by.items()
            }
            yield start_by
            leave_by = {}
            for taken, start in start_by.items():
                for rests, time in enumerate(_cross_back(start, leg, self.breaks[first:taken])):
                    if time > leave_by.get(taken - rests, -math.inf):
                        leave_by[taken - rests] = time
        yield leave_by


def earliest_start(windows: Sequence[Window], ready: float) -> float:
    """The first time from `ready` on that is inside a window; `ready` if all have closed."""
    for opens, closes in windows:
        if ready <= closes + TOLERANCE:
            return max(ready, opens)
    return ready


def _latest_start(windows: Sequence[Window], deadline: float) -> float:
    for opens, closes in reversed(windows):
        if deadline >= opens - TOLERANCE:
            return min(deadline, closes)
    return -math.inf


def _cross(previous: Call, leg: Leg, breaks: Sequence[Break]) -> Iterator[Call]:
    """The leg with no break, with the first, with the first two, and so on."""
    time, to_drive = previous.leaves, leg.duration
    arrival = time + to_drive
    rests: tuple[tuple[Break, float], ...] = ()
    for rest in (None, *breaks):
        if rest is not None:
            begins = max(time, rest.window[0])
            if begins > rest.window[1] + TOLERANCE:
                return
            to_drive = max(0, to_drive - (begins - time))
            time = begins + rest.duration
            arrival = time + to_drive if to_drive else arrival
            rests += ((rest, begins),)
        start = earliest_start(leg.windows, time + to_drive)
        late = start - leg.windows[-1][1]
        lateness = previous.lateness + (late if late > TOLERANCE else 0)
        yield Call(lateness, start + leg.service, arrival, start, rests, previous)


def _cross_back(time: float, leg: Leg, breaks: Sequence[Break]) -> Iterator[float]:
    """The mirror of `_cross`: the latest time to set out, with ever more of the last breaks."""
    to_drive = leg.duration
    yield time - to_drive
    for rest in reversed(breaks):
        begins = min(time - rest.duration, rest.window[1])
        if begins < rest.window[0] - TOLERANCE:
            return
        to_drive = max(0, to_drive - (time - rest.duration - begins))
        time = begins
        yield time - to_drive
