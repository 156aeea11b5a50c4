"""What a fleet sheet changes: its vehicles, and the depots that they name."""

from itertools import count

from app.notation.ids import loose
from app.places.area import Area
from app.sheets.draft import Draft
from app.sheets.entries import Entry
from app.sheets.positions import points_of

_PREFIX = "depot_"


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
        if site := draft.depots.checked(depot):
            old = draft.depots.stored.get(site["id"])
            draft.depots.put(depot.row, draft.positions.place(depot.row, site, old, "depot"))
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
    active = [name for name, depot in known.items() if not depot["retired"]]
    for entry in entries:
        if not (vehicle := draft.vehicles.checked(entry)):
            continue
        if vehicle["depot"] is None and len(active) == 1:
            vehicle["depot"] = active[0]
        elif vehicle["depot"] is None:
            draft.findings.warning(entry.row, None, "the vehicle has no depot yet")
        if vehicle["payload_kg"] < 50:
            draft.findings.warning(entry.row, "payload_kg", "is under 50 kg; is it in tonnes?")
        draft.vehicles.put(entry.row, vehicle)
