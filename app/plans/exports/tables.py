"""CSV with a row for each order, and a workbook that adds the routes and their breaks."""

from collections.abc import Iterator

from app.plans.draft import Draft
from app.plans.rounds import Call, Round, Units, left_out, rounds
from app.spreadsheets import Cell, Table, csv_file, xlsx_file
from solvers.routing.plan import Rest


def to_csv(draft: Draft) -> bytes:
    return csv_file(_stops(draft))


def to_xlsx(draft: Draft) -> bytes:
    fleet, units = rounds(draft), Units.of(draft.problem)
    routes, breaks = _routes(fleet, units, _load_units(draft)), _breaks(fleet, units)
    return xlsx_file({"Stops": _stops(draft), "Routes": list(routes), "Breaks": list(breaks)})


def _load_units(draft: Draft) -> list[str]:
    loads = (load for order in draft.problem.orders for load in (order.delivery, order.pickup))
    return list(dict.fromkeys(unit for load in loads for unit in load))


def _stops(draft: Draft) -> Table:
    """The orders left out come last, with no vehicle."""
    units, loads = Units.of(draft.problem), _load_units(draft)
    heading = ["vehicle", "stop", "order", "customer", "name", "address", "lat", "lon", "hours"]
    heading += ["arrival", "start", "end", "leg_km", *loads, *(f"pickup_{u}" for u in loads)]

    def row(vehicle: str | None, call: Call) -> list[Cell]:
        order, place, visit = call.order, call.place, call.visit
        timing: list[Cell] = [None] * 4
        if visit:
            timing = [*map(units.clock, (visit.arrival, visit.start, visit.end))]
            timing.append(round(visit.leg_distance / units.kilometre, 3))
        return [
            *(vehicle, call.number, order.id, place.id, place.name, place.address),
            *(place.lat, place.lon, units.windows(order), *timing),
            *map(order.delivery.get, loads),
            *map(order.pickup.get, loads),
            *(order.notes, "; ".join(call.faults) or None),
        ]

    planned = [row(one.vehicle.id, call) for one in rounds(draft) for call in one.calls]
    return [[*heading, "notes", "warnings"], *planned, *(row(None, c) for c in left_out(draft))]


def _routes(fleet: list[Round], units: Units, loads: list[str]) -> Iterator[list[Cell]]:
    yield [
        "vehicle",
        "type",
        "stops",
        "start",
        "end",
        "km",
        "work_hours",
        "cost",
        *loads,
        "warnings",
    ]
    for one in fleet:
        route = one.route
        yield [
            *(route.vehicle, one.vehicle.type, len(one.calls)),
            *map(units.clock, (route.start, route.end)),
            round(route.distance / units.kilometre, 3),
            round(route.work / units.hour, 2),
            round(route.cost, 2),
            *map(route.load.get, loads),
            "; ".join(violation.message for violation in route.violations) or None,
        ]


def _breaks(fleet: list[Round], units: Units) -> Iterator[list[Cell]]:
    yield ["vehicle", "break", "start", "end"]
    for one in fleet:
        for rest in one.stops:
            if isinstance(rest, Rest):
                yield [one.vehicle.id, rest.id, units.clock(rest.start), units.clock(rest.end)]
