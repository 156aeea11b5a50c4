"""The schedule document, and the ways in which there can fail to be one."""

from typing import Annotated, Literal, NamedTuple

from pydantic import ConfigDict, Field

from solvers import limits
from solvers.documents import Document

Moment = Annotated[int, Field(ge=-(10**15), le=10**15)]


def _absent(value: object) -> bool:
    return value is None


class Turn(NamedTuple):
    """A place in the robot's order: a move that has no times yet."""

    sample: int
    step: int
    station: str
    not_before: int | None = None


class Move(Document):
    """The robot takes a sample to the station of its next step."""

    model_config = ConfigDict(extra="ignore")

    sample: int
    step: int
    station: str
    pick: Moment
    drop: Moment
    begin: Moment | None = Field(None, exclude_if=_absent, description="Of the active period.")
    end: Moment | None = Field(None, exclude_if=_absent)
    not_before: Moment | None = Field(None, exclude_if=_absent, description="A hold on the pick.")

    @property
    def turn(self) -> Turn:
        return Turn(self.sample, self.step, self.station, self.not_before)


class Freeze(Document):
    """What began before `until` has happened, and no other pick comes before `resume`."""

    until: Moment
    resume: Moment


class Bound(Document):
    makespan: int = Field(description="No schedule of this many samples is shorter.")
    bottleneck: str = Field(description="The robot, the stations or the protocol that set it.")


class RobotTime(Document):
    """Shares of the makespan, which add up to 1."""

    carrying: float
    fetching: float
    blocked: float
    idle: float


class Violation(Document):
    """A broken rule, or the rules that cannot all hold."""

    message: str
    moves: tuple[tuple[int, int], ...] = Field((), description="Sample and step of each move.")
    stays: tuple[tuple[int, int], ...] = Field((), description="Those whose limits are at stake.")


class Schedule(Document):
    model_config = ConfigDict(extra="ignore")

    format: Literal["tournee.schedule/1"] = "tournee.schedule/1"
    samples: int = Field(ge=1, le=limits.SAMPLES.most)
    makespan: Moment
    per_sample: float
    lower_bound: Bound | None = None
    gap: float | None = Field(None, description="How far above the bound, as a share of it.")
    optimal: bool = Field(False, description="Proved to be the shortest.")
    robot: RobotTime | None = None
    freeze: Freeze | None = Field(None, exclude_if=_absent)
    moves: Annotated[tuple[Move, ...], limits.MOVES] = Field(min_length=1)

    @property
    def order(self) -> list[Turn]:
        return [move.turn for move in self.moves]


class NoScheduleError(Exception):
    """There is no schedule to give."""


class ImpossibleError(NoScheduleError):
    """It is proved that the rules cannot all hold."""

    def __init__(self, conflict: Violation) -> None:
        super().__init__(conflict)
        self.conflict = conflict

    def __str__(self) -> str:
        return self.conflict.message


class NotFoundError(NoScheduleError):
    """The search ended without a schedule, though one may exist."""
