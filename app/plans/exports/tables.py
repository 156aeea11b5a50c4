"""CSV with a row for each order, and a workbook that adds routes, breaks, halts and the carrier."""

from collections.abc import Iterable, Iterator

from app.plans.draft import Draft
from app.plans.rounds import Call, Pause, Round, Rounds, name_of
from app.plans.units import Units
from app.spreadsheets import Cell, csv_file, xlsx_file

Rows = Iterator[list[Cell]]


def to_csv(draft: Draft) -> bytes:
    return csv_file(list(_Tables(draft).stops()))


def to_xlsx(draft: Draft) -> bytes:
    tables = _Tables(draft)
    always = {"Stops": tables.stops(), "Routes": tables.routes(), "Breaks": tables.breaks()}
    seldom = {"Halts": list(tables.halts()), "Carrier": list(tables.carrier())}
    filled = {name: rows for name, rows in seldom.items() if len(rows) > 1}
    return xlsx_file({name: list(rows) for name, rows in always.items()} | filled)


class _Tables:
    def __init__(self, draft: Draft) -> None:
        self._rounds, self._units = Rounds(draft), Units.of(draft.problem)
        loads = (load for order in draft.problem.orders for load in (order.delivery, order.pickup))
        self._loads = list(dict.fromkeys(unit for load in loads for unit in load))

    def stops(self) -> Rows:
        """The orders handed over, and then those left out, come last and have no vehicle."""
        yield [
            *("vehicle", "stop", "order", "customer", "name", "address", "lat", "lon", "hours"),
            *("arrival", "start", "end", "leg_km", *self._goods_heading(), "notes", "warnings"),
            *("driver", "trip", "allowances", "carrier_price"),
        ]
        yield from (self._stop(call, one) for one in self._rounds.driven for call in one.calls)
        yield from map(self._stop, [*self._rounds.handed_over, *self._rounds.left_out])

    def routes(self) -> Rows:
        units = self._units
        yield [
            *("vehicle", "type", "stops", "start", "end", "km", "work_hours", "cost"),
            *(*self._loads, "warnings", "driver", "hired", "trips", "allowances", "allowance_cost"),
        ]
        for one in self._rounds.driven:
            route = one.route
            yield [
                *(route.vehicle, one.vehicle.type, len(one.calls)),
                *map(units.clock, (route.start, route.end)),
                round(route.distance / units.kilometre, 3),
                round(route.work / units.hour, 2),
                round(route.cost, 2),
                *map(one.load.get, self._loads),
                _joined(violation.message for violation in route.violations),
                *(one.driver, "yes" if one.vehicle.hired else None, len(one.trips)),
                _joined(concession.message for concession in route.concessions),
                round(sum(concession.cost for concession in route.concessions), 2) or None,
            ]

    def breaks(self) -> Rows:
        yield ["vehicle", "break", "start", "end"]
        for one in self._rounds.driven:
            for rest in (stop.rest for stop in one.stops if isinstance(stop, Pause)):
                yield [one.vehicle.id, rest.id, *map(self._units.clock, (rest.start, rest.end))]

    def halts(self) -> Rows:
        yield ["vehicle", "halt", "place", "trip", "start", "end", "leg_km"]
        for one in self._rounds.driven:
            for stop in one.stopovers:
                halt = stop.halt
                yield [
                    *(one.vehicle.id, halt.halt, name_of(stop.place), stop.trip),
                    *map(self._units.clock, (halt.start, halt.end)),
                    round(halt.leg_distance / self._units.kilometre, 3),
                ]

    def carrier(self) -> Rows:
        yield ["order", "name", "address", "hours", *self._goods_heading(), "notes", "price"]
        for call in self._rounds.handed_over:
            order = call.order
            yield [
                *(order.id, call.name, call.place.address, self._units.windows(order)),
                *(*self._goods(call), order.notes, call.price),
            ]

    def _stop(self, call: Call, one: Round | None = None) -> list[Cell]:
        units, order, place, visit = self._units, call.order, call.place, call.visit
        timing: list[Cell] = [None] * 4
        if visit:
            timing = [*map(units.clock, (visit.arrival, visit.start, visit.end))]
            timing.append(round(visit.leg_distance / units.kilometre, 3))
        vehicle, driver = (one.vehicle.id, one.driver) if one else (None, None)
        return [
            *(vehicle, call.number, order.id, place.id, place.name, place.address),
            *(place.lat, place.lon, units.windows(order), *timing, *self._goods(call)),
            *(order.notes, _joined(call.faults)),
            *(driver, call.trip, _joined(call.allowances), call.price),
        ]

    def _goods_heading(self) -> list[str]:
        return [*self._loads, *(f"pickup_{unit}" for unit in self._loads)]

    def _goods(self, call: Call) -> list[Cell]:
        order = call.order
        return [load.get(unit) for load in (order.delivery, order.pickup) for unit in self._loads]


def _joined(messages: Iterable[str]) -> str | None:
    return "; ".join(messages) or None
