"""When a customer is open, and to which vehicles."""

import datetime as dt
import re
from collections.abc import Sequence

from app.customers.models import Customer
from app.customers.schemas import WEEKDAY_FIELDS
from app.fleet.models import Vehicle
from app.notation.dates import falls_in
from app.notation.hours import Span, read_hours
from app.notation.ids import IdMatcher
from app.notation.seasons import read_seasons
from app.notation.text import fold


def hours_on(customer: Customer, day: dt.date, default: str) -> tuple[Span, ...]:
    """A closed date comes first, then a season, the weekday, the usual hours and the default."""
    if customer.retired or falls_in(day, customer.closed_dates):
        return ()
    usual = read_hours(
        getattr(customer, WEEKDAY_FIELDS[day.weekday()]) or customer.hours or default
    )
    weekday_is_closed = not usual and getattr(customer, WEEKDAY_FIELDS[day.weekday()])
    for season in read_seasons(customer.seasons or ""):
        # Summer hours do not open a closed Sunday, unless they name it.
        if season.covers(day) and (season.weekdays or not weekday_is_closed):
            return season.hours
    return usual


class Access:
    """Turns the names on customers' lists into vehicles."""

    def __init__(self, fleet: Sequence[Vehicle]) -> None:
        self._ids = IdMatcher(vehicle.id for vehicle in fleet)
        self._by_type: dict[str, set[str]] = {}
        for vehicle in fleet:
            if vehicle.type:
                self._by_type.setdefault(fold(vehicle.type), set()).add(vehicle.id)

    def vehicles(self, name: str) -> set[str]:
        """A name that is unknown may be several: "T01 T03", "T01/T03"."""
        if found := self._named(name):
            return found
        parts = [self._named(part) for part in re.split(r"[ /+.]+", name)]
        return set().union(*parts) if all(parts) else set()

    def _named(self, name: str) -> set[str]:
        candidates = self._ids.candidates(name)
        return self._by_type.get(fold(name), set()).union(
            candidates if len(candidates) == 1 else ()
        )

    def allowed(self, customer: Customer) -> set[str] | None:
        if customer.allowed_vehicles is None:
            return None
        return {vehicle for name in customer.allowed_vehicles for vehicle in self.vehicles(name)}
