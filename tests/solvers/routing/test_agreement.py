"""The kernels against the evaluator, and the evaluator against brute force."""

import itertools
import math
import random

import numpy as np
import pytest

from solvers.routing import Evaluator, Tour
from solvers.routing.kernels.transfer import insert_each
from solvers.routing.methods.scope import Scope
from solvers.routing.methods.solution import Trip
from tests.solvers.routing.builders import METHODS, MINUTE, quick, random_problem


def random_tours(problem, rng, count):
    for _ in range(count):
        orders = rng.sample(problem.orders, rng.randint(1, 4))
        if rng.random() < 0.7:
            orders.sort(key=lambda order: order.windows or ())
        yield Tour(vehicle=rng.choice(problem.vehicles).id, orders=tuple(o.id for o in orders))


def as_trip(scope, tour):
    kind = next(n for n, k in enumerate(scope.kinds) if tour.vehicle in [v.id for v in k.vehicles])
    return Trip(kind, tuple(int(order[1:]) for order in tour.orders), 0)


@pytest.mark.parametrize("seed", range(80))
def test_kernels_and_evaluator_judge_a_route_alike(seed):
    rng, evaluator = random.Random(seed), Evaluator(random_problem(seed))
    departure = rng.choice([None, None, 9 * 60 * MINUTE])
    idle = [Tour(vehicle=v.id, departure=departure) for v in evaluator.problem.vehicles]
    scope = Scope(evaluator, idle)
    instance = scope.instance("cost")
    for tour in random_tours(evaluator.problem, rng, 40):
        route = evaluator.route(tour.model_copy(update={"departure": departure}))
        trip = as_trip(scope, tour)
        kernel = instance.fleet(instance.whole([trip])).routes[0]
        forbidden = np.isnan(instance.model.alone[trip.orders, trip.kind]).any()
        excess = kernel["overload"] + kernel["overtime"] + kernel["lateness"]
        assert bool(forbidden or excess) == bool(route.violations), tour
        if not route.violations:
            assert kernel["cost"] == pytest.approx(route.cost, abs=1e-5), tour


@pytest.mark.parametrize("seed", range(80))
def test_best_insertion_and_places_match_trying_every_position(seed):
    rng, evaluator = random.Random(seed), Evaluator(random_problem(seed))
    scope = Scope(evaluator, ())
    instance = scope.instance("cost")
    for tour in random_tours(evaluator.problem, rng, 25):
        if evaluator.route(tour).violations:
            continue
        new = rng.choice([o.id for o in evaluator.problem.orders if o.id not in tour.orders])
        tried = [
            evaluator.route(Tour(vehicle=tour.vehicle, orders=(*before, new, *after)))
            for cut in range(len(tour.orders) + 1)
            for before, after in [(tour.orders[:cut], tour.orders[cut:])]
        ]
        cheapest = min((route.cost for route in tried if not route.violations), default=None)

        place = next(p for p in evaluator.places([tour], new) if p.vehicle == tour.vehicle)
        extra = None if cheapest is None else cheapest - evaluator.route(tour).cost
        assert place.extra_cost == pytest.approx(extra, abs=1e-5)

        order = int(new[1:])
        fleet = instance.fleet(
            instance.solution([as_trip(scope, tour)], [order], [0] * len(scope.kinds))
        )
        placed = insert_each(
            instance.model, fleet, np.array([order], np.int32), np.zeros(1, np.uint64)
        )
        assert (fleet.routes[0]["cost"] if placed else None) == pytest.approx(cheapest, abs=1e-5)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", range(25))
def test_a_solved_plan_keeps_every_rule_and_leaves_no_room_unused(seed, method):
    problem = random_problem(seed, orders=30 if seed % 5 == 0 else 10)
    objective = "vehicles" if seed % 3 == 0 else "cost"
    plan = quick(problem, method, iterations=600, objective=objective, workers=1 + seed % 2)
    assert plan.violations == ()
    judged = Evaluator(problem).plan(plan.tours)
    assert "not_planned" not in [r.code for entry in judged.unassigned for r in entry.reasons]


@pytest.mark.parametrize("seed", range(40))
def test_the_timetable_has_the_least_work_that_brute_force_finds(seed):
    problem = random_problem(seed)
    paid = [vehicle.model_copy(update={"cost_per_hour": 1}) for vehicle in problem.vehicles]
    evaluator = Evaluator(problem.model_copy(update={"vehicles": tuple(paid)}))
    for tour in random_tours(problem, random.Random(seed), 6):
        route = evaluator.route(tour)
        codes = {violation.code for violation in route.violations}
        if "no_road" not in codes:
            expected = math.inf if codes & {"late", "shift"} else route.work
            assert least_work(evaluator, tour, route) == expected, tour


def least_work(evaluator, tour, route):
    """Try every departure on the five-minute grid, with each break on every leg or on none."""
    vehicle, orders = evaluator.vehicle(tour.vehicle), {o.id: o for o in evaluator.problem.orders}
    opens, closes = vehicle.shift or (0, math.inf)
    legs, here = [], vehicle.start
    for visit in route.visits:
        order = orders[visit.order]
        drive = visit.leg_duration + (order.access_time if order.location != here else 0)
        legs.append((drive, order.windows or [(0, math.inf)], order.service_time))
        here = order.location
    legs.append((route.driving - sum(v.leg_duration for v in route.visits), [(0, closes)], 0))
    return min(
        work_of(legs, vehicle.breaks, placement, departure)
        for placement in itertools.combinations_with_replacement(
            range(-1, len(legs) + 1), len(vehicle.breaks)
        )
        for departure in range(int(opens), 19 * 60 * MINUTE, 5 * MINUTE)
    )


def work_of(legs, breaks, placement, departure):
    placed = list(zip(breaks, placement, strict=True))
    if any(leg < 0 and departure < rest.window[0] + rest.duration for rest, leg in placed):
        return math.inf
    time, rested = departure, 0
    for number, (drive, windows, service) in enumerate(legs):
        for rest in (rest for rest, leg in placed if leg == number):
            if time > rest.window[1]:
                return math.inf
            drive = max(0, drive - max(0, rest.window[0] - time))
            time, rested = max(time, rest.window[0]) + rest.duration, rested + rest.duration
        starts = [max(time + drive, a) for a, b in windows if time + drive <= b]
        if not starts:
            return math.inf
        time = starts[0] + service
    if any(leg == len(legs) and time > rest.window[1] for rest, leg in placed):
        return math.inf
    return time - departure - rested
