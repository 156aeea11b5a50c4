import datetime as dt
from typing import Annotated, ClassVar

from pydantic import Field, field_validator

from app.notation.dates import FIRST_DATE, LAST_DATE
from app.notation.hours import read_hours, write_hours
from app.records.schemas import Hours, Id, Minutes, Quantity, RecordFields, Text
from solvers.documents import Document

Day = Annotated[dt.date, Field(ge=FIRST_DATE, le=LAST_DATE)]

PRIORITIES = ("normal", "high", "urgent", "critical")


class OrderFields(RecordFields):
    searched: ClassVar = ("id", "notes")

    customer: Id
    date: Day
    kg: Quantity = 0
    m3: Quantity = 0
    pickup_kg: Quantity = 0
    priority: int = Field(0, ge=0, le=3, description="Higher ones are served first.")
    hours: Hours = Field(None, description="In place of the customer's hours.")
    notes: Text = None


class OrderMove(Document):
    orders: list[Id] = Field(min_length=1, max_length=20_000)
    date: Day


class DeliveryDefaults(Document):
    """What holds for every customer. The values are those of the thesis, section 4.2.1."""

    access_min: Minutes = 10
    min_per_tonne: Minutes = 10
    hours: str = Field("05:00-20:00", max_length=500)

    @field_validator("hours")
    @classmethod
    def _respell(cls, hours: str) -> str:
        return write_hours(read_hours(hours))


class DaySummary(Document):
    date: dt.date
    orders: int = 0
    kg: float = 0
    m3: float = 0
