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

_REHEARSALS = ["solvers.routing.methods.rehearsal:rehearse"]
_AGGREGATED_SHARE = 0.8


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
    with open_pool(_REHEARSALS, options.workers, cluster, tell, should_stop) as pool:
        seconds = options.seconds
        if seconds is not None:
            seconds -= min(seconds / 2, _evaluation_seconds(problem))
        budget = Budget(seconds, options.iterations, should_stop)
        evaluator = Evaluator(problem)

        def tell_overall(best: Plan | None) -> None:
            tell(budget.progress(best))

        if options.aggregate and not start:
            aggregation = Aggregation(evaluator.problem)
            smaller, part = Evaluator(aggregation.problem), budget.part(_AGGREGATED_SHARE)
            merged = _search(pool, smaller, options, (), part, lambda _: tell_overall(None))
            start = aggregation.expand(merged.tours)
        plan = _search(pool, evaluator, options, start, budget.rest(), tell_overall)
    tell(Progress("searching", 1.0, budget.elapsed, budget.iterations, plan))
    return plan


def warm_up() -> None:
    """Compile the kernels, or load them from the cache, so that no search has to wait."""
    compile_kernels(_REHEARSALS)


def _evaluation_seconds(problem: Problem) -> float:
    """About how long the final plan takes to time, which the search must leave over."""
    breaks = max((len(vehicle.breaks) for vehicle in problem.vehicles), default=0)
    return 3e-5 * (1 + breaks) * (2 + breaks) / 2 * len(problem.orders)


def _search(
    pool: Pool,
    evaluator: Evaluator,
    options: Options,
    start: Sequence[Tour],
    budget: Budget,
    tell: Callable[[Plan | None], None],
) -> Plan:
    from solvers.routing.methods.chains import run
    from solvers.routing.methods.scope import Scope
    from solvers.routing.methods.search import Search
    from solvers.routing.methods.solution import Solution

    scope = Scope(evaluator, start)
    if not scope.orders or not scope.kinds or not pool.is_ready:
        return evaluator.plan(scope.tours(None))

    def plan(solution: Solution) -> Plan:
        return evaluator.plan(scope.tours(solution), look_for_room=False)

    tell(None)
    with pool.sharing(scope.instance(options.objective), budget) as workers:
        search, trips = Search(workers, options), scope.trips()
        best = supervise(
            lambda: run(search, trips, budget),
            budget,
            lambda: search.best,
            lambda found: tell(plan(found) if found else None),
        )
    return plan(best)
