"""Solomon's insertion heuristic, extended to restricted customers (thesis 3.1 and 4.2.3)."""

import math
from collections.abc import Sequence

import numpy as np

from solvers.budget import Budget
from solvers.routing.kernels import solomon
from solvers.routing.kernels.layout import Array, Fleet
from solvers.routing.kernels.reorder import reorder_routes
from solvers.routing.methods.instance import Instance
from solvers.routing.methods.search import Search
from solvers.routing.methods.solution import Solution
from solvers.routing.options import InsertionRule

COMPACT_NEIGHBOURS = 15
_STEPS_PER_SLICE = 200

ALL_RULES = sorted(
    (
        InsertionRule(
            first_order=first, distance_weight=tenths / 10, depot_weight=depot, shortcut_weight=cut
        )
        for first in ("farthest", "earliest")
        for tenths in range(11)
        for depot, cut in [
            *((depot, depot - 1) for depot in (1.25, 1.5, 1.75, 2.0)),
            *((depot, 1.0) for depot in (0.0, 0.5, 1.0, 1.5)),
        ]
    ),
    # Table 3-2. The likeliest come first, in case time runs out.
    key=lambda rule: (rule != InsertionRule(), -rule.distance_weight),
)


def insertion(search: Search, start: Solution, budget: Budget) -> Solution:
    """The best of all parameter sets, or the chosen one. Builds on the routes of `start`."""
    chosen = search.options.insertion_rule
    rules = [chosen] if chosen else ALL_RULES
    best = search.offer(build(search.instance, start, rules[0], budget))
    workers = search.workers
    for first in range(1, len(rules), workers):
        if budget.exhausted:
            break
        tasks = [(start, rule, budget) for rule in rules[first : first + workers]]
        for solution in search.map(build, tasks):
            best = search.offer(solution)
    return best


def build(instance: Instance, start: Solution, rule: InsertionRule, budget: Budget) -> Solution:
    """One run: compact routes for restricted orders, their completion, then new routes."""
    fleet = instance.fleet(start)
    absent = np.array(start.absent, np.int32)
    weights = instance.model.nodes["weight"][absent]
    restricted = ~np.isfinite(instance.model.alone[absent]).all(axis=1)
    work = _construction(instance, fleet, rule)
    levels = [weights == weight for weight in np.unique(weights)[::-1]]
    _run_phases(instance, fleet, work, [absent[restricted], absent], budget)
    solution = instance.complete(instance.read(fleet))
    if solution.absent and len(levels) > 1:  # not all fit, so let the priorities go first
        fleet = instance.fleet(start)
        for level in levels:
            _run_phases(instance, fleet, work, [absent[level & restricted], absent[level]], budget)
        by_priority = instance.complete(instance.read(fleet))
        solution = by_priority if by_priority.value.beats(solution.value) else solution
    return instance.complete(reorder(instance, solution, budget))


def reorder(instance: Instance, solution: Solution, budget: Budget) -> Solution:
    """Bring each route to an optimum of 2-opt and Or-opt."""
    fleet = instance.fleet(solution)
    while not reorder_routes(instance.model, fleet, _STEPS_PER_SLICE) and not budget.exhausted:
        pass
    return instance.read(fleet)


def _run_phases(
    instance: Instance,
    fleet: Fleet,
    work: solomon.Construction,
    orders: Sequence[Array],
    budget: Budget,
) -> None:
    restricted, everyone = orders
    phases = {solomon.COMPACT: restricted, solomon.COMPLETE: everyone, solomon.SEQUENTIAL: everyone}
    for phase, chosen in phases.items():
        work.offers["cost"], work.best_row[:] = math.inf, 0
        resumed = False
        while not solomon.construct(
            instance.model, fleet, work, phase, chosen, _STEPS_PER_SLICE, resumed
        ):
            resumed = True
            if budget.exhausted:
                return


def _construction(instance: Instance, fleet: Fleet, rule: InsertionRule) -> solomon.Construction:
    model = instance.model
    delay_weight = (1 - rule.distance_weight) * instance.speed
    criteria = (rule.distance_weight, delay_weight, rule.depot_weight, rule.shortcut_weight)
    farthest, earliest = -instance.depot_distance, model.nodes["opens"][: instance.size].copy()
    return solomon.Construction(
        criteria=np.array([criteria], solomon.CRITERIA),
        offers=np.empty((instance.size, len(fleet.routes)), solomon.OFFER),
        best_row=np.zeros(instance.size, np.int32),
        depot_distance=instance.depot_distance,
        seed_rank=farthest if rule.first_order == "farthest" else earliest,
        opening_kinds=np.lexsort(
            (model.kinds["fixed_cost"], -model.capacity[:, 0], instance.hired)
        ),
        near=np.ascontiguousarray(instance.neighbours[:, : COMPACT_NEIGHBOURS + 1]),
    )
