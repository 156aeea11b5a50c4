"""A call of every kernel on a tiny problem, which compiles them or loads them from the cache."""

from solvers.budget import Budget
from solvers.routing.evaluate import Evaluator
from solvers.routing.methods.annealer import Annealer, Cooling
from solvers.routing.methods.insertion import build
from solvers.routing.methods.scope import Scope
from solvers.routing.methods.tabu import Walk
from solvers.routing.options import InsertionRule, Options
from solvers.routing.problem import Problem

_PROBLEM = {
    "locations": [{"id": "depot", "lat": 0, "lon": 0}, {"id": "farm", "lat": 0, "lon": 1}],
    "vehicles": [{"id": "van", "start": "depot"}],
    "orders": [{"id": "hay", "location": "farm"}, {"id": "oats", "location": "farm"}],
}


def rehearse() -> None:
    instance = Scope(Evaluator(Problem.parse(_PROBLEM)), ()).instance("cost")
    nothing = instance.whole([])
    instance.complete(nothing)
    (trip,) = build(instance, nothing, InsertionRule(), Budget()).trips
    partial = instance.whole([trip._replace(orders=trip.orders[1:])])
    Annealer(instance, partial, seed=0).run(Budget(iterations=1), Cooling(1, 1))
    walk = Walk(instance, partial, Options(), seed=0)
    walk.force_in(trip.orders[0])
    walk.run(1, Budget())
