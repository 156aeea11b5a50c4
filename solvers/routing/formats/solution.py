"""Plans as files: our plan document, and CVRPLIB's solution text."""

import re
from collections.abc import Container, Iterator
from typing import Annotated

from pydantic import ConfigDict, Field

from solvers import limits
from solvers.documents import Document
from solvers.errors import InputError
from solvers.routing.formats.screening import lines_of
from solvers.routing.plan import Halt, HaltKind, Plan, Route, Tour, Visit
from solvers.routing.problem import Problem, Vehicle
from solvers.routing.quantities import Amount, plain
from solvers.texts import parse_json

_ROUTE_LINE = re.compile(r"\s*route\s*+#?\s*(\d{1,9})\s*:(.*)", re.IGNORECASE)


class _Stated(Document):
    """The part of a plan document that can be checked; the rest is worked out again."""

    model_config = ConfigDict(extra="ignore")


class StatedStop(_Stated):
    order: str | None = None
    halt: HaltKind | None = None
    rest: str | None = Field(None, alias="break")
    kind: str = "window"
    start: Amount | None = None
    end: Amount | None = None


class StatedRoute(_Stated):
    vehicle: str
    driver: str | None = None
    start: Amount | None = None
    stops: list[StatedStop]

    @property
    def tour(self) -> Tour:
        orders: list[str] = []
        halts: list[tuple[int, HaltKind]] = []
        for stop in self.stops:
            if stop.order is not None:
                orders.append(stop.order)
            elif stop.halt is not None:
                halts.append((len(orders), stop.halt))
        return Tour(
            vehicle=self.vehicle, driver=self.driver, orders=tuple(orders), halts=tuple(halts)
        )


class _Plan(_Stated):
    routes: Annotated[list[StatedRoute], limits.VEHICLES]


def read_routes(text: str, problem: Problem) -> list[StatedRoute]:
    """The routes of a plan document, or of a solution file, which states no times."""
    if text.lstrip().startswith(("{", "[")):
        return _Plan.parse(parse_json(text)).routes
    return _read_solution(text, problem)


def write_solution(problem: Problem, plan: Plan) -> str:
    """Route k is vehicle k, so a mixed fleet's idle vehicles get empty lines."""
    numbers = _order_numbers(problem)
    driven = {route.vehicle: route for route in plan.routes}
    routes = [list(_words(driven.get(v.id), v, numbers)) for v in problem.vehicles]
    while routes and not routes[-1]:
        routes.pop()
    lines = [" ".join([f"Route #{number}:", *route]) for number, route in enumerate(routes, 1)]
    return "\n".join([*lines, f"Cost {plain(round(plan.cost, 6))}", ""])


def _words(route: Route | None, vehicle: Vehicle, numbers: dict[str, str]) -> Iterator[str]:
    for stop in route.stops if route else ():
        if isinstance(stop, Visit):
            yield numbers[stop.order]
        elif isinstance(stop, Halt):
            yield _halt_words(vehicle, numbers.values())[stop.halt]


def _halt_words(vehicle: Vehicle, taken: Container[str]) -> dict[HaltKind, str]:
    """A reload is written as its depot's number, unless that could be taken for an order."""
    depot = vehicle.reload_location if vehicle.reload_location.isdecimal() else "0"
    return {"reload": "reload" if depot in taken else depot, "via": "via"}


def _read_solution(text: str, problem: Problem) -> list[StatedRoute]:
    known = {number: StatedStop(order=order) for order, number in _order_numbers(problem).items()}
    routes: list[StatedRoute] = []
    for line_number, line in enumerate(lines_of(text), 1):
        place = f"line {line_number}"
        if match := _ROUTE_LINE.fullmatch(line):
            vehicle, stops = int(match[1]), match[2].split()
            if not 1 <= vehicle <= len(problem.vehicles):
                raise InputError(place, f"the problem has {len(problem.vehicles)} vehicles")
            limits.LOCATIONS.check(len(stops), place)
            limits.VEHICLES.check(len(routes) + 1, place)
            routes.append(_read_route(problem.vehicles[vehicle - 1], stops, known, place))
        elif re.match(r"\s*route\b", line, re.IGNORECASE):
            raise InputError(place, 'expected a route such as "Route #1: 4 2 7"')
    if not routes and "cost" not in text.lower():
        raise InputError("", "is neither a plan document nor a solution with `Route #1:` lines")
    return routes


def _read_route(
    vehicle: Vehicle, words: list[str], known: dict[str, StatedStop], place: str
) -> StatedRoute:
    allowed = {"reload": vehicle.reloading, "via": vehicle.via}
    halts = {w: StatedStop(halt=k) for k, w in _halt_words(vehicle, known).items() if allowed[k]}
    if unknown := [word for word in words if word not in known and word not in halts]:
        raise InputError(place, f'there is no customer "{unknown[0]}"')
    return StatedRoute(vehicle=vehicle.id, stops=[known.get(word) or halts[word] for word in words])


def _order_numbers(problem: Problem) -> dict[str, str]:
    """A benchmark's orders are named by number already; others count from 1."""
    if all(order.id.isdecimal() for order in problem.orders):
        return {order.id: order.id for order in problem.orders}
    return {order.id: str(number) for number, order in enumerate(problem.orders, 1)}
