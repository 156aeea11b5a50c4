"""The entry to all methods: it keeps the clock, and passes on progress and better plans.

The methods are imported late, as loading Numba takes a second that evaluating need not pay.
"""

from collections.abc import Callable, Sequence

from solvers.budget import Budget, Progress
from solvers.parallel import Pool, compile_kernels, open_pool, supervise
from solvers.routing.aggregate import Aggregation
from solvers.routing.evaluate import Evaluator
from solvers.routing.options import Options
from solvers.routing.plan import Plan, Tour
from solvers.routing.problem import Problem

OnProgress = Callable[[Progress[Plan]], None]

_REHEARSAL = "solvers.routing.methods.rehearsal:rehearse"
_THESIS_REHEARSAL = "solvers.routing.methods.rehearsal:rehearse_thesis"
_UNBALANCED_SHARE = 0.4
_AGGREGATED_SHARE = 0.8
_PLAYING_FACTOR = 2.5  # a route that is played through takes so much longer to time


def solve(
    problem: Problem,
    options: Options | None = None,
    *,
    start: Sequence[Tour] = (),
    on_progress: OnProgress | None = None,
    should_stop: Callable[[], bool] | None = None,
    cluster: str | None = None,
) -> Plan:
    """The best plan found within the limits. It breaks no rule that a lock does not force.

    `start` is a plan to improve, whose pins, locks and fixed departures are kept. `cluster` is
    the address of a Dask scheduler, whose workers then search in place of this machine's cores.
    """
    options, tell = options or Options(), on_progress or (lambda _: None)
    options.check_against(problem)
    rehearsals = [_REHEARSAL, _THESIS_REHEARSAL] if options.thesis_method else [_REHEARSAL]
    with open_pool(rehearsals, options.workers, cluster, tell, should_stop) as pool:
        seconds = options.seconds
        if seconds is not None:
            seconds -= min(seconds / 2, _evaluation_seconds(problem))
        budget = Budget(seconds, options.iterations, should_stop)
        evaluator, unbalanced_cost = Evaluator(problem), None

        def plan_of(tours: Sequence[Tour]) -> Plan:
            return evaluator.plan(tours, look_for_room=False).priced_against(unbalanced_cost)

        def tell_best(tours: Sequence[Tour] | None) -> None:
            tell(budget.progress(None if tours is None else plan_of(tours)))

        if options.aggregate and not start:
            aggregation = Aggregation(evaluator.problem)
            smaller, part = Evaluator(aggregation.problem), budget.part(_AGGREGATED_SHARE)
            merged = _search(pool, smaller, options, (), part, lambda _: tell_best(None))
            start = aggregation.expand(merged)
        if problem.balance:  # its price is known only beside a plan without it
            plain = Evaluator(evaluator.problem.model_copy(update={"balance": None}))
            part = budget.rest().part(_UNBALANCED_SHARE)
            start = _search(pool, plain, options, start, part, tell_best)
            unbalanced_cost = plain.plan(start, look_for_room=False).cost
        plan = plan_of(_search(pool, evaluator, options, start, budget.rest(), tell_best))
    tell(Progress("searching", 1.0, budget.elapsed, budget.iterations, plan))
    return plan


def warm_up(*, every_method: bool = False) -> None:
    """Compile the kernels of `auto`, or load them from the cache, so that it need not wait."""
    compile_kernels([_REHEARSAL, _THESIS_REHEARSAL] if every_method else [_REHEARSAL])


def _evaluation_seconds(problem: Problem) -> float:
    """About how long the final plan takes to time, which the search must leave over."""
    breaks = max((len(vehicle.breaks) for vehicle in problem.vehicles), default=0)
    is_played = (
        problem.speeds
        or any(v.rest_rules or v.no_driving or v.overtime for v in problem.vehicles)
        or any(order.lateness for order in problem.orders)
    )
    by_windows = 2e-5 * (1 + breaks) * (2 + breaks) / 2
    return by_windows * (_PLAYING_FACTOR if is_played else 1) * len(problem.orders)


def _search(
    pool: Pool,
    evaluator: Evaluator,
    options: Options,
    start: Sequence[Tour],
    budget: Budget,
    tell: Callable[[Sequence[Tour] | None], None],
) -> list[Tour]:
    from solvers.routing.methods.chains import run
    from solvers.routing.methods.scope import Scope
    from solvers.routing.methods.search import Search

    scope = Scope(evaluator, start)
    if not scope.orders or not scope.kinds or not pool.is_ready:
        return scope.tours(None)
    tell(None)
    with pool.sharing(scope.instance(options.objective), budget) as workers:
        search, routes = Search(workers, options), scope.routes()
        best = supervise(
            lambda: run(search, routes, budget),
            budget,
            lambda: search.best,
            lambda found: tell(scope.tours(found) if found else None),
        )
    return scope.tours(best)
