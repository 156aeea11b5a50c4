"""The cookie that carries a browser's sign-in."""

from fastapi import Request, Response

from app.access.provenance import is_encrypted

_NAME = "tournee_session"


def read(request: Request) -> str | None:
    return request.cookies.get(_name(request))


def write(request: Request, response: Response, secret: str) -> None:
    seconds = int(request.app.state.settings.session_length.total_seconds())
    response.set_cookie(_name(request), secret, seconds, secure=_secure(request), httponly=True)


def clear(request: Request, response: Response) -> None:
    response.delete_cookie(_name(request), secure=_secure(request), httponly=True)


def _secure(request: Request) -> bool:
    return is_encrypted(request, request.app.state.settings)


def _name(request: Request) -> str:
    """With the prefix, no neighbouring host and no plain-HTTP answer can set the cookie."""
    return f"__Host-{_NAME}" if _secure(request) else _NAME
