from fastapi import APIRouter, Request, Response

from app.access import cookie
from app.accounts import service, sign_ins, tokens
from app.accounts.dependencies import DoorDep
from app.accounts.schemas import (
    AccountChange,
    AccountView,
    Credentials,
    IssuedToken,
    Me,
    NewAccount,
    NewToken,
    PasswordChange,
    TokenView,
)
from app.dependencies import RowId, SessionDep, VisitorDep
from app.errors import ConflictError
from app.paging import Page, PagingDep, paginate

router = APIRouter(tags=["access"])


@router.post("/session", status_code=204)
def sign_in(request: Request, response: Response, door: DoorDep, given: Credentials) -> None:
    """Sets a browser's cookie. A program sends a token instead."""
    cookie.write(request, response, door.sign_in(given))


@router.delete("/session", status_code=204)
def sign_out(request: Request, response: Response, session: SessionDep) -> None:
    sign_ins.end(session, cookie.read(request))
    cookie.clear(request, response)


@router.get("/me")
async def get_me(visitor: VisitorDep) -> Me:
    return Me(name=visitor.name, role=visitor.role)


@router.put("/me/password", status_code=204)
def change_my_password(
    request: Request, response: Response, door: DoorDep, visitor: VisitorDep, change: PasswordChange
) -> None:
    """Signs you out everywhere else. Your tokens stay."""
    if visitor.name is None:
        raise ConflictError("This server has no accounts.")
    cookie.write(request, response, door.change_password(visitor.name, change))


@router.get("/tokens")
def list_tokens(session: SessionDep, visitor: VisitorDep, paging: PagingDep) -> Page[TokenView]:
    """Your own, or for an admin everybody's."""
    return paginate(session, tokens.visible_to(visitor), paging, TokenView.model_validate)


@router.post("/tokens", status_code=201)
def issue_token(session: SessionDep, visitor: VisitorDep, new: NewToken) -> IssuedToken:
    return tokens.issue(session, visitor, new)


@router.delete("/tokens/{token_id}", status_code=204)
def revoke_token(session: SessionDep, visitor: VisitorDep, token_id: RowId) -> None:
    tokens.revoke(session, visitor, token_id)


@router.get("/accounts")
def list_accounts(session: SessionDep, paging: PagingDep) -> Page[AccountView]:
    return paginate(session, service.by_name(), paging, AccountView.model_validate)


@router.post("/accounts", status_code=201)
def add_account(session: SessionDep, new: NewAccount) -> AccountView:
    """From the first account on, every caller must sign in or send a token."""
    return AccountView.model_validate(service.add(session, new))


@router.patch("/accounts/{name}")
def change_account(session: SessionDep, name: str, change: AccountChange) -> AccountView:
    """A new password signs the account out everywhere."""
    return AccountView.model_validate(service.change(session, name, change))


@router.delete("/accounts/{name}", status_code=204)
def remove_account(session: SessionDep, name: str) -> None:
    service.remove(session, name)
