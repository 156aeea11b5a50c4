"""How large input may be. Each limit is far above real use; `docs/limits.md` lists them."""

from collections.abc import Sized
from dataclasses import dataclass
from typing import Any

from solvers.errors import InputError

MB = 1_000_000


@dataclass(frozen=True)
class Limit:
    """Call `check`, or annotate a list or a mapping: `Annotated[tuple[Order, ...], ORDERS]`."""

    most: int
    what: str

    def __str__(self) -> str:
        return f"{self._figure(self.most)} {self.what}"

    def check(self, amount: float, place: str = "") -> None:
        if amount > self.most:
            raise InputError(place, f"{self._figure(amount)} is over the limit of {self}")

    def exceeded(self, place: str = "") -> InputError:
        """The error for input that was not read to its end, so that its size is unknown."""
        return InputError(place, f"is over the limit of {self}")

    def _figure(self, amount: float) -> str:
        return f"{amount:,.0f}" if amount < 10**18 else "a huge number"

    def __get_pydantic_core_schema__(self, kind: Any, handler: Any) -> Any:
        from pydantic_core import core_schema  # here, so that a confined reader starts quickly

        return core_schema.no_info_before_validator_function(self._count_first, handler(kind))

    def _count_first(self, items: object) -> object:
        if isinstance(items, Sized) and not isinstance(items, str):
            self.check(len(items))
        return items


class Size(Limit):
    """A limit in bytes."""

    def _figure(self, amount: float) -> str:
        if amount < MB:
            return f"{-(-amount // 1000):.0f} kB"
        return f"{-(-amount // MB):,.0f} MB" if amount < 10**18 else "a huge size"


# Routing
ORDERS = Limit(10_000, "orders in a day")
VEHICLES = Limit(2_000, "vehicles")
DRIVERS = Limit(4_000, "drivers")
LOCATIONS = Limit(12_000, "locations")
TRAVEL_CELLS = Limit(150_000_000, "trips between two locations, over all travel profiles")
PROFILES = Limit(100, "travel profiles")
WINDOWS = Limit(100, "time windows in one list")
BREAKS = Limit(10, "breaks for a vehicle")
UNITS = Limit(32, "units of load")
CUSTOMERS = Limit(250_000, "customers")
LOCALITIES = Limit(2_000_000, "localities in a list")

# The lab
SAMPLES = Limit(5_000, "samples")
STEPS = Limit(200, "steps")
STATIONS = Limit(200, "stations")
MOVES = Limit(500_000, "moves (samples times steps)")

# Roads
ROAD_POINTS = Limit(50_000_000, "points along the roads of an extract")
JUNCTION_ROADS = Limit(100, "roads that meet in one junction")

# Runs
RUN_SECONDS = Limit(86_400, "seconds for a run")
WORKERS = Limit(256, "workers for a run")
QUEUE = Limit(100, "runs that wait")

# Requests and files
UPLOAD = Size(100 * MB, "for an upload")
SIGN_IN = Size(16_000, "for signing in")
EXTRACT = Size(2_000 * MB, "for a road extract")
UNPACKED_EXTRACT = Size(4_000 * MB, "for an unpacked road extract")
FILE = Size(1_000 * MB, "for a file on the command line")
UNPACKED = Size(400 * MB, "for the unpacked content of a file")
ZIP_MEMBERS = Limit(10_000, "files in a zip file")
READING_MEMORY = Size(1_500 * MB, "of memory to read a workbook")
READING_SECONDS = Limit(60, "seconds to read a workbook")
COLUMNS = Limit(1_000, "columns in a sheet")
CELL_LENGTH = Limit(32_767, "characters in a cell")
FORM_FIELDS = Limit(20_000, "fields in a form")
ROWS = Limit(500_000, "rows in a sheet")
CELLS = Limit(10_000_000, "cells in a file, with the empty ones between them")
LINES = Limit(1_000_000, "lines in a benchmark file")
NESTING = Limit(32, "levels of nesting")
JSON_PARTS = Limit(2_000_000, "objects and lists in a JSON document")
JSON_TEXTS = Limit(10_000_000, "keys and texts in a JSON document")


def check_travel(locations: int, profiles: int) -> None:
    """Call before making travel tables, which grow with the square of the locations."""
    LOCATIONS.check(locations, "locations")
    PROFILES.check(profiles, "travel")
    TRAVEL_CELLS.check(locations**2 * profiles, "locations")
