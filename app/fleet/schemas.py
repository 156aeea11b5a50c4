from typing import ClassVar

from pydantic import Field

from app.records.schemas import (
    ADDRESS,
    Breaks,
    Duration,
    Id,
    Line,
    Periods,
    Quantity,
    RecordFields,
    Shift,
    SiteFields,
)


class DepotFields(SiteFields):
    searched: ClassVar = ("id", *ADDRESS)


class VehicleFields(RecordFields):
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
