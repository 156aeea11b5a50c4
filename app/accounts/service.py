from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import Select, delete, select
from sqlalchemy.orm import Session

from app.accounts import throttle
from app.accounts.hashing import hash_password
from app.accounts.models import Account, SignIn
from app.accounts.schemas import AccountChange, NewAccount, plain_name
from app.errors import ConflictError, NotFoundError
from solvers.errors import InputError

HOW_TO_BEGIN = "Add the first one with: tournee accounts add NAME"

_ADMINS = select(Account.name).where(Account.role == "admin").order_by(Account.name)


def exist(session: Session) -> bool:
    return session.scalar(select(Account.name).limit(1)) is not None


def by_name() -> Select[Account]:
    return select(Account).order_by(Account.name)


def get(session: Session, name: str) -> Account:
    if account := session.get(Account, plain_name(name)):
        return account
    raise NotFoundError(f'There is no account "{name}".')


def add(session: Session, new: NewAccount) -> Account:
    first = not exist(session)
    if first and new.role not in (None, "admin"):
        raise InputError("role", "the first account must be an admin")
    if session.get(Account, new.name):
        raise ConflictError(f'There is already an account "{new.name}".', "name")
    role = new.role or ("admin" if first else "dispatcher")
    account = Account(name=new.name, role=role, password_hash=hash_password(new.password))
    session.add(account)
    session.flush()
    return account


def change(session: Session, name: str, wanted: AccountChange) -> Account:
    account = get(session, name)
    if wanted.password is not None:
        set_password_hash(session, account, hash_password(wanted.password))
    if wanted.role is not None:
        with _keeping_an_admin(session):
            account.role = wanted.role
    return account


def set_password_hash(session: Session, account: Account, password_hash: str) -> None:
    """Signs the account out everywhere, and lifts its lock-out."""
    account.password_hash = password_hash
    session.flush()
    session.execute(delete(SignIn).where(SignIn.account == account.name))
    throttle.forgive(session, account.name)


def remove(session: Session, name: str) -> None:
    """Its sign-ins and tokens go with it. Histories keep the name."""
    with _keeping_an_admin(session):
        session.delete(get(session, name))


def remove_all(session: Session) -> None:
    session.execute(delete(Account))


@contextmanager
def _keeping_an_admin(session: Session) -> Iterator[None]:
    """Counts after the change and under a lock, so that two admins cannot demote each other."""
    session.execute(_ADMINS.with_for_update())
    yield
    session.flush()
    if session.scalar(_ADMINS) is None:
        raise ConflictError("This is the last admin. Make somebody else an admin first.")
