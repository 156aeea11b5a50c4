"""All the records of a day, and the routing problem that they make."""

import datetime as dt
from dataclasses import dataclass
from functools import cached_property

from pydantic import ValidationError

from app import display
from app.customers.models import Customer
from app.customers.rules import Access
from app.drivers.models import Driver
from app.drivers.problem import drivers_on
from app.errors import ConflictError
from app.fleet.models import Depot, Vehicle
from app.fleet.problem import as_vehicle, shift_of
from app.fleet.service import depots_named
from app.fleet.types import VehicleTypes
from app.notation.text import some_of
from app.orders.models import Order
from app.orders.problem import OrderMaker, precedences
from app.orders.schemas import DeliveryDefaults
from app.places.area import km_between
from app.records.models import Site
from app.rules import problem as company
from app.rules.schemas import Rules
from solvers import limits
from solvers.documents import describe_fault
from solvers.routing.problem import Location, Problem

Point = tuple[float, float]


@dataclass(frozen=True)
class DayRecords:
    date: dt.date
    orders: list[Order]
    in_service: list[tuple[Vehicle, Depot | None]]
    whole_fleet: list[Vehicle]
    depots: dict[str, Depot]
    staff: list[Driver]
    defaults: DeliveryDefaults
    rules: Rules

    def obstacles(self) -> list[str]:
        """Why the day cannot be planned at all.

        The services refuse to leave a reference dangling, but two changes at once still could.
        """
        used = [self.depots[name] for name in self._visitors if name in self.depots]
        gone = self._visitors.keys() - {depot.id for depot in used if not depot.retired}
        todays = {order.id for order in self.orders}
        faults = {
            "These vehicles have no depot": [v.id for v, depot in self.in_service if not depot],
            "These depots or passing points have no position": [
                depot.id for depot in used if depot.lat is None
            ],
            "These depots or passing points are out of use, but vehicles still call there": [
                f"{name} ({some_of(self._visitors[name])})" for name in sorted(gone)
            ],
            "These orders come after one that is not on this day": [
                order.id for order in self.orders if not todays.issuperset(order.after or ())
            ],
        }
        return [f"{cause}: {some_of(names)}." for cause, names in faults.items() if names]

    def problem(self) -> Problem:
        """A customer's location has the customer's id, and a depot's is `depot:` and its own."""
        limits.ORDERS.check(len(self.orders), "date")
        for obstacle in self.obstacles():
            raise ConflictError(obstacle, "date")
        try:
            return self._assemble()
        except ValidationError as error:  # past a limit that no single record passes
            raise describe_fault(error.errors()[0]) from None

    def _assemble(self) -> Problem:
        access, types = Access(self.whole_fleet), VehicleTypes(self.whole_fleet)
        shifts = {vehicle.id: shift_of(vehicle) for vehicle, _ in self.in_service}
        maker = OrderMaker(self.orders, shifts, self.defaults, self.rules)
        return Problem(
            name=display.day(self.date),
            locations=self._locations(),
            vehicles=tuple(
                as_vehicle(vehicle, depot.id, self.date, self.rules, self._location_of)
                for vehicle, depot in self.in_service
                if depot
            ),
            orders=tuple(
                maker.make(order, access.allowed(order.recipient), self._km_to(order.recipient))
                for order in self.orders
            ),
            drivers=drivers_on(self.date, self.staff, types, list(set(shifts.values()))),
            precedences=precedences(self.orders),
            speeds=company.speeds(self.rules, self.date, types),
            balance=company.balancing(self.rules),
        )

    @cached_property
    def _customers(self) -> dict[str, Customer]:
        return {order.customer: order.recipient for order in self.orders}

    @cached_property
    def _visitors(self) -> dict[str, list[str]]:
        """For each depot that the day needs, the vehicles that start, reload or call there."""
        visitors: dict[str, list[str]] = {}
        for vehicle, depot in self.in_service:
            reloading = vehicle.reload_depot if vehicle.max_trips > 1 else None
            for _, name in depots_named(depot.id if depot else None, reloading, vehicle.via):
                visitors.setdefault(name, []).append(vehicle.id)
        return visitors

    @cached_property
    def _bases(self) -> list[Point]:
        """The positions of the depots that goods leave from."""
        active = [d for d in self.depots.values() if not (d.retired or d.passing_point)]
        return list(filter(None, map(_point, active)))

    def _km_to(self, customer: Customer) -> float | None:
        if (point := _point(customer)) is None:
            return None
        return min((km_between(base, point) for base in self._bases), default=0)

    def _location_of(self, depot: str) -> str:
        key = f"depot:{depot}"
        while key in self._customers:
            key += "'"
        return key

    def _locations(self) -> tuple[Location, ...]:
        """A customer without a position is parked at a depot, and its orders are on hold."""
        sites: list[tuple[str, str, Site]] = [
            *((self._location_of(name), name, self.depots[name]) for name in self._visitors),
            *((key, customer.label, customer) for key, customer in self._customers.items()),
        ]
        parking = next(filter(None, (_point(site) for _, _, site in sites)), (0, 0))
        return tuple(
            Location(id=key, name=name, address=site.full_address or None, lat=lat, lon=lon)
            for key, name, site in sites
            for lat, lon in [_point(site) or parking]
        )


def _point(site: Site) -> Point | None:
    return None if site.lat is None or site.lon is None else (site.lat, site.lon)
