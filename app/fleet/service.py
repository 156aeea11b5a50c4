import datetime as dt

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.errors import ConflictError
from app.fleet.models import Depot, Vehicle
from app.fleet.schemas import DepotFields, VehicleFields
from app.notation.dates import falls_in
from app.notation.text import some_of
from app.places.localities import placed
from app.records.schemas import Values
from app.records.store import Store
from solvers.documents import suggestion
from solvers.errors import InputError


def only_depot(session: Session) -> str | None:
    active = session.scalars(select(Depot.id).where(~Depot.retired).limit(2)).all()
    return active[0] if len(active) == 1 else None


def _based(session: Session, vehicle: Values) -> Values:
    if (depot := vehicle["depot"]) and not session.get(Depot, depot):
        raise InputError(
            "depot", f'there is no depot "{depot}"{suggestion(depot, depots.ids(session))}'
        )
    return vehicle | {"depot": depot or only_depot(session)}


depots = Store(
    "depot",
    Depot,
    DepotFields,
    sorts={"id": Depot.search_text, "postcode": Depot.postcode, "locality": Depot.locality},
    complete=placed,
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
)


def delete_depot(session: Session, identifier: str) -> None:
    if based := list(session.scalars(select(Vehicle.id).where(Vehicle.depot == identifier))):
        raise ConflictError(f'"{identifier}" is the depot of {some_of(based)}. Move them first.')
    depots.delete(session, identifier)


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
