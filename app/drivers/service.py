from sqlalchemy import select
from sqlalchemy.orm import Session

from app.drivers.models import Driver
from app.drivers.schemas import DriverFields
from app.fleet.service import whole_fleet
from app.fleet.types import VehicleTypes
from app.records.schemas import Values
from app.records.store import Store
from solvers import limits


def _licensed(session: Session, driver: Values) -> Values:
    """A type that has left the fleet since does not stand in the way of other changes."""
    old = session.get(Driver, driver["id"])
    added = set(driver["vehicle_types"] or ()).difference((old and old.vehicle_types) or ())
    VehicleTypes(whole_fleet(session)).require(sorted(added), "vehicle_types")
    return driver


drivers = Store(
    "driver",
    Driver,
    DriverFields,
    sorts={"id": Driver.id, "name": Driver.search_text, "shift": Driver.shift},
    complete=_licensed,
    limit=limits.DRIVERS,
)


def staff(session: Session) -> list[Driver]:
    """All who are not retired, whether or not they work on a given day."""
    return list(session.scalars(select(Driver).where(~Driver.retired).order_by(Driver.id)))
