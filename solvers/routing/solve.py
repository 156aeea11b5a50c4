"""The entry to all methods: it keeps the clock, and passes on progress and better plans.

The methods are imported late, as loading Numba takes a second that evaluating need not pay.
"""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import cache
from threading import Thread

from solvers.budget import Budget, Progress, available_cores
from solvers.routing.aggregate import Aggregation
from solvers.routing.evaluate import Evaluator
from solvers.routing.options import Options
from solvers.routing.plan import Plan, Tour
from solvers.routing.problem import Problem

OnProgress = Callable[[Progress[Plan]], None]

_NEWS_SECONDS = 0.2
_LOADING_SECONDS = 2.0  # any longer, and the kernels are being compiled rather than loaded
_AGGREGATED_SHARE = 0.8


def solve(
    problem: Problem,
    options: Options | None = None,
    *,
    start: Sequence[Tour] = (),
    on_progress: OnProgress | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Plan:
    """The best plan found within the limits. It breaks no rule that a lock does not force.

    `start` is a plan to improve, whose pins, locks and fixed departures are kept.
    """
    options, tell = options or Options(), on_progress or (lambda _: None)
    _wait_for_kernels(tell, should_stop or (lambda: False))
    seconds = options.seconds
    if seconds is not None:
        seconds -= min(seconds / 2, _evaluation_seconds(problem))
    budget = Budget(seconds, options.iterations, should_stop)
    evaluator = Evaluator(problem)

    def tell_overall(best: Plan | None) -> None:
        tell(Progress("searching", budget.fraction, budget.elapsed, budget.iterations, best))

    if options.aggregate and not start:
        aggregation = Aggregation(evaluator.problem)
        smaller, part = Evaluator(aggregation.problem), budget.part(_AGGREGATED_SHARE)
        merged = _search(smaller, options, (), part, lambda _: tell_overall(None))
        start = aggregation.expand(merged.tours)
    plan = _search(evaluator, options, start, budget.rest(), tell_overall)
    tell(Progress("searching", 1.0, budget.elapsed, budget.iterations, plan))
    return plan


def warm_up() -> None:
    """Compile the kernels, or load them from the cache, so that no search has to wait."""
    _kernels().result()


def _evaluation_seconds(problem: Problem) -> float:
    """About how long the final plan takes to time, which the search must leave over."""
    breaks = max((len(vehicle.breaks) for vehicle in problem.vehicles), default=0)
    return 3e-5 * (1 + breaks) * (2 + breaks) / 2 * len(problem.orders)


@cache
def _kernels() -> Future[None]:
    """Prepared once, on a thread that need not finish for the program to end."""
    ready: Future[None] = Future()

    def prepare() -> None:
        try:
            from solvers.routing.methods.rehearsal import rehearse

            rehearse()
            ready.set_result(None)
        except Exception as error:
            ready.set_exception(error)

    Thread(target=prepare, name="tournee-compile", daemon=True).start()
    return ready


def _wait_for_kernels(tell: OnProgress, should_stop: Callable[[], bool]) -> None:
    began = time.monotonic()
    while wait([_kernels()], _NEWS_SECONDS).not_done:
        if (elapsed := time.monotonic() - began) > _LOADING_SECONDS:
            tell(Progress("compiling", elapsed=elapsed))
            if should_stop():
                return
    warm_up()


def _search(
    evaluator: Evaluator,
    options: Options,
    start: Sequence[Tour],
    budget: Budget,
    tell: Callable[[Plan | None], None],
) -> Plan:
    from solvers.routing.methods.chains import run
    from solvers.routing.methods.scope import Scope
    from solvers.routing.methods.search import Search

    scope = Scope(evaluator, start)
    if not scope.orders or not scope.kinds or not _kernels().done():
        return evaluator.plan(scope.tours(None))
    tell(None)
    workers = options.workers or available_cores()
    with ThreadPoolExecutor(workers) as pool, ThreadPoolExecutor(1) as master:
        search = Search(scope.instance(options.objective), options, pool, workers)
        running = master.submit(run, search, scope.trips(), budget)
        try:
            told, quiet_until = None, 0.0
            while wait([running], _NEWS_SECONDS).not_done:
                if search.best is told or budget.elapsed < quiet_until:
                    tell(None)
                    continue
                told, began = search.best, time.thread_time()
                tell(evaluator.plan(scope.tours(told), look_for_room=False))
                # Telling competes with the search, so it gets a small share of the time.
                quiet_until = budget.elapsed + 50 * (time.thread_time() - began)
        finally:
            budget.stop()
    return evaluator.plan(scope.tours(running.result()), look_for_room=False)
