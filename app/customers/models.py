from sqlalchemy import JSON
from sqlalchemy.orm import Mapped, mapped_column

from app.records.models import Site


class Customer(Site):
    __tablename__ = "customers"

    name: Mapped[str | None]
    hours: Mapped[str | None]
    hours_mon: Mapped[str | None]
    hours_tue: Mapped[str | None]
    hours_wed: Mapped[str | None]
    hours_thu: Mapped[str | None]
    hours_fri: Mapped[str | None]
    hours_sat: Mapped[str | None]
    hours_sun: Mapped[str | None]
    seasons: Mapped[str | None]
    closed_dates: Mapped[str | None]
    # Names rather than foreign keys, so that deleting a vehicle never opens a customer to all.
    allowed_vehicles: Mapped[list[str] | None] = mapped_column(JSON(none_as_null=True))
    extra_access_min: Mapped[float]
    extra_min_per_tonne: Mapped[float]
    notes: Mapped[str | None]
    lateness_min: Mapped[float | None]
    lateness_price: Mapped[float | None]

    @property
    def label(self) -> str:
        return self.name or self.id
