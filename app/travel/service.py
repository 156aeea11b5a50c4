"""Travel as the rest of the application sees it: tables for a problem, and lines for routes."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import pairwise

from sqlalchemy.orm import Session

from app.travel import networks, sources
from app.travel.cache import CachedSource
from app.travel.choice import load_settings
from app.travel.schemas import Background, RouteLegs
from solvers import limits
from solvers.errors import InputError
from solvers.roads import fill_travel
from solvers.roads.outline import outline
from solvers.roads.source import Leg
from solvers.roads.travel import NETWORK_LABEL, OSRM_LABEL, network_label
from solvers.routing.plan import Rest, Route, Visit
from solvers.routing.problem import Problem
from solvers.routing.travel import estimate_travel

CREDIT = "Roads © OpenStreetMap contributors"


def with_travel(
    session: Session, problem: Problem, on_progress: Callable[[float, str], None] | None = None
) -> Problem:
    """The problem with travel from the chosen source, unless it has its own.

    An exception from `on_progress` ends the work. The cache is written last: commit soon after.
    """
    if problem.travel is not None:
        return problem
    settings = load_settings(session)
    if settings.source == "estimate":
        estimate = estimate_travel(problem.locations, settings.detour, settings.speed_kmh)
        travel = {vehicle.profile: estimate for vehicle in problem.vehicles}
        return problem.model_copy(update={"travel": travel, "travel_source": "estimate"})
    if settings.source == "osrm":
        label, chosen = OSRM_LABEL, sources.on_osrm(session, settings, problem.vehicles)
    else:
        shortest = settings.paths == "shortest"
        name, chosen = sources.on_network(session, settings, problem.vehicles, shortest)
        label = network_label(name, shortest)
    profiles = sources.name_profiles(problem.vehicles, chosen)
    limits.check_travel(len(problem.locations), len(profiles))
    fleet = [v.model_copy(update={"profile": profiles[chosen[v.id]]}) for v in problem.vehicles]
    problem = fill_travel(
        problem.model_copy(update={"vehicles": tuple(fleet)}),
        {profile: source for source, profile in profiles.items()},
        label,
        (lambda share: on_progress(share, "travel")) if on_progress else None,
    )
    for source in profiles:
        source.save()
    return problem


def route_legs(session: Session, problem: Problem, routes: Sequence[Route]) -> RouteLegs:
    """A line for each leg of each route: on the roads if the problem's travel came from there."""
    legs = _legs(problem, routes)
    straight = {vehicle: [list(leg) for leg in own] for vehicle, own in legs.items()}
    try:
        chosen = _sources_of(session, problem)
        if not chosen:
            return RouteLegs(legs=straight, on_roads=False)
        wanted: dict[CachedSource, list[Leg]] = defaultdict(list)
        for vehicle, own in legs.items():
            wanted[chosen[vehicle]] += own
        found = {s: dict(zip(own, s.lines(own), strict=True)) for s, own in wanted.items()}
    except InputError as error:
        notice = f"Routes are drawn as straight lines. {error}"
        return RouteLegs(legs=straight, on_roads=False, notice=notice)
    # Each line runs on to the doors, so that a route is unbroken and a far snap shows.
    lines = {
        vehicle: [[a, *((a != b and found[chosen[vehicle]][a, b]) or ()), b] for a, b in own]
        for vehicle, own in legs.items()
    }
    roadless = any(line is None for own in found.values() for line in own.values())
    note = "Legs without a road are drawn as straight lines." if roadless else None
    return RouteLegs(legs=lines, on_roads=True, notice=note, credit=CREDIT)


def background(session: Session, bounds: tuple[float, float, float, float]) -> Background:
    stored = networks.find(session)
    if stored is None:
        return Background()
    motorways, main, other, side = outline(networks.load(stored), bounds)
    return Background(
        motorways=motorways, main_roads=main, other_roads=other, side_streets=side, credit=CREDIT
    )


def _sources_of(session: Session, problem: Problem) -> sources.Sources:
    """The kind of source that a problem's label names, whichever is chosen for new plans."""
    label, settings = problem.travel_source or "", load_settings(session)
    if any(location.lat is None for location in problem.locations):
        return {}
    if label == OSRM_LABEL:
        return sources.on_osrm(session, settings, problem.vehicles)
    if label.startswith(NETWORK_LABEL):
        shortest = label.endswith("shortest)")
        return sources.on_network(session, settings, problem.vehicles, shortest)[1]
    return {}


def _legs(problem: Problem, routes: Sequence[Route]) -> dict[str, list[Leg]]:
    """A route that passes a location without a position has none."""
    positions = {
        place.id: (north, east)
        for place in problem.locations
        for north, east in [(place.y, place.x), (place.lat, place.lon)]
        if north is not None and east is not None
    }
    location = {order.id: order.location for order in problem.orders}
    vehicles = {vehicle.id: vehicle for vehicle in problem.vehicles}
    legs = {}
    for route in routes:
        vehicle = vehicles[route.vehicle]
        calls = [stop for stop in route.stops if not isinstance(stop, Rest)]
        stops = [vehicle.start]
        stops += [location[c.order] if isinstance(c, Visit) else c.location for c in calls]
        stops += [vehicle.end] if vehicle.end else []
        placed = all(stop in positions for stop in stops)
        legs[vehicle.id] = list(pairwise(positions[stop] for stop in stops)) if placed else []
    return legs
