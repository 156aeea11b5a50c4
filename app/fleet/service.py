import datetime as dt

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.errors import ConflictError
from app.fleet.models import Depot, Vehicle
from app.fleet.passing_points import read_passings
from app.fleet.schemas import DepotFields, VehicleFields
from app.notation.dates import falls_in
from app.notation.text import some_of
from app.places.localities import placed
from app.records.schemas import Values
from app.records.store import Store
from app.rules.service import NO_OWN_RESTS, load_rules
from solvers import limits
from solvers.documents import suggestion
from solvers.errors import InputError

Mention = tuple[str, str]

PLACE_NOUNS = {"depot": "depot", "reload_depot": "depot", "via": "passing point"}


def only_depot(session: Session) -> str | None:
    bases = select(Depot.id).where(~Depot.retired, ~Depot.passing_point)
    active = session.scalars(bases.limit(2)).all()
    return active[0] if len(active) == 1 else None


def depots_named(depot: str | None, reload_depot: str | None, via: str | None) -> list[Mention]:
    """Each depot that a vehicle needs, with the field that names it."""
    named = [("depot", depot), ("reload_depot", reload_depot)]
    named += [("via", passing.place) for passing in read_passings(via or "")]
    return [(field, name) for field, name in named if name]


def _based(session: Session, vehicle: Values) -> Values:
    for field, name in depots_named(vehicle["depot"], vehicle["reload_depot"], vehicle["via"]):
        if not session.get(Depot, name):
            hint = suggestion(name, depots.ids(session))
            raise InputError(field, f'there is no {PLACE_NOUNS[field]} "{name}"{hint}')
    if vehicle["rest_rules"] == "own" and not load_rules(session).has_own_rests:
        raise InputError("rest_rules", NO_OWN_RESTS)
    return vehicle | {"depot": vehicle["depot"] or only_depot(session)}


def _require_no_vehicles(session: Session, identifier: str) -> None:
    fleet = whole_fleet(session)
    if based := [vehicle.id for vehicle in fleet if vehicle.depot == identifier]:
        raise ConflictError(f'"{identifier}" is the depot of {some_of(based)}. Move them first.')
    calls = {v.id: {name for _, name in depots_named(None, v.reload_depot, v.via)} for v in fleet}
    if callers := [vehicle for vehicle, names in calls.items() if identifier in names]:
        raise ConflictError(
            f'"{identifier}" is a passing point or reloading depot of {some_of(callers)}. '
            "Change that first."
        )


depots = Store(
    "depot",
    Depot,
    DepotFields,
    sorts={"id": Depot.search_text, "postcode": Depot.postcode, "locality": Depot.locality},
    complete=placed,
    require_unused=_require_no_vehicles,
    limit=limits.LOCATIONS,
)
vehicles = Store(
    "vehicle",
    Vehicle,
    VehicleFields,
    sorts={
        name: getattr(Vehicle, name)
        for name in (
            "id",
            "type",
            "payload_kg",
            "volume_m3",
            "depot",
            "shift",
            "fixed_cost",
            "cost_per_km",
        )
    },
    complete=_based,
    limit=limits.VEHICLES,
)


def whole_fleet(session: Session) -> list[Vehicle]:
    return list(session.scalars(select(Vehicle).order_by(Vehicle.id)))


def in_service(session: Session, day: dt.date) -> list[tuple[Vehicle, Depot | None]]:
    """The vehicles that can go out on a day, each with its depot."""
    by_id = {depot.id: depot for depot in session.scalars(select(Depot))}
    default = only_depot(session) or ""
    based = ((vehicle, by_id.get(vehicle.depot or default)) for vehicle in whole_fleet(session))
    return [
        (vehicle, depot)
        for vehicle, depot in based
        if not (
            vehicle.retired or (depot and depot.retired) or falls_in(day, vehicle.out_of_service)
        )
    ]
