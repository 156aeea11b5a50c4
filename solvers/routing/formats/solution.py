"""Plans as files: our plan document, and CVRPLIB's solution text."""

import re

from pydantic import ConfigDict, Field

from solvers.documents import Document
from solvers.errors import InputError
from solvers.routing.formats.screening import lines_of
from solvers.routing.plan import Plan, Tour
from solvers.routing.problem import Problem
from solvers.routing.quantities import Amount, plain
from solvers.texts import parse_json

_ROUTE_LINE = re.compile(r"\s*route\s*+#?\s*(\d{1,9})\s*:(.*)", re.IGNORECASE)


class _Stated(Document):
    """The part of a plan document that can be checked; the rest is worked out again."""

    model_config = ConfigDict(extra="ignore")


class StatedStop(_Stated):
    order: str | None = None
    rest: str | None = Field(None, alias="break")
    start: Amount | None = None


class StatedRoute(_Stated):
    vehicle: str
    start: Amount | None = None
    stops: list[StatedStop]

    @property
    def tour(self) -> Tour:
        orders = tuple(stop.order for stop in self.stops if stop.order is not None)
        return Tour(vehicle=self.vehicle, orders=orders)


class _Plan(_Stated):
    routes: list[StatedRoute]


def read_routes(text: str, problem: Problem) -> list[StatedRoute]:
    """The routes of a plan document, or of a solution file, which states no times."""
    if text.lstrip().startswith(("{", "[")):
        return _Plan.parse(parse_json(text)).routes
    return _read_solution(text, problem)


def write_solution(problem: Problem, plan: Plan) -> str:
    """Route k is vehicle k, so a mixed fleet's idle vehicles get empty lines."""
    numbers = _order_numbers(problem)
    orders = {route.vehicle: route.orders for route in plan.routes}
    routes = [orders.get(vehicle.id, ()) for vehicle in problem.vehicles]
    while routes and not routes[-1]:
        routes.pop()
    lines = [
        " ".join([f"Route #{number}:", *(numbers[order] for order in route)])
        for number, route in enumerate(routes, 1)
    ]
    return "\n".join([*lines, f"Cost {plain(round(plan.cost, 6))}", ""])


def _read_solution(text: str, problem: Problem) -> list[StatedRoute]:
    names = {number: order for order, number in _order_numbers(problem).items()}
    routes = []
    for line_number, line in enumerate(lines_of(text), 1):
        place = f"line {line_number}"
        if match := _ROUTE_LINE.fullmatch(line):
            vehicle, stops = int(match[1]), match[2].split()
            if not 1 <= vehicle <= len(problem.vehicles):
                raise InputError(place, f"the problem has {len(problem.vehicles)} vehicles")
            if unknown := [stop for stop in stops if stop not in names]:
                raise InputError(place, f'there is no customer "{unknown[0]}"')
            orders = [StatedStop(order=names[stop]) for stop in stops]
            routes.append(StatedRoute(vehicle=problem.vehicles[vehicle - 1].id, stops=orders))
        elif re.match(r"\s*route\b", line, re.IGNORECASE):
            raise InputError(place, 'expected a route such as "Route #1: 4 2 7"')
    if not routes and "cost" not in text.lower():
        raise InputError("", "is neither a plan document nor a solution with `Route #1:` lines")
    return routes


def _order_numbers(problem: Problem) -> dict[str, str]:
    """A benchmark's orders are named by number already; others count from 1."""
    if all(order.id.isdecimal() for order in problem.orders):
        return {order.id: order.id for order in problem.orders}
    return {order.id: str(number) for number, order in enumerate(problem.orders, 1)}
