import datetime as dt

from sqlalchemy.orm import Mapped, mapped_column

from app.database import Base, now


class Upload(Base):
    """A file that waits between its preview and its import."""

    __tablename__ = "uploads"

    id: Mapped[str] = mapped_column(primary_key=True)
    filename: Mapped[str]
    content: Mapped[bytes]
    created_at: Mapped[dt.datetime] = mapped_column(default=now)


class RememberedColumn(Base):
    """What a user said that a header means."""

    __tablename__ = "remembered_columns"

    sheet: Mapped[str] = mapped_column(primary_key=True)
    header: Mapped[str] = mapped_column(primary_key=True)
    target: Mapped[str]
