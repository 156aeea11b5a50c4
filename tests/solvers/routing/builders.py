"""Problems small enough to work by hand."""

import os
from pathlib import Path

import pytest

from solvers.routing import Options, Problem, Tour, evaluate, solve

METHODS = ["auto", "insertion", "tabu", "ruin", "memory"]
MINUTE, HOUR = 60, 3600


def at(clock):
    hours, minutes = clock.split(":")
    return int(hours) * HOUR + int(minutes) * MINUTE


def between(opens, closes):
    return [at(opens), at(closes)]


def rest(name, opens, closes, minutes):
    return {"id": name, "window": between(opens, closes), "duration": minutes * MINUTE}


def on_a_road(places, orders, vehicles=({},), roads=None, **keys):
    """Places at so many km from the depot on one road, driven at a km a minute.

    An order's id names its place by its first letter. `roads` overrides single legs.
    """
    places = {"depot": 0, **places}
    km = [
        [(roads or {}).get((a, b), abs(x - y)) for b, y in places.items()]
        for a, x in places.items()
    ]

    def table(factor):
        return [[None if cell is None else cell * factor for cell in row] for row in km]

    return Problem.parse(
        {
            "locations": [{"id": name} for name in places],
            "vehicles": [{"id": f"V{n}", "start": "depot", **v} for n, v in enumerate(vehicles, 1)],
            "orders": [{"id": name, "location": name[0], **o} for name, o in orders.items()],
            "travel": {"default": {"distance": table(1000), "duration": table(MINUTE)}},
            **keys,
        }
    )


def route_of(problem, *orders, **tour):
    return evaluate(problem, [Tour(vehicle="V1", orders=orders, **tour)]).routes[0]


def broken(route):
    return [(v.code, v.order, v.amount) for v in route.violations]


def quick(problem, method="auto", start=(), **options):
    options = {"iterations": 2000, "workers": 1} | options
    return solve(problem, Options(method=method, **options), start=start)


def orders_by_vehicle(plan):
    return {route.vehicle: route.orders for route in plan.routes}


def left_out(plan):
    return {entry.order: [reason.code for reason in entry.reasons] for entry in plan.unassigned}


def shared_data(path):
    if "TOURNEE_DATA" not in os.environ:
        pytest.skip("TOURNEE_DATA does not name the folder of benchmark data")
    return Path(os.environ["TOURNEE_DATA"], path)
