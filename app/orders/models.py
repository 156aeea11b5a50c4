import datetime as dt

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.customers.models import Customer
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

    recipient: Mapped[Customer] = relationship(lazy="raise", viewonly=True)
