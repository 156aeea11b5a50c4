"""Where a request comes from: the name that it calls us by, and the site that made it."""

import socket

from fastapi import Request

from app.access.addresses import Origin, is_loopback, numeric, origin_of
from app.access.refusals import ForbiddenError, ForeignHostError
from app.settings import Settings

_SIGNS_OF_A_PROXY = ("forwarded", "via", "x-forwarded-for", "x-forwarded-host", "x-real-ip")
_SETTING = "If that is its address, the operator adds it to TOURNEE_PUBLIC_URL."


def refuse_foreign_host(request: Request, settings: Settings) -> None:
    """Else a site could point its own name at this machine, and read our answers as its own."""
    called = _called(request)
    if called is None or not _is_ours(called.host, request, settings):
        name = request.headers.get("host", "")[:100]
        raise ForeignHostError(f'This server does not answer to "{name}". {_SETTING}')


def refuse_cross_site(request: Request, settings: Settings) -> None:
    """Browsers say which site made a request, and pages cannot alter that. Programs say nothing."""
    source = request.headers.get("origin") or request.headers.get("referer")
    ours = {_called(request), *settings.public_origins}
    foreign = source is not None and origin_of(source) not in ours
    if foreign or request.headers.get("sec-fetch-site") in ("cross-site", "same-site"):
        raise ForbiddenError(f"A page from another site may change nothing here. {_SETTING}")


def is_from_this_machine(request: Request) -> bool:
    """A proxy on this machine speaks for somebody who is not."""
    peer = numeric(request.client.host) if request.client else None
    relayed = any(header in request.headers for header in _SIGNS_OF_A_PROXY)
    return not relayed and (peer is None or peer.is_loopback)


def is_encrypted(request: Request, settings: Settings) -> bool:
    """Whether the browser speaks HTTPS, to us or to the proxy in front of us."""
    if request.scope["scheme"] == "https":
        return True
    return origin_of(f"https://{request.headers.get('host')}") in settings.public_origins


def _called(request: Request) -> Origin | None:
    host = request.headers.get("host", "")
    return None if set(host) & set("/?#\\") else origin_of(f"{request.scope['scheme']}://{host}")


def _is_ours(host: str, request: Request, settings: Settings) -> bool:
    # A caller inside the process, such as a test client, arrives at a name of its own choice.
    arrived_at, _ = request.scope.get("server") or (None, None)
    if is_loopback(host) or host == arrived_at:
        return True
    if any(host == origin.host for origin in settings.public_origins):
        return True
    own_names = (settings.host.lower(), socket.gethostname().lower())
    return not is_loopback(settings.host) and (numeric(host) is not None or host in own_names)
