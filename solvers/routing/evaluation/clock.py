"""A driver's clocks under the rest rules: what a pause resets, and which pause is owed."""

import math
from dataclasses import dataclass, fields
from operator import attrgetter
from typing import NamedTuple, Self

from solvers.routing.evaluation.legs import Passage, Pause
from solvers.routing.rest_rules import RestRules

EPSILON = 1e-6


class Law(NamedTuple):
    """Rest rules as plain numbers, infinite where a rule is off."""

    max_driven: float = math.inf
    driving_rest: float = math.inf
    driving_enough: float = math.inf
    first_part: float = math.inf
    second_part: float = math.inf
    max_worked: float = math.inf
    work_rest: float = math.inf
    work_enough: float = math.inf
    daily_pauses: tuple[tuple[float, float], ...] = ()  # work, and the pauses that it needs

    @classmethod
    def of(cls, rules: RestRules | None) -> Self:
        law = cls()
        if rules and (driving := rules.driving):
            first, second = driving.split or (math.inf, math.inf)
            law = cls(driving.limit, driving.rest, driving.shortest_pause, first, second)
        if rules and (work := rules.work):
            law = law._replace(
                max_worked=work.limit,
                work_rest=work.rest,
                work_enough=work.shortest_pause,
                daily_pauses=tuple((daily.work, daily.total) for daily in rules.daily_pauses),
            )
        return law

    @property
    def shortest_pause(self) -> float:
        return min(self.first_part, self.driving_enough, self.work_enough)

    @property
    def most_paused(self) -> float:
        return max((total for _, total in self.daily_pauses), default=0)


@dataclass(slots=True)
class Clock:
    """One way in which the day may have gone so far."""

    departure: float
    time: float
    breaks: int  # of the vehicle's, dealt with
    passage: Passage
    pauses: tuple[Pause, ...] = ()  # since that passage
    pause: float = 0  # the length of the one under way
    driven: float = 0  # since the last rest from driving
    split: bool = False  # the first part of that rest is taken
    worked: float = 0  # since the last pause
    day_worked: float = 0
    day_paused: float = 0
    driving: float = 0
    rested: float = 0  # in listed pauses
    late: float = 0  # beyond what is allowed
    price: float = 0  # of the lateness that is allowed
    idle: float = 0  # waiting that a later departure would save
    slack: float = math.inf  # how much later it could leave with no stop later than it is
    reach: float = math.inf  # the same, with all the lateness allowed

    def fork(self) -> Self:
        return type(self)(*_FIELDS(self))  # several times quicker than `copy`

    def enough_after_driving(self, law: Law) -> float:
        return min(law.second_part, law.driving_enough) if self.split else law.driving_enough

    def owed(self, law: Law, pause: float, work: float, *, drives: bool, final: bool) -> float:
        """How long the pause under way must be before this work, or 0."""
        need, counts = 0.0, pause >= law.work_enough - EPSILON
        rested = pause >= self.enough_after_driving(law) - EPSILON
        if drives and self.driven >= law.max_driven - EPSILON and not rested:
            need = law.second_part if self.split else law.driving_rest
        work += 0 if counts else pause
        if not counts and self.worked > 0 and self.worked + work > law.max_worked + EPSILON:
            need = max(need, law.work_rest)
        for hours, total in law.daily_pauses if final else ():
            if self.day_worked + work > hours + EPSILON and self.day_paused < total - EPSILON:
                need = max(need, law.work_enough, total - self.day_paused)
        return need

    def work_left(self, law: Law, *, final: bool) -> float:
        """The day's pauses are topped up on its last leg, as late as can be."""
        left = law.max_worked - self.worked
        for hours, total in law.daily_pauses if final else ():
            if self.day_paused < total - EPSILON:
                left = min(left, hours - self.day_worked)
        return left

    def resume(self, law: Law) -> None:
        """End the pause under way. One before any work is none, and a short one is work."""
        pause, self.pause = self.pause, 0
        if pause == 0 or self.day_worked == 0:
            return
        if pause >= self.enough_after_driving(law) - EPSILON:
            self.driven, self.split = 0, False
        elif pause >= law.first_part - EPSILON:
            self.split = True
        if pause >= law.work_enough - EPSILON:
            self.worked, self.day_paused = 0, min(self.day_paused + pause, law.most_paused)
        else:
            self._count_work(law, pause)

    def work(self, law: Law, seconds: float, *, drives: bool = False) -> None:
        self.time += seconds
        self._count_work(law, seconds)
        if drives:
            self.driving += seconds
            self.driven += seconds if law.max_driven < math.inf else 0

    def dominates(self, other: Self) -> bool:
        return (
            self.breaks == other.breaks
            and self.time <= other.time + EPSILON
            and self.driven <= other.driven + EPSILON
            and self.split >= other.split
            and self.worked <= other.worked + EPSILON
            and self.day_paused >= other.day_paused - EPSILON
            and self.price <= other.price + EPSILON
            and self.late <= other.late + EPSILON
        )

    def _count_work(self, law: Law, seconds: float) -> None:
        self.day_worked += seconds
        self.worked += seconds if law.max_worked < math.inf else 0


_FIELDS = attrgetter(*(field.name for field in fields(Clock)))
