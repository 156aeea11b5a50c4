from sqlalchemy import select
from sqlalchemy.orm import Session

from app import preferences
from app.fleet.models import Vehicle
from app.fleet.types import VehicleTypes
from app.notation.text import some_of
from app.rules.schemas import Rules
from solvers.errors import InputError

_KEY = "rules"

NO_OWN_RESTS = "our own rest rules are not set yet; set them under Fleet, Rules"


def load_rules(session: Session) -> Rules:
    return preferences.load(session, _KEY, Rules)


def save_rules(session: Session, rules: Rules) -> None:
    """A type that has left the fleet since does not stand in the way of other changes."""
    fleet = session.scalars(select(Vehicle).order_by(Vehicle.id)).all()
    types, accepted = VehicleTypes(fleet), load_rules(session).named_types
    for name, recurring in (("no_driving", rules.no_driving), ("speeds", rules.speeds)):
        for number, rule in enumerate(recurring):
            types.require(set(rule.types or ()) - accepted, f"{name}[{number}].types")
    bound = [vehicle.id for vehicle in fleet if vehicle.rest_rules == "own"]
    if bound and not rules.has_own_rests:
        cause = f"is required while vehicles follow our own rules: {some_of(bound)}"
        raise InputError("driving_limit", cause)
    preferences.save(session, _KEY, rules)


def forget_rules(session: Session) -> None:
    preferences.forget(session, _KEY)
