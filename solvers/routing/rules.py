"""The optional parts of a problem document, one for each rule beyond the core."""

from typing import Annotated

from pydantic import Field

from solvers import limits
from solvers.documents import Document
from solvers.routing.quantities import Amount, Load, Name, Window, Windows

SLOWEST = 0.05
"""The least share of the usual speed, also where periods overlap."""


class Reloading(Document):
    """Lets a vehicle make several trips. It leaves its pickups there and loads the next trip."""

    location: Name | None = Field(None, description="Null: the vehicle's start.")
    duration: Amount = 0
    max_trips: Annotated[int, Field(ge=1, le=1000)] | None = None


class PassingPoint(Document):
    """A place that a vehicle calls at whenever it is used, such as a weighbridge."""

    location: Name
    duration: Amount = 0
    window: Window | None = None


class Allowance(Document):
    """How far a rule may be stretched, and the price of an hour, or of a unit of load."""

    max: Amount
    price: Amount = 0


class Driver(Document):
    """Drives one vehicle a day, on a route that lies in the shift and touches no absence."""

    id: Name
    name: str | None = None
    types: Annotated[tuple[Name, ...] | None, limits.VEHICLES] = Field(
        None, description="The vehicle types allowed. Null: all."
    )
    shift: Window | None = None
    absences: Windows = ()
    max_work: Amount | None = None
    max_driving: Amount | None = None


class Precedence(Document):
    """Two orders that one vehicle serves in this order, or that are both left out."""

    first: Name
    then: Name
    load: Load = Field(default_factory=dict, description="Carried from the first to the second.")


class SpeedPeriod(Document):
    """Vehicles drive at `factor` times their usual speed. Overlapping periods multiply."""

    window: Window
    factor: float = Field(ge=SLOWEST, le=3)
    types: Annotated[tuple[Name, ...] | None, limits.VEHICLES] = Field(
        None, description="The vehicle types concerned. Null: all."
    )


class Balancing(Document):
    """The search adds `weight` times the square of each route's hours of work to the cost."""

    weight: Annotated[Amount, Field(gt=0, le=1e6)] = 10
