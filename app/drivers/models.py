from sqlalchemy import JSON
from sqlalchemy.orm import Mapped, mapped_column

from app.records.models import Record


class Driver(Record):
    __tablename__ = "drivers"

    name: Mapped[str | None]
    vehicle_types: Mapped[list[str] | None] = mapped_column(JSON(none_as_null=True))
    shift: Mapped[str | None]
    working_days: Mapped[str | None]
    absences: Mapped[str | None]
    max_work: Mapped[str | None]
    max_driving: Mapped[str | None]
