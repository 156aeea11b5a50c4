"""The routes in an order sheet that has vehicle and sequence columns."""

import datetime as dt
from collections import defaultdict

from app.notation.dates import falls_in
from app.records.schemas import Values
from app.sheets.draft import Draft
from app.sheets.entries import Entry
from solvers.routing.plan import Tour


def stage_routes(draft: Draft, entries: list[Entry]) -> None:
    stops: dict[tuple[dt.date, str], list[tuple[float, int, str]]] = defaultdict(list)
    is_numbered = "sequence" in draft.findings.headers
    for entry in entries:
        order = draft.orders.staged.get(entry.values.get("id") or "")
        if (
            not (order and entry.values.get("vehicle"))
            or draft.orders.rows[order["id"]] != entry.row
        ):
            continue
        try:
            vehicle = _vehicle(draft, entry, order)
        except ValueError as error:
            draft.findings.error(entry.row, "vehicle", str(error))
            continue
        sequence = entry.values.get("sequence")
        if is_numbered and sequence is None:
            draft.findings.error(entry.row, "sequence", "is required for an order with a vehicle")
        stops[order["date"], vehicle].append((sequence or 0, entry.row, order["id"]))
    for (date, vehicle), route in sorted(stops.items()):
        if len({sequence for sequence, _, _ in route}) < len(route):
            message = (
                f"stops of {vehicle} without a number of their own follow the order of the rows"
            )
            draft.findings.warning(None, None, message)
        orders = tuple(order for _, _, order in sorted(route))
        draft.tours.setdefault(date, []).append(Tour(vehicle=vehicle, orders=orders))
    if is_numbered and "vehicle" not in draft.findings.headers:
        draft.findings.warning(None, "sequence", "is ignored, as there is no vehicle column")


def _vehicle(draft: Draft, entry: Entry, order: Values) -> str:
    typed = entry.values["vehicle"]
    found = draft.vehicles.match(typed, entry.row, "vehicle")
    if found is None:
        raise ValueError(f'there is no vehicle "{typed}"; import the fleet, or ignore this column')
    vehicle = draft.vehicles.stored[found]
    if vehicle["retired"] or falls_in(order["date"], vehicle["out_of_service"]):
        raise ValueError(f'"{found}" is not in service on {order["date"]}')
    if order["retired"]:
        raise ValueError("a cancelled order cannot be on a route")
    if (customer := draft.customers.current(order["customer"])) and customer["lat"] is None:
        raise ValueError("a customer needs a position to be on a route")
    return found
