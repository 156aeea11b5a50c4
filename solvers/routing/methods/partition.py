"""Post-optimisation (thesis 5.3.2): the best plan that a pool of routes holds, by HiGHS."""

from collections.abc import Iterable, Sequence
from itertools import chain

import highspy
import numpy as np

from solvers.budget import Budget
from solvers.routing.kernels.layout import Array
from solvers.routing.methods.instance import Instance
from solvers.routing.methods.solution import Route, Solution

POOL = 12_000  # routes in the linear relaxation
CANDIDATES = 2000  # of which so many go on to branch and bound
NODE_LIMIT = 200


class Columns:
    """The cheapest known route for each kind of vehicle and set of orders, the latest last."""

    def __init__(self) -> None:
        self._routes: dict[tuple[int, frozenset[int]], Route] = {}

    def add(self, routes: Iterable[Route]) -> None:
        for route in routes:
            key = (route.kind, frozenset(route.orders))
            known = self._routes.pop(key, route)
            self._routes[key] = route if route.cost < known.cost else known
        if len(self._routes) > 4 * POOL:
            self._routes = dict(list(self._routes.items())[-POOL:])

    def latest(self, count: int) -> list[Route]:
        return list(self._routes.values())[: -count - 1 : -1]


def partition(instance: Instance, columns: Columns, best: Solution, budget: Budget) -> Solution:
    """Serve the same orders as `best`, which is the solver's first incumbent."""
    columns.add(best.routes)
    absent = set(best.absent)
    routes = [route for route in columns.latest(POOL) if absent.isdisjoint(route.orders)]
    if len(best.routes) < 2 or budget.stopped:
        return best
    relaxed = _programme(instance, routes, best, budget)
    relaxed.run()
    if relaxed.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return best
    gap = sum(route.cost for route in best.routes) - relaxed.getInfo().objective_function_value
    routes = _promising(routes, np.array(relaxed.getSolution().col_dual), gap, len(best.routes))
    if gap < 1e-6:
        return best

    highs = _programme(instance, routes, best, budget)
    everything = np.arange(len(routes), dtype=np.int32)
    highs.changeColsIntegrality(len(routes), everything, np.ones(len(routes), np.uint8))
    highs.setSolution(len(routes), everything, (everything < len(best.routes)).astype(float))
    highs.run()
    values = highs.getSolution().col_value
    chosen = [route for route, value in zip(routes, values, strict=False) if value > 0.5]
    found = instance.whole(chosen)
    is_valid = sum(len(route.orders) for route in chosen) + len(found.absent) == instance.size
    return found if is_valid and min(found.idle) >= 0 and found.value.beats(best.value) else best


def _promising(
    routes: list[Route], reduced_costs: Array, gap: float, incumbent: int
) -> list[Route]:
    """No route whose reduced cost exceeds the gap can improve on the incumbent, which is first."""
    ranking = np.argsort(reduced_costs, kind="stable")[:CANDIDATES]
    others = [index for index in ranking if index >= incumbent and reduced_costs[index] < gap]
    return [*routes[:incumbent], *(routes[index] for index in others)]


def _programme(
    instance: Instance, routes: Sequence[Route], best: Solution, budget: Budget
) -> highspy.Highs:
    """A row for each order, one for each pool's size, and one for the size of the fleet."""
    size, pools = instance.size, len(instance.supply)
    served = np.ones(size)
    served[list(best.absent)] = 0
    fleet = (len(best.routes),) * 2 if instance.fewest_vehicles else (0, instance.vehicles.sum())
    lower = np.concatenate([served, np.zeros(pools), fleet[:1]])
    upper = np.concatenate([served, instance.supply, fleet[1:]])
    needs = [(size + vehicle, size + driver, size + pools) for vehicle, driver in instance.pools]
    rows = [route.orders + needs[route.kind] for route in routes]
    entries = np.fromiter(chain.from_iterable(rows), np.int32)
    starts = np.cumsum([0, *map(len, rows[:-1])], dtype=np.int32)

    highs = highspy.Highs()
    for option, value in {
        "output_flag": False,
        "threads": 1,
        "presolve": "off",  # slow on dense columns, and deaf to the time limit
        "mip_rel_gap": 0.0,
        "mip_max_nodes": NODE_LIMIT,
        "mip_detect_symmetry": False,
        "mip_pscost_minreliable": 0,
        "mip_heuristic_run_feasibility_jump": False,
    }.items():
        highs.setOptionValue(option, value)
    nothing = np.zeros(0, np.int32)
    highs.addRows(len(lower), lower, upper, 0, nothing, nothing, np.zeros(0))
    costs, count = np.array([route.cost for route in routes]), len(routes)
    bounds = (np.zeros(count), np.full(count, np.inf))
    highs.addCols(count, costs, *bounds, len(entries), starts, entries, np.ones(len(entries)))
    highs.setOptionValue("time_limit", budget.seconds_left)
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(budget.stopped))
    return highs
