"""All that one file would change."""

import datetime as dt

from sqlalchemy.orm import Session

from app.customers.service import customers
from app.fleet.service import depots, vehicles
from app.orders.service import orders
from app.places.area import Area
from app.places.localities import Gazetteer
from app.sheets.entries import Entry
from app.sheets.findings import Findings
from app.sheets.positions import Positions, points_of
from app.sheets.schemas import ImportOptions
from app.sheets.staging import Stage
from solvers.routing.plan import Tour


class Draft:
    """With `afresh`, the file is set against no records at all, as it is to replace the demo."""

    def __init__(self, session: Session, options: ImportOptions, *, afresh: bool) -> None:
        self.options = options
        self.afresh = afresh
        self.findings = Findings()
        source = None if afresh else session
        self.depots = Stage(depots, source, self.findings, prefix="depot_")
        self.vehicles = Stage(vehicles, source, self.findings)
        self.customers = Stage(customers, source, self.findings)
        self.orders = Stage(orders, source, self.findings)
        self.positions = Positions(Gazetteer(session), options.swap, self.findings)
        self.tours: dict[dt.date, list[Tour]] = {}

    @property
    def stages(self) -> tuple[Stage, ...]:
        """Each after those that it refers to."""
        return self.depots, self.vehicles, self.customers, self.orders

    def customer_area(self, entries: list[Entry]) -> Area:
        points = points_of([*self.customers.stored.values(), *(entry.values for entry in entries)])
        return Area.around(points_of(self.depots.stored.values()), points)
