"""Slows down the guessing of passwords. The count is in the database, which servers share."""

import datetime as dt
import math
from ipaddress import IPv6Network

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.access.addresses import numeric
from app.access.refusals import ThrottledError
from app.accounts.hashing import digest
from app.accounts.models import Attempt
from app.database import Database, now
from solvers.wording import counted

WINDOW = dt.timedelta(minutes=15)
# The first is low and the others high, so that one address cannot lock a person out elsewhere.
PER_NAME_AND_ADDRESS, PER_ADDRESS, PER_NAME = 5, 30, 50


def count_attempt(database: Database, name: str, address: str) -> None:
    """Call before looking at the password. The attempt counts as wrong until it is forgiven."""
    with database.transaction() as session:
        _refuse_if_many(session, name, address, allowance=0)
    with database.transaction() as session:
        session.execute(delete(Attempt).where(Attempt.made_at < now() - WINDOW))
        session.add(Attempt(name_digest=digest(name), address=_network(address)))
    # Attempts that came all at once have each passed the first look.
    with database.transaction() as session:
        _refuse_if_many(session, name, address, allowance=1)


def forgive(session: Session, name: str, address: str | None = None) -> None:
    attempts = delete(Attempt).where(Attempt.name_digest == digest(name))
    if address is not None:
        attempts = attempts.where(Attempt.address == _network(address))
    session.execute(attempts)


def _refuse_if_many(session: Session, name: str, address: str, allowance: int) -> None:
    by_name, by_address = Attempt.name_digest == digest(name), Attempt.address == _network(address)
    recent = select(Attempt.made_at).where(Attempt.made_at > now() - WINDOW)
    for alike, most in [
        (by_name & by_address, PER_NAME_AND_ADDRESS),
        (by_address, PER_ADDRESS),
        (by_name, PER_NAME),
    ]:
        newest_first = recent.where(alike).order_by(Attempt.made_at.desc())
        if made_at := session.scalar(newest_first.offset(most + allowance - 1).limit(1)):
            seconds = math.ceil((made_at + WINDOW - now()).total_seconds())
            wait = counted(math.ceil(seconds / 60), "minute")
            raise ThrottledError(f"Too many wrong passwords. Try again in {wait}.", seconds)


def _network(address: str) -> str:
    """One IPv6 subscriber holds a whole /64."""
    found = numeric(address)
    if found and found.version == 6:
        return str(IPv6Network((int(found), 64), strict=False))
    return str(found or address[:100])
