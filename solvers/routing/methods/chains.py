"""What each method's name stands for: which searches run, in what order, and for how long."""

from collections.abc import Callable
from functools import partial

from solvers.budget import Budget
from solvers.routing.methods.annealer import usual_cooling
from solvers.routing.methods.insertion import insertion
from solvers.routing.methods.memory import FEWEST_TURNS, adaptive_memory
from solvers.routing.methods.partition import Columns, partition
from solvers.routing.methods.ruin import anneal, ruin_inside_memory
from solvers.routing.methods.search import Search
from solvers.routing.methods.solution import Route, Solution
from solvers.routing.methods.squeeze import serve_all, shrink_fleet
from solvers.routing.methods.tabu import tabu, tabu_inside_memory

Stage = Callable[[Search, Solution, Budget, Columns | None], Solution]

ITERATIONS_PER_SECOND = 150_000  # of ruin and recreate on one core; only its order matters
FEWEST_SEARCHES, MOST_SEARCHES = 12, 36
PARTITIONING_SHARE = 0.08
PARTITIONING_ORDERS = 200  # with more, it finds too little in its time


def run(search: Search, routes: list[Route], budget: Budget) -> Solution:
    instance, options = search.instance, search.options
    start = instance.with_locked_routes(routes)
    if options.method == "insertion":
        return insertion(search, start, budget)

    stage, partitions = _choose(search, budget)
    if options.method == "tabu":
        best = insertion(search, start, budget.part(0.1))
    else:
        best = serve_all(search, search.offer(instance.complete(start)), budget.part(0.2))
        if instance.fewest_vehicles:
            best = shrink_fleet(search, best, budget.part(0.5), patience=0.4)

    if not partitions:
        best = search.offer(stage(search, best, budget.rest(), None))
    else:
        columns = Columns()
        best = search.offer(
            stage(search, best, budget.rest().part(1 - PARTITIONING_SHARE), columns)
        )
        best = search.offer(partition(instance, columns, best, budget.rest().part(0.7)))
        if options.method == "auto":  # the time that HiGHS did not need
            cooling = usual_cooling(instance, best).between(0.6, 1)
            best = anneal(search, best, cooling, budget.rest())
    return search.offer(instance.complete(best))


def _choose(search: Search, budget: Budget) -> tuple[Stage, bool]:
    """The main stage, and whether set partitioning follows it.

    `auto` takes the memory if there is time for many searches, and else one long annealing.
    """
    options, size = search.options, search.instance.size
    iterations = min(
        budget.iteration_limit, budget.seconds * search.workers * ITERATIONS_PER_SECOND
    )
    searches = iterations / max(2.5 * size**2, 200)
    method = options.method
    if method == "auto":
        enough = max(FEWEST_SEARCHES, FEWEST_TURNS * search.workers)
        method = "memory" if searches >= enough else "ruin"
    count = int(min(max(searches, FEWEST_SEARCHES), MOST_SEARCHES))
    stages: dict[str, Stage] = {"tabu": tabu, "ruin": _ruin, "memory": partial(_memory, count)}
    suits = method == "memory" and (options.method == "memory" or size <= PARTITIONING_ORDERS)
    return stages[method], suits if options.partition is None else options.partition


def _ruin(search: Search, start: Solution, budget: Budget, columns: Columns | None) -> Solution:
    # Annealing opens routes more easily than it closes them.
    if not search.instance.fewest_vehicles:
        start = shrink_fleet(search, start, budget.part(0.04), patience=0.5)
    return anneal(search, start, usual_cooling(search.instance, start), budget.rest(), columns)


def _memory(
    searches: int, search: Search, start: Solution, budget: Budget, columns: Columns | None
) -> Solution:
    if search.options.inner == "tabu":
        inner = partial(tabu_inside_memory, options=search.options)
        return adaptive_memory(search, start, inner, searches, budget, columns)
    return adaptive_memory(search, start, ruin_inside_memory, searches, budget, columns)
