"""The kernels against the evaluator."""

import random

import numpy as np
import pytest

from solvers.routing import Evaluator, Tour
from solvers.routing.audit import audit
from solvers.routing.formats.solution import read_routes
from solvers.routing.kernels.transfer import insert_each
from solvers.routing.methods.scope import Scope
from tests.solvers.routing.builders import HOUR, METHODS, quick
from tests.solvers.routing.random_problems import (
    ALL_RULES,
    FOR_EVERY_METHOD,
    random_problem,
    random_tours,
)


def judged_by_kernels(scope, instance, tour):
    """The tour's cost under the best of its driver's spells; None if it breaks a rule in all."""
    route, costs = scope.route(tour), []
    for kind in (
        k for k, pools in enumerate(instance.pools) if pools == instance.pools[route.kind]
    ):
        kernel = instance.fleet(instance.whole([route._replace(kind=kind)])).routes[0]
        forbidden = np.isnan(instance.model.alone[route.orders, kind]).any()
        if not (forbidden or kernel["overload"] + kernel["overtime"] + kernel["lateness"]):
            costs.append(kernel["cost"])
    return min(costs, default=None)


@pytest.mark.parametrize("seed", range(200))
def test_kernels_and_evaluator_judge_a_route_alike(seed):
    rng, problem = random.Random(seed), random_problem(seed, further=ALL_RULES if seed % 4 else ())
    evaluator = Evaluator(problem)
    departure = None if problem.drivers else rng.choice([None, None, 9 * HOUR])
    scope = Scope(evaluator, [Tour(vehicle=v.id, departure=departure) for v in problem.vehicles])
    instance = scope.instance("cost") if scope.kinds else None
    for tour in random_tours(problem, rng, 25):
        route = evaluator.route(tour.model_copy(update={"departure": departure}))
        if all(violation.code != "driver" for violation in route.violations):
            expected = None if route.violations else evaluator.judge.objective(route)
            assert judged_by_kernels(scope, instance, tour) == pytest.approx(expected, abs=1e-3), (
                tour
            )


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

        order, nobody = int(new[1:]), [0] * len(instance.supply)
        fleet = instance.fleet(instance.solution([scope.route(tour)], [order], nobody))
        placed = insert_each(
            instance.model, fleet, np.array([order], np.int32), np.zeros(1, np.uint64)
        )
        assert (fleet.routes[0]["cost"] if placed else None) == pytest.approx(cheapest, abs=1e-5)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", range(40))
def test_a_solved_plan_keeps_every_rule_and_leaves_no_room_unused(seed, method):
    further = FOR_EVERY_METHOD if method in ("insertion", "tabu") else ALL_RULES
    problem = random_problem(seed, 30 if seed % 5 == 0 else 10, further if seed >= 15 else ())
    objective = "vehicles" if seed % 3 == 0 else "cost"
    plan = quick(problem, method, iterations=600, objective=objective, workers=1 + seed % 2)
    assert plan.violations == ()
    judged = Evaluator(problem).plan(plan.tours)
    assert judged.cost == pytest.approx(plan.cost)
    assert "not_planned" not in [r.code for entry in judged.unassigned for r in entry.reasons]


@pytest.mark.parametrize("seed", range(60))
def test_a_solved_plan_passes_the_check_at_its_stated_times(seed):
    problem = random_problem(seed, 10, ALL_RULES)
    plan = quick(problem, "ruin", iterations=200)
    checked = audit(problem, read_routes(plan.model_dump_json(), problem))
    assert checked.violations == ()
    assert checked.cost == pytest.approx(plan.cost, abs=1e-3)
