"""All that one file would change."""

import datetime as dt
from functools import cached_property

from sqlalchemy.orm import Session

from app.customers.service import customers
from app.drivers.service import drivers
from app.fleet.models import Vehicle
from app.fleet.service import depots, vehicles
from app.orders.service import orders, require_room
from app.places.area import Area
from app.places.localities import Gazetteer
from app.rules.schemas import Rules
from app.rules.service import load_rules
from app.sheets.entries import Entry
from app.sheets.findings import Findings
from app.sheets.positions import Positions, points_of
from app.sheets.schemas import ImportOptions, SheetName
from app.sheets.staging import Stage
from solvers.errors import InputError
from solvers.routing.plan import Tour


class Draft:
    """With `afresh`, the file is set against no records at all, as it is to replace the demo."""

    def __init__(
        self, session: Session, sheet: SheetName, options: ImportOptions, *, afresh: bool
    ) -> None:
        self.options = options
        self.afresh = afresh
        self.findings = Findings()
        self.source = source = None if afresh else session
        depot_prefix = "" if sheet == "depots" else "depot_"
        self.depots = Stage(depots, source, self.findings, prefix=depot_prefix)
        self.vehicles = Stage(vehicles, source, self.findings)
        self.drivers = Stage(drivers, source, self.findings)
        self.customers = Stage(customers, source, self.findings)
        self.orders = Stage(orders, source, self.findings)
        self.positions = Positions(Gazetteer(session), options.swap, self.findings)
        self.tours: dict[dt.date, list[Tour]] = {}

    @property
    def stages(self) -> tuple[Stage, ...]:
        """Each after those that it refers to."""
        return self.depots, self.vehicles, self.drivers, self.customers, self.orders

    @cached_property
    def fleet(self) -> list[Vehicle]:
        """As stored, before the file."""
        return [Vehicle(**values) for values in self.vehicles.stored.values()]

    @cached_property
    def rules(self) -> Rules:
        return load_rules(self.source) if self.source else Rules()

    def require_room(self) -> None:
        try:
            for stage in self.stages:
                added = sum(identifier not in stage.stored for identifier in stage.staged)
                stage.store.require_room(self.source, added)
            require_room(self.source, self.orders.staged)
        except InputError as error:
            self.findings.error(None, None, error.cause)

    def customer_area(self, entries: list[Entry]) -> Area:
        points = points_of([*self.customers.stored.values(), *(entry.values for entry in entries)])
        return Area.around(points_of(self.depots.stored.values()), points)
