"""Refuses a request that is too large, or that holds text which cannot be stored."""

from http import HTTPStatus

from fastapi import Depends, FastAPI, Request
from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from solvers import limits
from solvers.errors import InputError
from solvers.texts import check_json, check_text

_OPEN_TO_STRANGERS = ("/login", "/logout", "/api/v1/session")
_EXTRACTS = "/api/v1/travel/network"
_FORMS = ("multipart/form-data", "application/x-www-form-urlencoded")


def guard_requests(app: FastAPI) -> None:
    """Call before routers are included."""
    app.add_middleware(_Guard)
    app.router.dependencies.append(Depends(_check_fields))


async def _check_fields(request: Request) -> None:
    fields = [*request.path_params.items(), *request.query_params.multi_items()]
    if _media_type(request.headers) in _FORMS:
        fields += (await request.form(max_fields=limits.FORM_FIELDS.most)).multi_items()
    for name, value in fields:
        check_text(name, "a field's name")
        check_text(value if isinstance(value, str) else getattr(value, "filename", "") or "", name)


class _Guard:
    """Answers in the application's place if the body is refused while it is being read.

    FastAPI would report any error of that moment as "an error parsing the body".
    """

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        body = _Body(scope, receive)

        async def send_unless_refused(message: Message) -> None:
            if not body.refusal:
                await send(message)

        if not body.refusal:
            await self.app(scope, body.receive, send_unless_refused)
        if body.refusal:
            respond = scope["app"].exception_handlers[type(body.refusal)]
            await respond(Request(scope), body.refusal)(scope, receive, send)
        return None


class _Body:
    """Counts a body as it arrives, since its length need not be declared."""

    def __init__(self, scope: Scope, receive: Receive) -> None:
        headers = Headers(scope=scope)
        media_type = _media_type(headers)
        self._receive = receive
        self._limit = _limit_for(scope["path"].removeprefix(scope.get("root_path", "")), media_type)
        self._is_json = not media_type or media_type.endswith("json")
        self._chunks: list[bytes] = []
        self._size = 0
        self.refusal: Exception | None = None
        declared = headers.get("content-length", "")
        if declared.isdecimal() and float(declared) > self._limit.most:
            self.refusal = self._too_large()

    async def receive(self) -> Message:
        message = await self._receive()
        try:
            if message["type"] == "http.request":
                self._take(message.get("body", b""), is_last=not message.get("more_body"))
        except InputError as fault:
            self.refusal = InputError(fault.place or "body", fault.cause)
            raise
        except HTTPException as refusal:
            self.refusal = refusal
            raise
        return message

    def _take(self, chunk: bytes, is_last: bool) -> None:
        self._size += len(chunk)
        if self._size > self._limit.most:
            raise self._too_large()
        if self._is_json:
            self._chunks.append(chunk)
            if is_last:
                content, self._chunks = b"".join(self._chunks), []
                check_json(content)

    def _too_large(self) -> HTTPException:
        message = f"What was sent is over the limit of {self._limit}."
        return HTTPException(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, message)


def _limit_for(path: str, media_type: str) -> limits.Size:
    if path in _OPEN_TO_STRANGERS:
        return limits.SIGN_IN
    goes_to_disk = media_type == "multipart/form-data"
    return limits.EXTRACT if path == _EXTRACTS and goes_to_disk else limits.UPLOAD


def _media_type(headers: Headers) -> str:
    return headers.get("content-type", "").partition(";")[0].strip().lower()
