from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.records.models import Record, Site


class Depot(Site):
    __tablename__ = "depots"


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
