"""A route played through from one departure, with speeds, rest rules and allowed lateness.

Rests and breaks come as late as they may. At a stop the day forks: a break is taken or put off,
a wait is stretched into a rest or not, service is late or waits for the next window. The forks
that no other beats in every way go on.
"""

import math
from collections.abc import Iterator, Sequence

from solvers.routing.duty import Duty
from solvers.routing.evaluation.clock import EPSILON, Clock, Law
from solvers.routing.evaluation.legs import Leg, Passage, Pause
from solvers.routing.problem import Break
from solvers.routing.quantities import TOLERANCE, Window

MOST_FORKS = 12
_USUAL_SPEED = ((math.inf, 1.0),)


class Journey:
    def __init__(
        self, legs: Sequence[Leg], breaks: Sequence[Break], duty: Duty, *, forgiving: bool
    ) -> None:
        """The last leg is the return. If `forgiving`, a missed window ends no fork."""
        self._legs, self._breaks, self._forgiving = legs, breaks, forgiving
        self._law, self._speeds = Law.of(duty.rests), duty.speeds or _USUAL_SPEED
        self._deadlines = break_deadlines(breaks)
        self._final = max(
            (n for n, leg in enumerate(legs) if leg.duration + leg.service), default=0
        )

    def ends(self, departure: float, *, fixed: bool) -> list[Clock]:
        clocks = self._departures(departure, fixed=fixed)
        road = sum(leg.duration - leg.access for leg in self._legs)
        busy = sum(leg.duration + leg.service for leg in self._legs)
        for number, leg in enumerate(self._legs):
            road, busy = road - (leg.duration - leg.access), busy - leg.duration
            reached: list[Clock] = []
            for clock in clocks:
                self._travel(clock, leg, final=number == self._final)
                for fork in self._arrive(clock, number, road, busy):
                    if self._forgiving or not fork.late:
                        reached = _with_fork(reached, fork)
            clocks, busy = reached, busy - leg.service
        return clocks

    def _departures(self, departure: float, *, fixed: bool) -> list[Clock]:
        """A break that has opened may also be sat out before leaving."""
        clocks = []
        for count, rest in enumerate([*self._breaks, None]):
            over = rest.window[0] + rest.duration if rest else math.inf
            if departure >= over:
                continue
            if fixed or departure <= self._deadlines[count]:
                clocks.append(Clock(departure, departure, count, Passage(0, departure)))
            if fixed or rest is None or departure <= rest.window[0]:
                break
            departure = over
        return clocks

    def _travel(self, clock: Clock, leg: Leg, *, final: bool) -> None:
        law, road, access = self._law, leg.duration - leg.access, leg.access
        while road > EPSILON or access > EPSILON:
            drives, deadline = road > EPSILON, self._deadlines[clock.breaks]
            until, speed = self._speed_at(clock.time) if drives else _USUAL_SPEED[0]
            owed = clock.owed(law, clock.pause, 2 * EPSILON, drives=drives, final=final)
            if speed == 0:
                clock.idle += until - clock.time
                self._stand(clock, until, no_driving=True)
            elif clock.time >= deadline - EPSILON:
                self._take_break(clock)
            elif owed > clock.pause + EPSILON:
                self._stand(clock, clock.time + owed - clock.pause)
                clock.pause = max(clock.pause, owed)  # even if rounding swallowed a tiny rest
            else:
                clock.resume(law)
                span = min(until, deadline) - clock.time
                span = min(span, max(EPSILON, clock.work_left(law, final=final)))
                if drives:
                    span = min(span, road / speed, law.max_driven - clock.driven)
                    road -= span * speed
                else:
                    span = min(span, access)
                    access -= span
                clock.work(law, span, drives=drives)

    def _speed_at(self, time: float) -> tuple[float, float]:
        return next(step for step in self._speeds if time < step[0] - EPSILON)

    def _stand(self, clock: Clock, until: float, *, no_driving: bool = False) -> None:
        """Stay until then, and take on the way the breaks that open."""
        while clock.time < until - EPSILON:
            opens = self._opening(clock)
            if opens <= clock.time + EPSILON:
                self._take_break(clock)
            else:
                _pause(clock, Pause(clock.time, min(opens, until) - clock.time, None, no_driving))

    def _opening(self, clock: Clock) -> float:
        return self._breaks[clock.breaks].window[0] if self._breaks[clock.breaks :] else math.inf

    def _take_break(self, clock: Clock) -> None:
        rest = self._breaks[clock.breaks]
        begins = max(clock.time, rest.window[0])
        clock.late += begins - rest.window[1] if begins > rest.window[1] + TOLERANCE else 0
        clock.breaks += 1
        _pause(clock, Pause(begins, rest.duration, rest))

    def _arrive(self, clock: Clock, number: int, road: float, busy: float) -> Iterator[Clock]:
        """The ways to serve a stop, with `road` and `busy` time still ahead."""
        leg, arrival, rested = self._legs[number], clock.time, clock.rested
        is_return, final = number == len(self._legs) - 1, number == self._final
        while True:
            ends = -math.inf
            for begin, start, (opens, closes) in self._starts(clock, leg, road, busy, final=final):
                ends = max(ends, start + leg.service)
                if is_return or start + leg.service <= self._deadlines[clock.breaks] + TOLERANCE:
                    fork = clock.fork()
                    if start > begin:
                        _pause(fork, Pause(begin, start - begin))
                    fork.pause, fork.time = clock.pause + start - clock.time, start
                    waited = start - arrival - (fork.rested - rested)
                    fork.idle += max(waited, opens - arrival)
                    yield self._serve(fork, leg, arrival, closes)
            if is_return or self._opening(clock) >= ends:
                return
            self._take_break(clock)

    def _starts(
        self, clock: Clock, leg: Leg, road: float, busy: float, *, final: bool
    ) -> Iterator[tuple[float, float, Window]]:
        """When service could begin, when it does after a rest, and in which window."""
        law, allowed = self._law, leg.lateness.max if leg.lateness else 0
        tires = clock.driven + road > law.max_driven
        for window in leg.windows:
            opens, closes = window
            begin = max(clock.time, opens)
            pause = clock.pause + begin - clock.time
            owed = clock.owed(law, pause, leg.service, drives=False, final=final)
            least = max(pause, owed) if leg.service else pause
            lengths = [least]
            if pause > EPSILON and (tires or clock.worked + busy > law.max_worked):
                longer = (law.shortest_pause, clock.enough_after_driving(law) if tires else 0)
                lengths += [length for length in longer if length > least + EPSILON]
            last_chance = self._forgiving and window is leg.windows[-1]
            for length in lengths:
                start = begin + (length - pause)
                if start <= closes + allowed + TOLERANCE or (last_chance and length == least):
                    yield begin, start, window
            if begin + (least - pause) <= closes + TOLERANCE:
                return

    def _serve(self, clock: Clock, leg: Leg, arrival: float, closes: float) -> Clock:
        start, allowed = clock.time, leg.lateness.max if leg.lateness else 0
        if (late := start - closes) > TOLERANCE:
            clock.price += leg.lateness.price * min(late, allowed) / 3600 if leg.lateness else 0
            clock.late += late - allowed if late > allowed + TOLERANCE else 0
        clock.slack = min(clock.slack, clock.idle + max(0, -late))
        clock.reach = min(clock.reach, clock.idle + max(0, allowed - late))
        clock.resume(self._law)
        clock.work(self._law, leg.service)
        clock.passage = Passage(
            clock.late, clock.time, arrival, start, clock.pauses, clock.passage, clock.driving
        )
        clock.pauses = ()
        return clock


def break_deadlines(breaks: Sequence[Break]) -> list[float]:
    """The latest start of each break that leaves time for the next, and infinity after the last."""
    deadlines = [math.inf]
    for rest in reversed(breaks):
        opens, closes = rest.window
        deadlines.insert(0, max(opens, min(closes, deadlines[0] - rest.duration)))
    return deadlines


def _pause(clock: Clock, pause: Pause) -> None:
    ends = pause.begins + pause.duration
    clock.pause += ends - clock.time
    clock.time = ends
    clock.rested += pause.duration
    clock.pauses += (pause,)


def _with_fork(forks: list[Clock], new: Clock) -> list[Clock]:
    if any(fork.dominates(new) for fork in forks):
        return forks
    forks = [fork for fork in forks if not new.dominates(fork)]
    return [*forks, new][:MOST_FORKS]
