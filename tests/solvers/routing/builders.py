"""Problems small enough to work by hand, and random ones that mix every rule."""

import os
import random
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


def on_a_road(places, orders, vehicles=({},), roads=None):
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


def random_problem(seed, orders=9):
    """Each rule is on or off for the whole problem. Times are coarse, so that ties are common."""
    rng = random.Random(seed)
    rules = (
        "windows", "two_windows", "breaks", "max_work", "max_driving", "max_distance", "hourly",
        "pickups", "volume", "lists", "priorities", "gaps", "depots", "shifts", "profiles",
    )  # fmt: skip
    on = {rule for rule in rules if rng.random() < 0.5}
    places = [f"P{n}" for n in range(orders)]
    fleet = [_random_vehicle(rng, on, f"V{n}", places) for n in range(2 + orders // 6)]
    fleet.append(fleet[0] | {"id": "twin"})
    return Problem.parse(
        {
            "locations": [{"id": place} for place in places],
            "vehicles": fleet,
            "orders": [_random_order(rng, on, f"O{n}", places, fleet) for n in range(orders)],
            "travel": {name: _random_travel(rng, on, orders) for name in ("default", "slow")},
        }
    )


def _random_travel(rng, on, size):
    def table(step):
        return [
            [
                None if "gaps" in on and rng.random() < 0.06 else step * rng.randint(1, 16)
                for _ in range(size)
            ]
            for _ in range(size)
        ]

    return {"distance": table(3000), "duration": table(5 * MINUTE)}


def _random_vehicle(rng, on, name, places):
    vehicle = {"id": name, "start": "P0", "capacity": {"kg": rng.randint(8, 20) / 10}}
    breaks = [
        rest("morning", "07:30", rng.choice(["07:30", "08:00", "10:00"]), rng.choice([15, 30])),
        rest("lunch", "11:45", rng.choice(["12:00", "13:00"]), rng.choice([45, 90])),
        rest("tea", "13:00", "16:00", 15),
    ]
    options = {
        "volume": {"capacity": vehicle["capacity"] | {"m3": rng.randint(5, 12)}},
        "shifts": {"shift": [rng.randint(10, 17) * HOUR // 2, rng.randint(13, 20) * HOUR]},
        "breaks": {"breaks": [one for one in breaks if rng.random() < 0.7]},
        "max_work": {"max_work": rng.randint(6, 18) * HOUR // 2},
        "max_driving": {"max_driving": rng.randint(2, 5) * HOUR},
        "max_distance": {"max_distance": rng.randint(80, 200) * 1000},
        "hourly": {"cost_per_hour": rng.choice([0, 36]), "fixed_cost": rng.choice([0, 50])},
        "depots": {"start": rng.choice(places[:2]), "end": rng.choice([*places[:2], None])},
        "profiles": {"profile": rng.choice(["default", "slow"]), "cost_per_km": rng.randint(0, 2)},
    }
    for rule, keys in options.items():
        vehicle |= keys if rule in on else {}
    return vehicle


def _random_order(rng, on, name, places, fleet):
    order = {
        "id": name,
        "location": rng.choice(places),
        "delivery": {"kg": rng.randint(0, 5) / 10, "m3": rng.randint(0, 3)},
        "access_time": rng.choice([0, 10 * MINUTE]),
        "service_time": rng.randint(0, 9) * 5 * MINUTE,
    }
    if "windows" in on and rng.random() < 0.8:
        bounds = sorted(rng.sample(range(6 * HOUR, 18 * HOUR, 15 * MINUTE), 4))
        order["windows"] = [bounds[:2], bounds[2:]] if "two_windows" in on else [bounds[::2]]
    if "pickups" in on:
        order["pickup"] = {"kg": rng.randint(0, 6) / 10}
    if "lists" in on and rng.random() < 0.4:
        order["allowed_vehicles"] = [vehicle["id"] for vehicle in rng.sample(fleet, 2)]
    if "priorities" in on:
        order["priority"] = rng.randint(0, 3)
    return order
