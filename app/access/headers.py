"""The headers that tell a browser what a page of ours may do."""

import re
from functools import cache

from fastapi import Request

from app.access.provenance import is_encrypted

_HALF_A_YEAR = 182 * 86_400
_SERVER = re.compile(r"(https?://|//)(?P<varying>[^/]*\}[^./]*\.)?(?P<host>[\w.:-]+)(?=/|$)")


def protective_headers(request: Request) -> dict[str, str]:
    settings = request.app.state.settings
    headers = {
        "Content-Security-Policy": content_policy(settings.leaflet_cdn, settings.tile_url),
        "X-Content-Type-Options": "nosniff",
        "X-Frame-Options": "DENY",
        # OpenStreetMap's tile servers want to know the site.
        "Referrer-Policy": "strict-origin-when-cross-origin",
    }
    if request.state.visitor.name:
        headers["Cache-Control"] = "no-store"
    if is_encrypted(request, settings):
        headers["Strict-Transport-Security"] = f"max-age={_HALF_A_YEAR}"
    return headers


@cache
def content_policy(leaflet_cdn: str, tile_url: str) -> str:
    """Our own files, the tiles, and of the CDN Leaflet's folder alone: it serves anybody's code."""
    leaflet = _source(leaflet_cdn, with_folder=True)
    sources: dict[str, list[str | None]] = {
        "default-src": ["'self'"],
        "script-src": ["'self'", leaflet],
        "style-src": ["'self'", leaflet],
        "img-src": ["'self'", "data:", leaflet, _source(tile_url)],
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
    }
    return "; ".join(" ".join(filter(None, [name, *given])) for name, given in sources.items())


def _source(url: str, with_folder: bool = False) -> str | None:
    """`https://{s}.tiles.example/{z}` is `https://*.tiles.example`. A path of ours needs none."""
    found = _SERVER.match(url)
    if found is None:
        return None
    server = found[1].removeprefix("//") + ("*." if found["varying"] else "") + found["host"]
    return server + url[found.end() :].rstrip("/") + "/" if with_folder else server
