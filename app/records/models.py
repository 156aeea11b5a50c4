from sqlalchemy.orm import Mapped, mapped_column

from app.database import Base


class Record(Base):
    """A row under the id that its users gave it. A retired one stays, but takes no part."""

    __abstract__ = True

    id: Mapped[str] = mapped_column(primary_key=True, sort_order=-1)
    retired: Mapped[bool] = mapped_column(sort_order=1)
    search_text: Mapped[str] = mapped_column(sort_order=1)


class Site(Record):
    __abstract__ = True

    address: Mapped[str | None]
    postcode: Mapped[str | None]
    locality: Mapped[str | None]
    lat: Mapped[float | None]
    lon: Mapped[float | None]
    approximate: Mapped[bool]

    @property
    def town(self) -> str:
        return " ".join(filter(None, [self.postcode, self.locality]))

    @property
    def full_address(self) -> str:
        return ", ".join(filter(None, [self.address, self.town]))
