"""Which source serves which vehicle."""

from collections.abc import Sequence
from functools import partial

from sqlalchemy.orm import Session

from app.travel import networks
from app.travel.cache import CachedSource
from app.travel.schemas import TravelSettings, standard_size
from solvers.errors import InputError
from solvers.roads import Osrm
from solvers.routing.problem import Vehicle

Sources = dict[str, CachedSource]
"""By vehicle id. Vehicles that travel alike share one."""


def on_network(
    session: Session, settings: TravelSettings, vehicles: Sequence[Vehicle], shortest: bool
) -> tuple[str, Sources]:
    """The network's name, and the sources."""
    stored = networks.find(session)
    if stored is None:
        raise InputError("", "There is no road network. Upload an extract on the Travel page.")
    sizes = {v.id: settings.size_of(v.type, v.capacity.get("kg")) for v in vehicles}
    shared = {
        size: CachedSource(
            session,
            repr((stored.digest, size, settings.speeds, shortest)),
            partial(networks.router, stored, size, settings.speeds, shortest),
        )
        for size in set(sizes.values())
    }
    return stored.summary["name"], {vehicle: shared[size] for vehicle, size in sizes.items()}


def on_osrm(session: Session, settings: TravelSettings, vehicles: Sequence[Vehicle]) -> Sources:
    shared: dict[str, CachedSource] = {}
    sources = {}
    for vehicle in vehicles:
        url = settings.osrm_urls.get(vehicle.type or "", settings.osrm_url)
        if url is None:
            cause = f"No OSRM server is set for {vehicle.id}. Give its address on the Travel page."
            raise InputError("", cause)
        sources[vehicle.id] = shared.setdefault(url, CachedSource(session, url, partial(Osrm, url)))
    return sources


def name_profiles(vehicles: Sequence[Vehicle], sources: Sources) -> dict[CachedSource, str]:
    """A name of its own for each source, made of the types that it serves."""
    types: dict[CachedSource, dict[str, None]] = {}
    for vehicle in vehicles:
        name = vehicle.type or standard_size(None, vehicle.capacity.get("kg"))
        types.setdefault(sources[vehicle.id], {})[name] = None
    names: dict[CachedSource, str] = {}
    for number, (source, served) in enumerate(types.items(), 1):
        name = " or ".join(served)
        names[source] = f"{name} ({number})" if name in names.values() else name
    return names
