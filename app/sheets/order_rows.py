"""What an order sheet changes: its orders, and the customers that it brings along."""

from difflib import SequenceMatcher
from functools import cached_property
from re import findall

from app.notation.ids import IdMatcher
from app.notation.text import fold
from app.orders import ties
from app.places.area import km_between
from app.places.localities import locality_key, postcode_key
from app.records.schemas import ADDRESS, Values
from app.sheets.draft import Draft
from app.sheets.entries import Entry
from app.sheets.positions import points_of
from app.sheets.route_rows import stage_routes

_PLACE = (*ADDRESS, "lat", "lon")
_SAME_PLACE_KM = 0.2


def stage_orders(draft: Draft, entries: list[Entry]) -> None:
    stage, recipients = draft.orders, _Recipients(draft)
    area = draft.customer_area(entries)
    stage.identify(entries)
    for entry in entries:
        draft.positions.screen(entry, area)
        if draft.options.date and not entry.values.get("date"):
            entry.values["date"] = draft.options.date
        try:
            recipients.resolve(entry)
        except ValueError as error:
            stage.fail(entry, "customer", str(error))
        if order := stage.checked(entry):
            if (old := stage.stored.get(order["id"])) and old["date"] != order["date"]:
                message = f"an order with this id is stored for {old['date']}, and will be moved"
                draft.findings.warning(entry.row, "id", message)
            stage.put(entry.row, order)
    _check_ties(draft)
    new = [order for key, order in stage.staged.items() if key not in stage.stored]
    if new and not any(order["kg"] or order["m3"] or order["pickup_kg"] for order in new):
        draft.findings.warning(None, None, "no new order has a weight or a volume")
    stage_routes(draft, entries)


def _check_ties(draft: Draft) -> None:
    stage, in_sheet = draft.orders, IdMatcher(draft.orders.staged)
    for order in stage.staged.values():
        meant = []
        for typed in order["after"] or ():
            found = in_sheet.candidates(typed) + stage.matcher.candidates(typed)
            meant.append(found[0] if len(set(found)) == 1 else typed)
        order["after"] = list(dict.fromkeys(meant)) or None
    if not draft.findings.has_errors:  # or an order that is refused would count as missing
        for fault in ties.faults(draft.source, stage.staged):
            draft.findings.error(stage.rows[fault.order], fault.field, fault.cause)


class _Recipients:
    """Finds each order's customer, or makes one from the address in the order's row."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._stage = draft.customers

    @cached_property
    def _by_name(self) -> dict[str, list[str]]:
        names: dict[str, list[str]] = {}
        for identifier, customer in self._stage.stored.items():
            names.setdefault(fold(customer["name"] or ""), []).append(identifier)
        return names

    def resolve(self, entry: Entry) -> None:
        values = entry.values
        place = {name: values[name] for name in _PLACE if values.get(name) is not None}
        typed = values.get("customer") or values.get("name") or _describe(place)
        if not typed or "customer" in entry.failed:
            return
        identifier = self._find(typed, place, entry.row)
        if identifier is None:
            if not place:
                hint = "" if self._stage.stored else "; import the customers first"
                raise ValueError(f'there is no customer "{typed}"{hint}')
            identifier = typed
            self._add(entry, {"id": typed, "name": values.get("name"), **place})
        elif (customer := self._stage.current(identifier)) and _is_elsewhere(place, customer):
            identifier = self._other_site(entry, customer, place)
        elif customer and customer["lat"] is None and "lat" in place:
            self._add(entry, customer | place)
        values["customer"] = identifier

    def _find(self, typed: str, place: Values, row: int) -> str | None:
        if typed in self._stage.staged:
            return typed
        if found := self._stage.match(typed, row, "customer"):
            return found
        named = self._by_name.get(fold(typed) or typed, [])
        named = [key for key in named if not _is_elsewhere(place, self._stage.stored[key])] or named
        if len(named) > 1:
            raise ValueError(f'{len(named)} customers are named "{typed}"; give the id')
        if named:
            self._draft.findings.note(row, None, "the customer is found by name")
        return named[0] if named else None

    def _other_site(self, entry: Entry, customer: Values, place: Values) -> str:
        """A second delivery address becomes a customer of its own, with the first one's rules."""
        nowhere = dict.fromkeys(_PLACE) | {"approximate": False}
        for label in (_describe(place), _describe({k: place.get(k) for k in ("lat", "lon")})):
            identifier = f"{customer['id']} / {label}"
            site = self._stage.current(identifier)
            if site is None:
                message = f'"{customer["id"]}" is elsewhere, so this address becomes "{identifier}"'
                self._draft.findings.warning(entry.row, None, message)
                self._add(entry, customer | nowhere | place | {"id": identifier})
            if site is None or not _is_elsewhere(place, site):
                break
        return identifier

    def _add(self, entry: Entry, values: Values) -> None:
        if site := self._stage.checked(Entry(entry.row, values, entry.failed & set(_PLACE))):
            self._stage.staged.pop(site["id"], None)
            self._stage.put(
                entry.row, self._draft.positions.place(entry.row, site, None, "customer")
            )


def _describe(place: Values) -> str:
    town = " ".join(filter(None, [place.get("postcode"), place.get("locality")]))
    address = ", ".join(filter(None, [place.get("address"), town]))
    return address or "".join(f"{lat:.5f}, {lon:.5f}" for lat, lon in points_of([place]))


def _is_elsewhere(place: Values, customer: Values) -> bool:
    """Whether an order's address is another than the customer's, and not just another spelling."""
    points = points_of([place, customer])
    if len(points) == 2 and not customer["approximate"]:
        return km_between(*points) > _SAME_PLACE_KM
    for name, key in (("postcode", postcode_key), ("locality", locality_key)):
        if place.get(name) and customer[name]:
            if key(place[name]) != key(customer[name]):
                return True
            break
    if not (place.get("address") and customer["address"]):
        return False
    one, other = fold(place["address"]), fold(customer["address"])
    same_number = findall(r"\d+", one) == findall(r"\d+", other)
    return not same_number or SequenceMatcher(None, one, other).ratio() < 0.8
