import datetime as dt

from sqlalchemy import JSON, ForeignKey, String
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.customers.models import Customer
from app.orders.schemas import FirstOrLast
from app.records.models import Record


class Order(Record):
    __tablename__ = "orders"

    customer: Mapped[str] = mapped_column(ForeignKey("customers.id"), index=True)
    date: Mapped[dt.date] = mapped_column(index=True)
    kg: Mapped[float]
    m3: Mapped[float]
    pickup_kg: Mapped[float]
    priority: Mapped[int]
    hours: Mapped[str | None]
    notes: Mapped[str | None]
    ready_at: Mapped[str | None]
    first_or_last: Mapped[FirstOrLast | None] = mapped_column(String())
    after: Mapped[list[str] | None] = mapped_column(JSON(none_as_null=True))
    carried_kg: Mapped[float | None]
    carried_m3: Mapped[float | None]
    carrier_price: Mapped[float | None]
    no_carrier: Mapped[bool]
    lateness_min: Mapped[float | None]
    lateness_price: Mapped[float | None]

    recipient: Mapped[Customer] = relationship(lazy="raise", viewonly=True)
