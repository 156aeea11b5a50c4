import datetime as dt
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, field_validator, model_validator

from app.notation.dates import FIRST_DATE, LAST_DATE
from app.notation.hours import read_hours, write_hours
from app.records.schemas import Hours, Id, LatenessFields, Minutes, Quantity, Text, Time
from solvers import limits
from solvers.documents import Document
from solvers.errors import InputError

Day = Annotated[dt.date, Field(ge=FIRST_DATE, le=LAST_DATE)]
FirstOrLast = Literal["first", "last"]

PRIORITIES = ("normal", "high", "urgent", "critical")


class OrderFields(LatenessFields):
    searched: ClassVar = ("id", "notes")

    customer: Id
    date: Day
    kg: Quantity = 0
    m3: Quantity = 0
    pickup_kg: Quantity = 0
    priority: int = Field(0, ge=0, le=3, description="Higher ones are served first.")
    hours: Hours = Field(None, description="In place of the customer's hours.")
    notes: Text = None
    ready_at: Time = Field(None, description="When its goods can leave the depot.")
    first_or_last: FirstOrLast | None = Field(None, description="Its place on the route.")
    after: Annotated[list[Id], Field(max_length=20)] | None = Field(
        None, description="Orders of the day that the same vehicle serves before it."
    )
    carried_kg: Quantity | None = Field(None, description="Brought here from the order in `after`.")
    carried_m3: Quantity | None = None
    carrier_price: Quantity | None = Field(None, description="Null: by the company's tariff.")
    no_carrier: bool = Field(False, description="It is never handed over.")

    @field_validator("after")
    @classmethod
    def _each_once(cls, after: list[str] | None) -> list[str] | None:
        return list(dict.fromkeys(after or ())) or None

    @model_validator(mode="after")
    def _rules_agree(self) -> Self:
        if (self.carried_kg or self.carried_m3) and len(self.after or ()) != 1:
            raise InputError("after", "must name the one order at which the carried load is taken")
        if self.no_carrier and self.carrier_price is not None:
            raise InputError(
                "carrier_price", "must be empty for an order that is never handed over"
            )
        return self


class OrderMove(Document):
    orders: list[Id] = Field(min_length=1, max_length=limits.ORDERS.most)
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
