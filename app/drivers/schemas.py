from typing import Annotated, ClassVar

from pydantic import Field

from app.drivers.absences import read_absences, write_absences
from app.records.schemas import (
    Duration,
    Line,
    Names,
    RecordFields,
    Shift,
    Text,
    Weekdays,
    respelled,
)

Absences = Annotated[
    Text,
    respelled(read_absences, write_absences),
    Field(examples=["2027-01-18 13:00-17:00, 2027-07-19 to 2027-07-30"]),
]


class DriverFields(RecordFields):
    searched: ClassVar = ("name", "id")

    name: Line = None
    vehicle_types: Names = Field(None, description="Null: all. Empty: none.")
    shift: Shift = None
    working_days: Weekdays = Field(None, description="Null: every day.")
    absences: Absences = None
    max_work: Duration = None
    max_driving: Duration = None
