"""Admits or refuses each request before it is routed, and so before its body is read."""

from urllib.parse import quote, urlencode

from fastapi import Request, Response
from fastapi.concurrency import run_in_threadpool
from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.access import cookie, provenance, rules
from app.access.headers import protective_headers
from app.access.refusals import ForbiddenError, UnauthorizedError
from app.access.visitor import OWNER, STRANGER, Visitor
from app.accounts import service as accounts
from app.accounts import sign_ins, tokens
from app.error_responses import respond
from app.errors import AppError
from app.templating import redirect


class Gate:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http":
            await self._guard(scope, receive, send)
        elif scope["type"] == "lifespan":
            await self._app(scope, receive, send)
        else:
            await send({"type": "websocket.close"})

    async def _guard(self, scope: Scope, receive: Receive, send: Send) -> None:
        request = Request(scope)
        request.state.visitor = STRANGER

        async def send_protected(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(protective_headers(request))
            await send(message)

        answer = self._app
        try:
            await _admit(request)
        except AppError as error:
            answer = _refusal(request, error)
        await answer(scope, receive, send_protected)


async def _admit(request: Request) -> None:
    settings = request.app.state.settings
    provenance.refuse_foreign_host(request, settings)
    if request.method not in rules.READING:
        provenance.refuse_cross_site(request, settings)
    if role := rules.least_role(request.method, _path(request)):
        request.state.visitor = await run_in_threadpool(identify, request)
        request.state.visitor.require(role)


def identify(request: Request) -> Visitor:
    """Read afresh each time, so that a revocation holds at once, on every server."""
    scheme, _, token = request.headers.get("authorization", "").partition(" ")
    with request.app.state.database.transaction() as session:
        account = None
        if scheme.lower() == "bearer":
            account = tokens.holder(session, token.strip())
        elif secret := cookie.read(request):
            account = sign_ins.holder(session, secret)
        if account:
            return Visitor(account.role, account.name)
        if accounts.exist(session):
            return STRANGER
    if request.app.state.settings.is_private and provenance.is_from_this_machine(request):
        return OWNER
    raise ForbiddenError(f"Without accounts, only this machine is served. {accounts.HOW_TO_BEGIN}")


def _refusal(request: Request, error: AppError) -> Response:
    """A person is led to the sign-in page, and from there back to where they were going."""
    path, query = _path(request), request.scope["query_string"].decode("latin-1")
    person = not path.startswith("/api/") or "text/html" in request.headers.get("accept", "")
    if not (person and isinstance(error, UnauthorizedError)):
        return respond(request, error)
    target = quote(path) + (f"?{query}" if query else "")
    resumable = request.method == "GET" and target != "/"
    return redirect(f"/login?{urlencode({'next': target})}" if resumable else "/login")


def _path(request: Request) -> str:
    """The path that the router will see."""
    path: str = request.scope["path"]
    return path.removeprefix(request.scope.get("root_path", ""))
