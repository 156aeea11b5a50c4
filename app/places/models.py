from sqlalchemy.orm import Mapped, mapped_column

from app.database import Base


class Locality(Base):
    __tablename__ = "localities"

    id: Mapped[int] = mapped_column(primary_key=True)
    country: Mapped[str]
    postcode: Mapped[str] = mapped_column(index=True)
    name: Mapped[str]
    key: Mapped[str] = mapped_column(index=True)
    region: Mapped[str]
    lat: Mapped[float]
    lon: Mapped[float]


class GeocoderAnswer(Base):
    """What the geocoder said of an address. Without a position, it did not know it."""

    __tablename__ = "geocoder_answers"

    query: Mapped[str] = mapped_column(primary_key=True)
    lat: Mapped[float | None]
    lon: Mapped[float | None]
