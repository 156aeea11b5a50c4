from sqlalchemy import ForeignKey, String
from sqlalchemy.orm import Mapped, mapped_column

from app.records.models import Record, Site
from app.rules.schemas import RestChoice


class Depot(Site):
    __tablename__ = "depots"

    passing_point: Mapped[bool]


class Vehicle(Record):
    __tablename__ = "vehicles"

    type: Mapped[str | None]
    payload_kg: Mapped[float]
    volume_m3: Mapped[float | None]
    depot: Mapped[str | None] = mapped_column(ForeignKey("depots.id"))
    shift: Mapped[str | None]
    max_work: Mapped[str | None]
    max_driving: Mapped[str | None]
    max_km: Mapped[float | None]
    breaks: Mapped[str | None]
    fixed_cost: Mapped[float]
    cost_per_km: Mapped[float]
    cost_per_hour: Mapped[float]
    out_of_service: Mapped[str | None]
    hired: Mapped[bool]
    max_trips: Mapped[int]
    reload_min: Mapped[float | None]
    reload_depot: Mapped[str | None]
    rest_rules: Mapped[RestChoice | None] = mapped_column(String())
    via: Mapped[str | None]
    overtime_min: Mapped[float | None]
    overtime_price: Mapped[float | None]
    overload_percent: Mapped[float | None]
    overload_price: Mapped[float | None]
