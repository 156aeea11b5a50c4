"""When a vehicle should leave, rest and serve, once the order of its stops is known.

A pass over the route keeps one label for each count of breaks dealt with. A break before the
departure only raises the earliest departure; one after the return only lowers the latest return.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from solvers.routing.evaluation.legs import Leg, Passage, Pause, Timetable, earliest_start
from solvers.routing.problem import Break
from solvers.routing.quantities import TOLERANCE, Window

_NUDGE = 1e-4  # past the tolerance, and short of any real difference between two times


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
        earliest = list(self._forward(self._first_labels(), last))
        if not self._returns(earliest[-1]):
            return None
        latest = self._backward({count: self._return_by(count) for count in range(last + 1)}, 0)
        return (
            [min(label.leaves for label in labels.values()) for labels in earliest[:-1]],
            [max(times.values(), default=-math.inf) for times in latest][-2::-1],
        )

    def _candidates(self) -> Iterator[Timetable]:
        for first, label in self._first_labels().items():
            *_, labels = self._forward({first: label}, len(self.breaks))
            for last, end in self._returns(labels).items():
                yield from self._tight_timetables(first, last, label.leaves, end)

    def _tight_timetables(
        self, first: int, last: int, departure: float, end: Passage | None
    ) -> Iterator[Timetable]:
        """Those that take breaks `first` to `last` and cannot leave later for the same return.

        Leaving later still misses a window, but the next one may mean less waiting.
        """
        resting = sum(rest.duration for rest in self.breaks[first:last])
        busy = sum(leg.duration + leg.service for leg in self.legs)
        while end and departure <= self.departures[1]:
            if end.leaves - departure - resting > busy:
                *_, latest = self._backward({last: end.leaves}, first)
                departure = max(departure, min(latest.get(first, 0), self.departures[1]))
                end = self._end(first, last, departure) or end
            work = end.leaves - departure - resting
            yield Timetable(work, end.leaves, last - first, departure, end.route())
            if work <= busy + _NUDGE:
                return
            departure += _NUDGE
            end = self._end(first, last, departure)

    def _end(self, first: int, last: int, departure: float) -> Passage | None:
        *_, labels = self._forward({first: Passage(0, departure)}, last)
        return self._returns(labels).get(last)

    def _forgiving(self) -> "Itinerary":
        """The same, with each window that cannot be kept stretched just enough."""
        *_, ends = self._forward(self._first_labels(), len(self.breaks), late=True)
        labels = min(self._returns(ends).values(), key=lambda label: label[:2]).route()
        legs = []
        for leg, label in zip(self.legs, labels, strict=True):
            *earlier, (opens, closes) = leg.windows
            legs.append(leg._replace(windows=(*earlier, (opens, max(closes, label.start)))))
        return replace(self, legs=legs)

    def _first_labels(self) -> dict[int, Passage]:
        """The earliest departure for each count of breaks that fit before it."""
        earliest, latest = self.departures
        labels = {0: Passage(0, earliest)}
        for count, rest in enumerate(self.breaks, 1):
            earliest = max(earliest, rest.window[0] + rest.duration)
            if earliest <= latest:
                labels[count] = Passage(0, earliest)
        return labels

    def _return_by(self, count: int) -> float:
        """The latest return that leaves room for the breaks still to come."""
        return self.breaks[count].window[1] if count < len(self.breaks) else math.inf

    def _returns(self, labels: dict[int, Passage]) -> dict[int, Passage]:
        return {
            count: label
            for count, label in labels.items()
            if label.leaves <= self._return_by(count) + TOLERANCE
        }

    def _forward(
        self, labels: dict[int, Passage], last: int, *, late: bool = False
    ) -> Iterator[dict[int, Passage]]:
        yield labels
        ahead = [self.breaks[taken:last] for taken in range(len(self.breaks) + 1)]
        for leg in self.legs:
            reached: dict[int, Passage] = {}
            for taken, previous in labels.items():
                for count, label in enumerate(_cross(previous, leg, ahead[taken]), taken):
                    if label.lateness and not late:
                        break
                    if count not in reached or label[:2] < reached[count][:2]:
                        reached[count] = label
            yield (labels := reached)
            if not labels:
                return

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


def _latest_start(windows: Sequence[Window], deadline: float) -> float:
    for opens, closes in reversed(windows):
        if deadline >= opens - TOLERANCE:
            return min(deadline, closes)
    return -math.inf


def _cross(previous: Passage, leg: Leg, breaks: Sequence[Break]) -> Iterator[Passage]:
    """The leg with no break, with the first, with the first two, and so on.

    A break that opens only after the service is left to a later leg.
    """
    time, to_drive = previous.leaves, leg.duration
    start = arrival = time + to_drive
    pauses: tuple[Pause, ...] = ()
    for rest in (None, *breaks):
        if rest is not None:
            begins = max(time, rest.window[0])
            if begins > min(rest.window[1] + TOLERANCE, start + leg.service):
                return
            to_drive = max(0, to_drive - (begins - time))
            time = begins + rest.duration
            arrival = time + to_drive if to_drive else arrival
            pauses += (Pause(begins, rest.duration, rest),)
        start = earliest_start(leg.windows, time + to_drive)
        late = start - leg.windows[-1][1]
        lateness = previous.lateness + (late if late > TOLERANCE else 0)
        yield Passage(lateness, start + leg.service, arrival, start, pauses, previous)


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
