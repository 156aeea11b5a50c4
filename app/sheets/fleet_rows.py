"""What a depot sheet changes, and a fleet sheet: its vehicles, and the depots that they name."""

from itertools import count

from app.fleet.passing_points import read_passings, write_passings
from app.fleet.service import PLACE_NOUNS
from app.notation.ids import IdMatcher, loose
from app.places.area import Area
from app.records.schemas import Values
from app.rules.service import NO_OWN_RESTS
from app.sheets.draft import Draft
from app.sheets.entries import Entry
from app.sheets.positions import points_of

_PREFIX = "depot_"


def stage_depots(draft: Draft, entries: list[Entry]) -> None:
    draft.depots.identify(entries)
    area = Area.around([], points_of(draft.customers.stored.values()))
    for entry in entries:
        draft.positions.screen(entry, area)
        _stage_depot(draft, entry)


def _stage_depot(draft: Draft, entry: Entry) -> None:
    if site := draft.depots.checked(entry):
        old = draft.depots.stored.get(site["id"])
        draft.depots.put(entry.row, draft.positions.place(entry.row, site, old, "depot"))


def stage_fleet(draft: Draft, entries: list[Entry]) -> None:
    draft.vehicles.identify(entries)
    area = Area.around([], points_of(draft.customers.stored.values()))
    depots: dict[str, Entry] = {}
    for entry in entries:
        given = {
            name.removeprefix(_PREFIX): value
            for name, value in entry.values.items()
            if name.startswith(_PREFIX) and value is not None
        }
        failed = {name.removeprefix(_PREFIX) for name in entry.failed if name.startswith(_PREFIX)}
        mention = Entry(entry.row, given, failed)
        draft.positions.screen(mention, area, "depot_lat")
        try:
            if name := _depot_name(draft, entry, mention, depots):
                entry.values["depot"] = name
                _merge(draft, depots.setdefault(name, Entry(entry.row, {"id": name})), mention)
        except ValueError as error:
            draft.vehicles.fail(entry, "depot", str(error))
    for depot in depots.values():
        _stage_depot(draft, depot)
    _stage_vehicles(draft, entries)


def _depot_name(draft: Draft, entry: Entry, mention: Entry, depots: dict[str, Entry]) -> str | None:
    """A depot with a position but no name is the one that is there, or a new one."""
    if typed := entry.values.get("depot"):
        in_sheet = next((name for name in depots if loose(name) == loose(typed)), typed)
        return draft.depots.match(typed, entry.row, "depot") or in_sheet
    if not mention.values:
        return None
    known = draft.depots.stored | {name: depot.values for name, depot in depots.items()}
    there = (name for name, site in known.items() if mention.values.items() <= site.items())
    numbered = ("Depot" if number == 1 else f"Depot {number}" for number in count(1))
    return next(there, None) or next(name for name in numbered if name not in known)


def _merge(draft: Draft, depot: Entry, mention: Entry) -> None:
    depot.failed |= mention.failed
    for name, value in mention.values.items():
        if depot.values.setdefault(name, value) != value:
            cause = f'differs from an earlier row for the depot "{depot.values["id"]}"'
            draft.findings.error(mention.row, _PREFIX + name, cause)


def _stage_vehicles(draft: Draft, entries: list[Entry]) -> None:
    known = draft.depots.stored | draft.depots.staged
    active = [
        name for name, depot in known.items() if not (depot["retired"] or depot["passing_point"])
    ]
    matcher = IdMatcher(known)
    for entry in entries:
        if not (vehicle := draft.vehicles.checked(entry)):
            continue
        if vehicle["depot"] is None and len(active) == 1:
            vehicle["depot"] = active[0]
        elif vehicle["depot"] is None:
            draft.findings.warning(entry.row, None, "the vehicle has no depot yet")
        if vehicle["payload_kg"] < 50:
            draft.findings.warning(entry.row, "payload_kg", "is under 50 kg; is it in tonnes?")
        _check_rules(draft, entry.row, vehicle, matcher)
        draft.vehicles.put(entry.row, vehicle)


def _check_rules(draft: Draft, row: int, vehicle: Values, depots: IdMatcher) -> None:
    """Also gives the places that the vehicle calls at the names under which they are stored."""

    def stored_name(column: str, typed: str) -> str:
        if len(found := depots.candidates(typed)) == 1:
            return found[0]
        cause = f'there is no {PLACE_NOUNS[column]} "{typed}"; add or import it under Depots first'
        draft.findings.error(row, column, cause)
        return typed

    if vehicle["reload_depot"]:
        vehicle["reload_depot"] = stored_name("reload_depot", vehicle["reload_depot"])
    if vehicle["via"]:
        passings = read_passings(vehicle["via"])
        named = (passing._replace(place=stored_name("via", passing.place)) for passing in passings)
        vehicle["via"] = write_passings(tuple(named))
    if vehicle["rest_rules"] == "own" and not draft.rules.has_own_rests:
        draft.findings.error(row, "rest_rules", NO_OWN_RESTS)
    if 0 < (vehicle["overload_percent"] or 0) < 1:
        message = "is under 1%; a cell that shows 5% holds 0.05, so format it as a number"
        draft.findings.warning(row, "overload_percent", message)
    if vehicle["max_trips"] == 1 and (vehicle["reload_min"] or vehicle["reload_depot"]):
        draft.findings.warning(row, None, "the vehicle reloads only if max_trips is 2 or more")
