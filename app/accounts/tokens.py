"""API tokens. A token acts as its account, with the role that the account has at the time."""

import secrets

from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from app.access.visitor import Visitor
from app.accounts import service as accounts
from app.accounts.hashing import digest
from app.accounts.models import Account, Token
from app.accounts.schemas import IssuedToken, NewToken, TokenView
from app.errors import NotFoundError
from solvers.errors import InputError


def visible_to(visitor: Visitor) -> Select[Token]:
    tokens = select(Token).order_by(Token.id)
    return tokens if visitor.has("admin") else tokens.where(Token.account == visitor.name)


def issue(session: Session, visitor: Visitor, new: NewToken) -> IssuedToken:
    name = new.account or visitor.name
    if name is None:
        raise InputError("account", "is required; a server without accounts needs no token")
    if name != visitor.name:
        visitor.require("admin", "account")
    secret = f"tournee_{secrets.token_urlsafe()}"
    token = Token(digest=digest(secret), account=accounts.get(session, name).name, label=new.label)
    session.add(token)
    session.flush()
    return IssuedToken(**dict(TokenView.model_validate(token)), token=secret)


def revoke(session: Session, visitor: Visitor, token_id: int) -> None:
    token = session.scalar(visible_to(visitor).where(Token.id == token_id))
    if token is None:
        raise NotFoundError(f"There is no token {token_id}.")
    session.delete(token)


def holder(session: Session, secret: str) -> Account | None:
    return session.scalar(select(Account).join(Token).where(Token.digest == digest(secret)))
