import re
from typing import Annotated

from fastapi import APIRouter, Form, Request, Response

from app.access import cookie
from app.access.gate import identify
from app.access.refusals import ThrottledError, UnauthorizedError
from app.accounts import service, sign_ins, tokens
from app.accounts.dependencies import DoorDep
from app.accounts.models import Token
from app.accounts.schemas import SHORTEST_PASSWORD, Credentials
from app.dependencies import SessionDep, VisitorDep
from app.templating import redirect, render

# Browsers read a leading // or /\ as another site, and drop tabs and line ends first.
_OWN_PAGE = re.compile(r"/(?![/\\])[!-~]*")

router = APIRouter()


@router.get("/login")
def show_sign_in(request: Request, next: str = "/") -> Response:
    if identify(request).role:
        return redirect(_own_page(next))
    return render(request, "accounts/sign_in.html", name="", error=None)


@router.post("/login")
def sign_in(
    request: Request,
    door: DoorDep,
    name: Annotated[str, Form()] = "",
    password: Annotated[str, Form()] = "",
    next: str = "/",
) -> Response:
    try:
        secret = door.sign_in(Credentials(name=name, password=password))
    except (UnauthorizedError, ThrottledError) as error:
        return render(request, "accounts/sign_in.html", error.status, name=name, error=error)
    response = redirect(_own_page(next))
    cookie.write(request, response, secret)
    return response


@router.post("/logout")
def sign_out(request: Request, session: SessionDep) -> Response:
    sign_ins.end(session, cookie.read(request))
    response = redirect("/login")
    cookie.clear(request, response)
    return response


@router.get("/me")
def show_my_account(request: Request, session: SessionDep, visitor: VisitorDep) -> Response:
    if visitor.name is None:
        return redirect("/accounts")
    own = session.scalars(tokens.visible_to(visitor).where(Token.account == visitor.name)).all()
    return render(request, "accounts/me.html", tokens=own, shortest=SHORTEST_PASSWORD)


@router.get("/accounts")
def show_accounts(request: Request, session: SessionDep, visitor: VisitorDep) -> Response:
    return render(
        request,
        "accounts/list.html",
        accounts=session.scalars(service.by_name()).all(),
        tokens=session.scalars(tokens.visible_to(visitor)).all(),
        shortest=SHORTEST_PASSWORD,
    )


def _own_page(address: str) -> str:
    return address if _OWN_PAGE.fullmatch(address) else "/"
