"""What each method's name stands for: which searches run, in what order, for how long."""

from solvers.budget import Budget
from solvers.routing.methods import ruin
from solvers.routing.methods.annealer import usual_cooling
from solvers.routing.methods.insertion import insertion
from solvers.routing.methods.search import Search
from solvers.routing.methods.solution import Solution, Trip
from solvers.routing.methods.squeeze import serve_all, shrink_fleet
from solvers.routing.methods.tabu import tabu_search


def run(search: Search, trips: list[Trip], budget: Budget) -> Solution:
    instance = search.instance
    start = instance.with_locked_trips(trips)
    if search.options.method == "insertion":
        return insertion(search, start, budget)
    if search.options.method == "tabu":
        best = insertion(search, start, budget.part(0.1))
        best = tabu_search(
            instance, best, search.options, search.seed(), budget.part(1), search.offer
        )
        return search.offer(best)
    best = search.offer(instance.complete(start))
    best = serve_all(search, best, budget.part(0.2))
    if instance.fewest_vehicles:
        best = shrink_fleet(search, best, budget.part(0.6))
    best = ruin.anneal(search, best, usual_cooling(instance, best), budget.part(1))
    return search.offer(instance.complete(best))
