import datetime as dt

from sqlalchemy import ForeignKey, String
from sqlalchemy.orm import Mapped, mapped_column

from app.access.visitor import Role
from app.database import Base, now


class Account(Base):
    __tablename__ = "accounts"

    name: Mapped[str] = mapped_column(primary_key=True)
    role: Mapped[Role] = mapped_column(String)
    password_hash: Mapped[str]
    created_at: Mapped[dt.datetime] = mapped_column(default=now)


class SignIn(Base):
    """A browser's session. As for a token, only a digest of its secret is stored."""

    __tablename__ = "sign_ins"

    digest: Mapped[str] = mapped_column(primary_key=True)
    account: Mapped[str] = mapped_column(ForeignKey("accounts.name", ondelete="CASCADE"))
    expires_at: Mapped[dt.datetime]


class Token(Base):
    __tablename__ = "api_tokens"
    # Revoking a number twice must never hit a newer token.
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[int] = mapped_column(primary_key=True)
    digest: Mapped[str] = mapped_column(unique=True)
    account: Mapped[str] = mapped_column(ForeignKey("accounts.name", ondelete="CASCADE"))
    label: Mapped[str]
    created_at: Mapped[dt.datetime] = mapped_column(default=now)


class Attempt(Base):
    """A try at a password that has not proved right."""

    __tablename__ = "password_attempts"

    id: Mapped[int] = mapped_column(primary_key=True)
    # People do type their password in the name's field.
    name_digest: Mapped[str] = mapped_column(index=True)
    address: Mapped[str] = mapped_column(index=True)
    made_at: Mapped[dt.datetime] = mapped_column(default=now)
