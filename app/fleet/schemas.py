from typing import Annotated, ClassVar

from pydantic import Field

from app.fleet.passing_points import read_passings, write_passings
from app.records.schemas import (
    ADDRESS,
    Breaks,
    Duration,
    Id,
    Line,
    Minutes,
    Percent,
    Periods,
    Quantity,
    RecordFields,
    Shift,
    SiteFields,
    Text,
    respelled,
)
from app.rules.schemas import RestChoice

Passings = Annotated[
    Text,
    respelled(read_passings, write_passings),
    Field(examples=["Weighbridge: 10 min 06:00-18:00; Customs"]),
]


class DepotFields(SiteFields):
    searched: ClassVar = ("id", *ADDRESS)

    passing_point: bool = Field(False, description="Vehicles call here, but none is based here.")


class VehicleFields(RecordFields):
    """A reloading time, rest rule or allowance that is null is the company's."""

    searched: ClassVar = ("id", "type", "depot")

    type: Line = None
    payload_kg: Quantity
    volume_m3: Quantity | None = Field(None, description="Null: no limit.")
    depot: Id | None = Field(None, description="May be left out while there is only one.")
    shift: Shift = None
    max_work: Duration = None
    max_driving: Duration = None
    max_km: Quantity | None = None
    breaks: Breaks = None
    fixed_cost: Quantity = 0
    cost_per_km: Quantity = 1
    cost_per_hour: Quantity = 0
    out_of_service: Periods = None
    hired: bool = Field(False, description="A carrier's vehicle, which comes with its driver.")
    max_trips: int = Field(1, ge=1, le=100)
    reload_min: Minutes | None = None
    reload_depot: Id | None = Field(None, description="Null: its own depot.")
    rest_rules: RestChoice | None = None
    via: Passings = Field(None, description="Depots or passing points that it calls at.")
    overtime_min: Minutes | None = None
    overtime_price: Quantity | None = Field(None, description="For an hour.")
    overload_percent: Percent | None = None
    overload_price: Quantity | None = Field(None, description="For a tonne.")
