"""The positions in a sheet: missing ones are filled in, and unlikely ones are pointed out."""

from collections.abc import Iterable

from app.places.area import Area, Point
from app.places.localities import Gazetteer
from app.records.schemas import ADDRESS, Values
from app.sheets.entries import Entry
from app.sheets.findings import Findings

_NEAR_ITS_LOCALITY_KM = 30


def points_of(records: Iterable[Values]) -> list[Point]:
    points = ((record.get("lat"), record.get("lon")) for record in records)
    return [(lat, lon) for lat, lon in points if lat is not None and lon is not None]


class Positions:
    def __init__(self, gazetteer: Gazetteer, swap: bool, findings: Findings) -> None:
        self.looks_swapped = 0
        self._gazetteer = gazetteer
        self._swap = swap
        self._findings = findings

    def screen(self, entry: Entry, area: Area, column: str = "lat") -> None:
        """Judge the coordinates as typed. Empty ones leave the stored position as it is."""
        values = entry.values
        if not values.get("lat") and not values.get("lon"):
            for name in ("lat", "lon", "approximate"):
                values.pop(name, None)
        if not (points := points_of([values])):
            return
        point, rest = points[0], "the rest"
        if isinstance(town := self._gazetteer.locate(dict.fromkeys(ADDRESS) | values), tuple):
            near_town = Area([town], _NEAR_ITS_LOCALITY_KM)
            if near_town.is_far(point):
                area, rest = near_town, "its locality"
        if area.looks_swapped(point) or abs(point[0]) > 90 >= abs(point[1]):
            self._turn_round(entry, column)
        elif area.is_far(point):
            self._findings.warning(
                entry.row, column, f"lies {area.km_to(point):,.0f} km from {rest}"
            )

    def _turn_round(self, entry: Entry, column: str) -> None:
        self.looks_swapped += 1
        if self._swap:
            entry.values |= {"lat": entry.values["lon"], "lon": entry.values["lat"]}
            self._findings.note(entry.row, column, "latitude and longitude are swapped, as asked")
        else:
            message = "latitude and longitude look swapped; the swap option turns them round"
            self._findings.warning(entry.row, column, message)

    def place(self, row: int, site: Values, old: Values | None, noun: str) -> Values:
        if site["lat"] is not None:
            if old and old["postcode"] and _moved_without_its_position(old, site):
                message = "the postcode changes but the position does not; check it on the map"
                self._findings.warning(row, None, message)
            return site
        if isinstance(cause := self._gazetteer.locate(site), str):
            self._findings.warning(row, None, f"the {noun} has no position yet: {cause}")
        else:
            self._findings.note(row, None, f"the {noun} is placed by its locality, approximately")
        return self._gazetteer.place(site)


def _moved_without_its_position(old: Values, new: Values) -> bool:
    return bool(
        new["postcode"] not in (None, old["postcode"]) and points_of([old]) == points_of([new])
    )
