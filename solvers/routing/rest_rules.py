"""Driving and working time: the parameters, and the presets for the Swiss, EU and 1996 rules."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from solvers.documents import Document
from solvers.routing.quantities import Amount

MINUTE, HOUR = 60, 3600
Preset = Literal["swiss", "eu", "thesis"]
Pause = Annotated[Amount, Field(ge=MINUTE, le=24 * HOUR)]


class Stint(Document):
    """After `limit` without a pause of at least `enough`, the driver rests for `rest`."""

    limit: Annotated[Amount, Field(ge=15 * MINUTE)]
    rest: Pause
    enough: Pause | None = Field(None, description="Null: as long as `rest`.")

    @property
    def shortest_pause(self) -> float:
        return min(self.rest, self.enough or self.rest)


class DrivingStint(Stint):
    split: tuple[Pause, Pause] | None = Field(None, description="Two pauses that do instead.")


class DailyPause(Document):
    """A day of more than `work` needs pauses of `total` in all."""

    work: Amount
    total: Pause


class RestRules(Document):
    driving: DrivingStint | None = None
    work: Stint | None = None
    daily_pauses: tuple[DailyPause, ...] = Field((), max_length=4)
    daily_driving: Amount | None = None

    @model_validator(mode="after")
    def _pieces_are_known(self) -> Self:
        if self.daily_pauses and self.work is None:
            raise ValueError("daily_pauses needs work, which says how long a pause must be")
        return self


_EU = RestRules(
    driving=DrivingStint(limit=4.5 * HOUR, rest=45 * MINUTE, split=(15 * MINUTE, 30 * MINUTE)),
    daily_driving=9 * HOUR,
)
PRESETS: dict[Preset, RestRules] = {
    "eu": _EU,  # regulation 561/2006
    "swiss": RestRules(  # ARV 1
        driving=_EU.driving,
        daily_driving=_EU.daily_driving,
        work=Stint(limit=6 * HOUR, rest=15 * MINUTE),
        daily_pauses=(
            DailyPause(work=6 * HOUR, total=30 * MINUTE),
            DailyPause(work=9 * HOUR, total=45 * MINUTE),
        ),
    ),
    "thesis": RestRules(  # 4.2.1.2
        driving=DrivingStint(limit=4 * HOUR, rest=HOUR, enough=30 * MINUTE),
        work=Stint(limit=5.5 * HOUR, rest=HOUR, enough=30 * MINUTE),
        daily_driving=9 * HOUR,
    ),
}
