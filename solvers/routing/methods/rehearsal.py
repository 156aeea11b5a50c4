"""A call of every kernel on a tiny problem, which compiles them or loads them from the cache."""

from solvers.budget import Budget
from solvers.routing.evaluate import Evaluator
from solvers.routing.methods.annealer import Annealer, Cooling
from solvers.routing.methods.insertion import build
from solvers.routing.methods.instance import Instance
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
    """The kernels of ruin and recreate, which the default method needs."""
    instance = _instance()
    Annealer(instance, instance.complete(instance.whole([])), seed=0).run(
        Budget(iterations=1), Cooling(1, 1)
    )


def rehearse_thesis() -> None:
    """Those of insertion and tabu search."""
    instance = _instance()
    (route,) = build(instance, instance.whole([]), InsertionRule(), Budget()).routes
    partial = instance.whole([route._replace(orders=route.orders[1:])])
    walk = Walk(instance, partial, Options(), seed=0)
    walk.force_in(route.orders[0])
    walk.run(1, Budget())


def _instance() -> Instance:
    return Scope(Evaluator(Problem.parse(_PROBLEM)), ()).instance("cost")
