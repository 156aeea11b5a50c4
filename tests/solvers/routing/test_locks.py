"""Starting from a given plan, with its pins, locks and fixed departures."""

import random

import pytest

from solvers.routing import Evaluator, Tour
from tests.solvers.routing.builders import (
    METHODS,
    at,
    between,
    on_a_road,
    orders_by_vehicle,
    quick,
)
from tests.solvers.routing.random_problems import ALL_RULES, FOR_EVERY_METHOD, random_problem

pytestmark = pytest.mark.parametrize("method", METHODS)
PLACES = {"A": 10, "B": 20, "C": 30}


def test_a_locked_route_keeps_its_violation_and_the_rest_is_solved(method):
    orders = {name: {"delivery": {"kg": 6}} for name in PLACES}
    problem = on_a_road(PLACES, orders, [{"capacity": {"kg": 10}}] * 2)
    plan = quick(problem, method, [Tour(vehicle="V1", orders=("B", "A"), locked=True)])
    assert orders_by_vehicle(plan) == {"V1": ("B", "A"), "V2": ("C",)}
    assert [violation.code for violation in plan.violations] == ["capacity"]


def test_locked_first_stops_stay_first(method):
    problem = on_a_road(PLACES, {name: {} for name in PLACES}, [{"end": None}])
    plan = quick(problem, method, [Tour(vehicle="V1", orders=("C", "A", "B"), locked_stops=1)])
    assert orders_by_vehicle(plan) == {"V1": ("C", "B", "A")}


def test_a_fixed_departure_is_kept(method):
    problem = on_a_road(PLACES, {"A": {"windows": [between("10:00", "11:00")]}})
    plan = quick(problem, method, [Tour(vehicle="V1", orders=("A",), departure=at("9:00"))])
    assert (plan.routes[0].start, plan.routes[0].visits[0].wait) == (at("9:00"), at("0:50"))


def test_a_route_stays_on_its_vehicle_among_twins(method):
    problem = on_a_road(PLACES, {name: {} for name in PLACES}, [{}] * 3)
    assert list(
        orders_by_vehicle(quick(problem, method, [Tour(vehicle="V3", orders=("A", "C"))]))
    ) == ["V3"]


@pytest.mark.parametrize("seed", range(30))
def test_any_hand_made_plan_is_repaired_around_its_locks(seed, method):
    further = FOR_EVERY_METHOD if method in ("insertion", "tabu") else ALL_RULES
    problem, rng = random_problem(seed, 12, further if seed >= 10 else ()), random.Random(seed)
    names = [order.id for order in problem.orders]
    rng.shuffle(names)
    start = [
        Tour(
            vehicle=vehicle.id,
            orders=(orders := tuple(names[3 * n : 3 * n + 3])),
            halts=((1, "reload"),) if vehicle.reloading and orders else (),
            pinned=orders[-1:] if rng.random() < 0.4 else (),
            locked_stops=rng.choice([0, 0, 1, 2]) if orders else 0,
            locked=rng.random() < 0.1,
        )
        for n, vehicle in enumerate(problem.vehicles)
    ]
    evaluator = Evaluator(problem)
    start = evaluator.staffed([evaluator.arranged(tour) for tour in start])
    plan = quick(problem, method, start, iterations=600)
    routes = orders_by_vehicle(plan)
    served = {order for orders in routes.values() for order in orders}
    for tour in start:
        kept = tour.orders if tour.locked else tour.orders[: tour.locked_stops]
        assert routes.get(tour.vehicle, ())[: len(kept)] == kept
        assert served.intersection(tour.pinned) <= set(routes.get(tour.vehicle, ()))
        if kept:
            assert next(r.driver for r in plan.routes if r.vehicle == tour.vehicle) == tour.driver
        if not kept or not evaluator.route(tour.with_orders(kept)).violations:
            assert tour.vehicle not in [violation.vehicle for violation in plan.violations]
