"""The columns of the sheets. Forms read their fields with the same readers."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

from app.customers.schemas import WEEKDAY_FIELDS
from app.customers.service import customers
from app.drivers.service import drivers
from app.fleet.service import depots, vehicles
from app.notation import numbers
from app.notation.dates import WEEKDAY_NAMES
from app.notation.numbers import Measure
from app.orders.service import orders
from app.records.store import Store
from app.sheets import cells, rule_cells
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
    return [replace(column, exported="never") for column in columns]


def _further(*columns: Column) -> list[Column]:
    return [replace(column, exported="if used") for column in columns]


_SITE = (
    Column("address", "Street"),
    Column("postcode", "Postcode", cells.postcode),
    Column("locality", "Locality"),
    Column("lat", "Latitude", cells.latitude),
    Column("lon", "Longitude", cells.longitude),
)
_SITE_IN_PARTS = _read_only(
    Column("house_number", "House number"),
    Column("position", "Latitude and longitude", cells.position),
)
_IN_PARTS = _read_only(
    *_SITE_IN_PARTS,
    Column("opens", "Open from", cells.time_of_day),
    Column("closes", "Open until", cells.time_of_day),
    Column("reopens", "Open again from", cells.time_of_day),
    Column("recloses", "Open again until", cells.time_of_day),
)
_SHIFT_IN_PARTS = _read_only(
    Column("shift_start", "Shift from", cells.time_of_day),
    Column("shift_end", "Shift until", cells.time_of_day),
)
_LATENESS = _further(
    Column("lateness_min", "Allowed lateness (min)", numbers.MINUTES),
    Column("lateness_price", "Price of an hour late", numbers.RATE),
)
_NOTES = Column("notes", "Notes")
_APPROXIMATE = Column("approximate", "Approximate position", cells.yes_or_no, "if used")
_RETIRED = Column("retired", "Retired", cells.yes_or_no, "if used")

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
        _APPROXIMATE,
        _RETIRED,
        *_LATENESS,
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
        _RETIRED,
        Column("depot_address", "Depot street", exported="if used"),
        Column("depot_postcode", "Depot postcode", cells.postcode, "if used"),
        Column("depot_locality", "Depot locality", exported="if used"),
        *_further(
            Column("hired", "Hired", cells.yes_or_no),
            Column("max_trips", "Most trips", numbers.COUNT),
            Column("reload_min", "Reloading (min)", numbers.MINUTES),
            Column("reload_depot", "Reloads at", cells.identifier),
            Column("rest_rules", "Rest rules", rule_cells.rest_rules),
            Column("via", "Passing points"),
            Column("overtime_min", "Allowed overtime (min)", numbers.MINUTES),
            Column("overtime_price", "Price of an hour of overtime", numbers.RATE),
            Column("overload_percent", "Allowed overload (%)", rule_cells.PERCENT),
            Column("overload_price", "Price of a tonne of overload", numbers.MONEY),
        ),
        *_SHIFT_IN_PARTS,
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
        *_further(
            Column("ready_at", "Goods ready at", cells.time_of_day),
            Column("first_or_last", "First or last stop", rule_cells.first_or_last),
            Column("after", "Comes after", rule_cells.order_ids),
            Column("carried_kg", "Carried weight (kg)", numbers.WEIGHT),
            Column("carried_m3", "Carried volume (m³)", numbers.VOLUME),
            Column("carrier_price", "Carrier's price", numbers.MONEY),
            Column("no_carrier", "Never by carrier", cells.yes_or_no),
        ),
        *_LATENESS,
        *_read_only(Column("name", "Customer name"), *_SITE),
        *_IN_PARTS,
        Column("vehicle", "Vehicle", cells.identifier, "never"),
        Column("sequence", "Sequence", numbers.COUNT, "never"),
    ),
)
DRIVERS = Sheet(
    "drivers",
    drivers,
    (
        Column("id", "Driver id", cells.identifier),
        Column("name", "Name"),
        Column("vehicle_types", "Vehicle types", cells.vehicle_names),
        Column("shift", "Shift"),
        Column("working_days", "Working days"),
        Column("absences", "Absences", rule_cells.absences),
        Column("max_work", "Most work", cells.duration),
        Column("max_driving", "Most driving", cells.duration),
        _RETIRED,
        *_SHIFT_IN_PARTS,
    ),
)
DEPOTS = Sheet(
    "depots",
    depots,
    (
        Column("id", "Depot", cells.identifier),
        *_SITE,
        Column("passing_point", "Only a passing point", cells.yes_or_no),
        _APPROXIMATE,
        _RETIRED,
        *_SITE_IN_PARTS,
    ),
)
SHEETS: dict[SheetName, Sheet] = {
    sheet.name: sheet for sheet in (CUSTOMERS, FLEET, ORDERS, DRIVERS, DEPOTS)
}
"""Of two sheets that fit a file equally well, the earlier is taken."""
