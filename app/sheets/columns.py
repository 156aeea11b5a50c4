"""The columns of the three sheets. Forms read their fields with the same readers."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from app.customers.schemas import WEEKDAY_FIELDS
from app.customers.service import customers
from app.fleet.service import vehicles
from app.notation import numbers
from app.notation.dates import WEEKDAY_NAMES
from app.notation.numbers import Measure
from app.orders.service import orders
from app.records.store import Store
from app.sheets import cells
from app.sheets.cells import Habits
from app.sheets.grid import Cell
from app.sheets.schemas import SheetName


@dataclass(frozen=True)
class Column:
    name: str
    label: str
    kind: Callable[[Cell, Habits], object] | Measure = cells.text
    exported: Literal["always", "if used", "never"] = "always"

    @cached_property
    def measure(self) -> Measure | None:
        return self.kind if isinstance(self.kind, Measure) else None

    @cached_property
    def units(self) -> set[str]:
        measure = numbers.MINUTES if self.kind is cells.duration else self.measure
        return set(measure.units) if measure else set()

    def read(self, cell: Cell, habits: Habits) -> object:
        if isinstance(self.kind, Measure):
            return self.kind.read(cell, habits.unit, habits.marks)
        return self.kind(cell, habits)

    def write(self, value: object) -> str:
        text = cells.write(value)
        return numbers.unmistakable(text) if text and self.measure else text


@dataclass(frozen=True, eq=False)
class Sheet:
    name: SheetName
    store: Store[Any, Any]
    columns: tuple[Column, ...]

    @cached_property
    def by_name(self) -> dict[str, Column]:
        return {column.name: column for column in self.columns}


def _read_only(*columns: Column) -> list[Column]:
    return [Column(column.name, column.label, column.kind, "never") for column in columns]


_SITE = (
    Column("address", "Street"),
    Column("postcode", "Postcode", cells.postcode),
    Column("locality", "Locality"),
    Column("lat", "Latitude", cells.latitude),
    Column("lon", "Longitude", cells.longitude),
)
_IN_PARTS = _read_only(
    Column("house_number", "House number"),
    Column("position", "Latitude and longitude", cells.position),
    Column("opens", "Open from", cells.time_of_day),
    Column("closes", "Open until", cells.time_of_day),
    Column("reopens", "Open again from", cells.time_of_day),
    Column("recloses", "Open again until", cells.time_of_day),
)
_NOTES = Column("notes", "Notes")

CUSTOMERS = Sheet(
    "customers",
    customers,
    (
        Column("id", "Customer id", cells.identifier),
        Column("name", "Name"),
        *_SITE,
        Column("hours", "Hours"),
        *(
            Column(field, f"Hours on {names.split()[0].title()}")
            for field, names in zip(WEEKDAY_FIELDS, WEEKDAY_NAMES, strict=True)
        ),
        Column("allowed_vehicles", "Allowed vehicles", cells.vehicle_names),
        Column("extra_access_min", "Extra access (min)", numbers.MINUTES),
        Column("extra_min_per_tonne", "Extra unloading (min/t)", numbers.MINUTES),
        _NOTES,
        Column("seasons", "Seasons", exported="if used"),
        Column("closed_dates", "Closed dates", cells.periods, "if used"),
        Column("approximate", "Approximate position", cells.yes_or_no, "if used"),
        Column("retired", "Retired", cells.yes_or_no, "if used"),
        *_IN_PARTS,
    ),
)
FLEET = Sheet(
    "fleet",
    vehicles,
    (
        Column("id", "Vehicle id", cells.identifier),
        Column("type", "Type"),
        Column("payload_kg", "Payload (kg)", numbers.PAYLOAD),
        Column("volume_m3", "Volume (m³)", numbers.VOLUME),
        Column("depot", "Depot", cells.identifier),
        Column("depot_lat", "Depot latitude", cells.latitude),
        Column("depot_lon", "Depot longitude", cells.longitude),
        Column("shift", "Shift"),
        Column("max_work", "Most work", cells.duration),
        Column("breaks", "Breaks"),
        Column("fixed_cost", "Fixed cost", numbers.MONEY),
        Column("cost_per_km", "Cost per km", numbers.RATE),
        Column("cost_per_hour", "Cost per hour", numbers.RATE, "if used"),
        Column("max_driving", "Most driving", cells.duration, "if used"),
        Column("max_km", "Longest route (km)", numbers.DISTANCE, "if used"),
        Column("out_of_service", "Out of service", cells.periods, "if used"),
        Column("retired", "Retired", cells.yes_or_no, "if used"),
        Column("depot_address", "Depot street", exported="if used"),
        Column("depot_postcode", "Depot postcode", cells.postcode, "if used"),
        Column("depot_locality", "Depot locality", exported="if used"),
        Column("shift_start", "Shift from", cells.time_of_day, "never"),
        Column("shift_end", "Shift until", cells.time_of_day, "never"),
    ),
)
ORDERS = Sheet(
    "orders",
    orders,
    (
        Column("id", "Order id", cells.identifier),
        Column("customer", "Customer id", cells.identifier),
        Column("date", "Date", cells.date),
        Column("kg", "Weight (kg)", numbers.WEIGHT),
        Column("m3", "Volume (m³)", numbers.VOLUME),
        Column("pickup_kg", "Pickup (kg)", numbers.WEIGHT),
        Column("priority", "Priority", cells.priority),
        Column("hours", "Hours"),
        _NOTES,
        Column("retired", "Cancelled", cells.yes_or_no, "if used"),
        *_read_only(Column("name", "Customer name"), *_SITE),
        *_IN_PARTS,
        Column("vehicle", "Vehicle", cells.identifier, "never"),
        Column("sequence", "Sequence", numbers.COUNT, "never"),
    ),
)
SHEETS: dict[SheetName, Sheet] = {sheet.name: sheet for sheet in (CUSTOMERS, FLEET, ORDERS)}
