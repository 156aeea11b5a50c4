"""Sessions in a browser. No transaction is open while a password is hashed, which is slow."""

import datetime as dt
import secrets
from dataclasses import dataclass

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from app.access.refusals import UnauthorizedError
from app.accounts import service as accounts
from app.accounts import throttle
from app.accounts.hashing import digest, hash_password, is_password
from app.accounts.models import Account, SignIn
from app.accounts.schemas import Credentials, PasswordChange, plain_name
from app.database import Database, now
from solvers.errors import InputError

_WRONG = "The name or the password is wrong."


@dataclass(frozen=True)
class Door:
    """Where a caller at `address` shows a password, and gets the secret of a new sign-in."""

    database: Database
    address: str
    length: dt.timedelta

    def sign_in(self, given: Credentials) -> str:
        proven = self._prove(plain_name(given.name), given.password)
        if proven is None:
            raise UnauthorizedError(_WRONG)
        with self.database.transaction() as session:
            return self._begin(session, _unchanged(session, proven))

    def change_password(self, name: str, change: PasswordChange) -> str:
        """Ends every earlier sign-in of the account."""
        proven = self._prove(name, change.current)
        if proven is None:
            raise InputError("current", "the password is wrong")
        password_hash = hash_password(change.password)
        with self.database.transaction() as session:
            account = _unchanged(session, proven)
            accounts.set_password_hash(session, account, password_hash)
            return self._begin(session, account)

    def _prove(self, name: str, password: str) -> Account | None:
        throttle.count_attempt(self.database, name, self.address)
        with self.database.transaction() as session:
            account = session.get(Account, name)
        return (
            account if is_password(account.password_hash if account else None, password) else None
        )

    def _begin(self, session: Session, account: Account) -> str:
        throttle.forgive(session, account.name, self.address)
        session.execute(delete(SignIn).where(SignIn.expires_at < now()))
        secret, until = secrets.token_urlsafe(), now() + self.length
        session.add(SignIn(digest=digest(secret), account=account.name, expires_at=until))
        return secret


def holder(session: Session, secret: str) -> Account | None:
    current = (SignIn.digest == digest(secret)) & (SignIn.expires_at > now())
    return session.scalar(select(Account).join(SignIn).where(current))


def end(session: Session, secret: str | None) -> None:
    if secret:
        session.execute(delete(SignIn).where(SignIn.digest == digest(secret)))


def _unchanged(session: Session, proven: Account) -> Account:
    """The account, locked by a write, unless its password was reset while we looked at it."""
    same = update(Account).filter_by(name=proven.name, password_hash=proven.password_hash)
    if session.scalar(same.values(role=Account.role).returning(Account.name)) is None:
        raise UnauthorizedError(_WRONG)
    return accounts.get(session, proven.name)
