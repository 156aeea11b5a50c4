import datetime as dt
from typing import Any

from sqlalchemy.orm import Mapped, mapped_column

from app.database import Base, now


class StoredNetwork(Base):
    """The imported road network. There is one at most."""

    __tablename__ = "road_networks"

    digest: Mapped[str] = mapped_column(primary_key=True)
    summary: Mapped[dict[str, Any]]
    imported_at: Mapped[dt.datetime] = mapped_column(default=now)
    content: Mapped[bytes] = mapped_column(deferred=True)


class CachedTable(Base):
    """A table, under a hash of all that it depends on."""

    __tablename__ = "travel_tables"

    key: Mapped[str] = mapped_column(primary_key=True)
    made_at: Mapped[dt.datetime] = mapped_column(default=now)
    content: Mapped[bytes]
