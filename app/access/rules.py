"""The least role for each address. A route that is not named here is closed to strangers."""

from app.access.visitor import Role

READING = ("GET", "HEAD")

_FILES = ("/static/", "/leaflet/", "/swagger/")
_OPEN = ("/api/v1/health", "/api/v1/session", "/login", "/logout")
_ONES_OWN = ("/api/v1/me/", "/api/v1/tokens")
_ADMIN = ("/accounts", "/api/v1/accounts", "/api/v1/travel/osrm")


def least_role(method: str, path: str) -> Role | None:
    """None if anybody may ask."""
    if path in _OPEN or path.startswith(_FILES):
        return None
    if path.startswith(_ADMIN):
        return "admin"
    return "viewer" if method in READING or path.startswith(_ONES_OWN) else "dispatcher"
