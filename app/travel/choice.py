"""The choice of a source for new plans, and its settings."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from app import preferences
from app.access.visitor import Visitor
from app.errors import ConflictError, UpstreamError
from app.fleet.models import Depot
from app.travel import cache, networks
from app.travel.schemas import TravelSettings
from solvers.errors import InputError
from solvers.roads import Osrm, OsrmError, fill_travel
from solvers.roads.travel import OSRM_LABEL
from solvers.routing.problem import Location, Problem

_KEY = "travel"
_ADDRESSES = ("osrm_url", "osrm_urls")
_CHECK_SECONDS = 5


def load_settings(session: Session) -> TravelSettings:
    return preferences.load(session, _KEY, TravelSettings)


def settings_for(session: Session, visitor: Visitor) -> TravelSettings:
    settings = load_settings(session)
    return settings if visitor.has("admin") else settings.without_passwords()


def change_settings(session: Session, visitor: Visitor, wanted: TravelSettings) -> None:
    """The server calls the OSRM addresses, so others than an admin send them back as they are."""
    if not visitor.has("admin"):
        stored = load_settings(session)
        shown = stored.without_passwords()
        for key in _ADDRESSES:
            if getattr(wanted, key) != getattr(shown, key):
                visitor.require("admin", key)
        wanted = wanted.model_copy(update=stored.model_dump(include=set(_ADDRESSES)))
    if wanted.source == "network" and networks.find(session) is None:
        raise InputError("source", "upload an extract before choosing the built-in network")
    preferences.save(session, _KEY, wanted)
    cache.clear(session)


def remove_network(session: Session) -> None:
    if load_settings(session).source == "network":
        raise ConflictError("New plans use this network. Choose another source and save first.")
    networks.remove(session)


def check_osrm(session: Session, url: str) -> list[str]:
    """What is doubtful about a server's answer for the depots."""
    placed = session.scalars(select(Depot).where(Depot.lat.is_not(None), ~Depot.retired))
    depots = Problem(locations=tuple(Location(id=d.id, lat=d.lat, lon=d.lon) for d in placed))
    server = Osrm(url, timeout=_CHECK_SECONDS, attempts=1)
    try:
        if not depots.locations:
            server.table([(0, 0)])
        return list(fill_travel(depots, {"default": server}, OSRM_LABEL).travel_warnings)
    except OsrmError as error:
        raise UpstreamError(str(error)) from None
