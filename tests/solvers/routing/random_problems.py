"""Seeded random problems that mix every rule."""

import random

from solvers.routing import Problem, Tour
from tests.solvers.routing.builders import HOUR, MINUTE, rest


def random_problem(seed, orders=9, further=()):
    """Each rule is on or off for the whole problem. Times are coarse, so that ties are common.

    `further` names the rules beyond the core that may be drawn.
    """
    rng = random.Random(seed)
    rules = (
        "windows", "two_windows", "breaks", "max_work", "max_driving", "max_distance", "hourly",
        "pickups", "volume", "lists", "priorities", "gaps", "depots", "shifts", "profiles",
    )  # fmt: skip
    on = {rule for rule in rules if rng.random() < 0.5}
    places = [f"P{n}" for n in range(orders)]
    fleet = [_random_vehicle(rng, on, f"V{n}", places) for n in range(2 + orders // 6)]
    fleet.append(fleet[0] | {"id": "twin"})
    problem = {
        "locations": [{"id": place} for place in places],
        "vehicles": fleet,
        "orders": [_random_order(rng, on, f"O{n}", places, fleet) for n in range(orders)],
        "travel": {name: _random_travel(rng, on, orders) for name in ("default", "slow")},
    }
    for add_rule in further:
        if rng.random() < 0.4:
            add_rule(rng, problem)
    return Problem.parse(problem)


def random_tours(problem, rng, count):
    """Short tours that are often feasible, with any driver, reloads and tied orders."""
    for _ in range(count):
        vehicle, orders = (
            rng.choice(problem.vehicles),
            rng.sample(problem.orders, rng.randint(1, 4)),
        )
        if rng.random() < 0.7:
            orders.sort(key=lambda order: order.windows or ())
        names = [order.id for order in orders]
        for link in problem.precedences * 2:
            if {link.first, link.then} & set(names) and rng.random() < 0.9:
                names = list(dict.fromkeys([*names, link.first, link.then]))
        tour = Tour(vehicle=vehicle.id, orders=tuple(names))
        if vehicle.reloading:
            tour = tour.with_reloads(_some(rng, range(len(names)), 0.4))
        if problem.drivers and not vehicle.hired:
            tour = tour.model_copy(update={"driver": rng.choice(problem.drivers).id})
        yield tour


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


def _some(rng, items, share=0.6):
    return [item for item in items if rng.random() < share]


def _hours(rng, longest=4):
    begins = rng.randrange(5 * HOUR, 17 * HOUR, 15 * MINUTE)
    return [begins, begins + rng.randint(1, 4 * longest) * 15 * MINUTE]


def _place(rng, problem):
    return rng.choice(problem["locations"])["id"]


def reloading(rng, problem):
    for vehicle in _some(rng, problem["vehicles"], 0.8):
        vehicle["capacity"] = vehicle["capacity"] | {"kg": rng.randint(5, 9) / 10}
        vehicle["reloading"] = {
            "location": rng.choice([None, _place(rng, problem)]),
            "duration": rng.choice([0, 20 * MINUTE]),
            "max_trips": rng.choice([None, 2]),
        }


def releases(rng, problem):
    for order in _some(rng, problem["orders"], 0.4):
        order["release"] = rng.randint(12, 24) * HOUR // 2


def rest_rules(rng, problem):
    strict = {
        "driving": {"limit": 90 * MINUTE, "rest": 45 * MINUTE, "split": [15 * MINUTE, 30 * MINUTE]},
        "work": {"limit": 2 * HOUR, "rest": 15 * MINUTE},
        "daily_pauses": [
            {"work": 2 * HOUR, "total": 30 * MINUTE},
            {"work": 4 * HOUR, "total": HOUR},
        ],
    }
    short = {"driving": {"limit": HOUR, "rest": HOUR, "enough": 30 * MINUTE}}
    for vehicle in problem["vehicles"]:
        vehicle["rest_rules"] = rng.choice(["eu", "swiss", "thesis", strict, strict, short])


def no_driving(rng, problem):
    for vehicle in _some(rng, problem["vehicles"]):
        vehicle["no_driving"] = [[0, 6 * HOUR], _hours(rng, 1)]


def speeds(rng, problem):
    problem["speeds"] = [
        {"window": _hours(rng), "factor": rng.choice([0.5, 0.8, 1.25])} for _ in range(3)
    ]


def drivers(rng, problem):
    for vehicle in problem["vehicles"]:
        vehicle |= {"type": rng.choice(["van", "truck"]), "hired": rng.random() < 0.15}
    problem["drivers"] = [
        {
            "id": f"D{number}",
            "types": rng.choice([None, ["van"], ["truck"]]),
            "shift": rng.choice([None, [7 * HOUR, 16 * HOUR], [10 * HOUR, 22 * HOUR]]),
            "absences": rng.choice([[], [_hours(rng, 2)]]),
            "max_work": rng.choice([None, 6 * HOUR]),
        }
        for number in range(len(problem["vehicles"]) - 1)
    ]


def allowances(rng, problem):
    for order in _some(rng, problem["orders"]):
        order["lateness"] = {"max": rng.choice([15, 90]) * MINUTE, "price": rng.choice([0, 60])}
    for vehicle in _some(rng, problem["vehicles"]):
        vehicle["overtime"] = {"max": HOUR, "price": rng.choice([0, 45])}
    for vehicle in _some(rng, problem["vehicles"]):
        vehicle["overload"] = {"kg": {"max": 0.3, "price": rng.choice([0, 100])}}


def positions(rng, problem):
    for order in _some(rng, problem["orders"], 0.25):
        order["position"] = rng.choice(["first", "last"])


def carriers(rng, problem):
    for order in _some(rng, problem["orders"]):
        order["carrier_price"] = rng.randint(0, 80)


def precedences(rng, problem):
    a, b, c, d, e = (order["id"] for order in rng.sample(problem["orders"], 5))
    problem["precedences"] = [
        {"first": a, "then": b, "load": {"kg": 0.2}},
        {"first": c, "then": d},
        {"first": rng.choice([c, d]), "then": e, "load": {"kg": 0.1}},
    ]


def passing_points(rng, problem):
    for vehicle in _some(rng, problem["vehicles"]):
        vehicle["via"] = [
            {"location": _place(rng, problem), "duration": 5 * MINUTE, "window": window}
            for window in rng.choice([[None], [None, [9 * HOUR, 15 * HOUR]]])
        ]


def balancing(rng, problem):
    problem["balance"] = {"weight": rng.choice([1, 10])}


FOR_EVERY_METHOD = (releases, rest_rules, no_driving, speeds, drivers, allowances, positions)
ALL_RULES = (*FOR_EVERY_METHOD, reloading, carriers, precedences, passing_points, balancing)
