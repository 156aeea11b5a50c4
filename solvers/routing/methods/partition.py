"""Post-optimisation (thesis 5.3.2): the best plan that a pool of routes holds, by HiGHS."""

from collections.abc import Iterable, Sequence
from itertools import chain

import highspy
import numpy as np

from solvers.budget import Budget
from solvers.routing.kernels.layout import Array
from solvers.routing.methods.instance import Instance
from solvers.routing.methods.solution import Solution, Trip

POOL = 12_000  # trips in the linear relaxation
CANDIDATES = 2000  # of which so many go on to branch and bound
NODE_LIMIT = 200


class Columns:
    """The cheapest known trip for each kind of vehicle and set of orders, the latest last."""

    def __init__(self) -> None:
        self._trips: dict[tuple[int, frozenset[int]], Trip] = {}

    def add(self, trips: Iterable[Trip]) -> None:
        for trip in trips:
            key = (trip.kind, frozenset(trip.orders))
            known = self._trips.pop(key, trip)
            self._trips[key] = trip if trip.cost < known.cost else known
        if len(self._trips) > 4 * POOL:
            self._trips = dict(list(self._trips.items())[-POOL:])

    def latest(self, count: int) -> list[Trip]:
        return list(self._trips.values())[: -count - 1 : -1]


def partition(instance: Instance, columns: Columns, best: Solution, budget: Budget) -> Solution:
    """Serve the same orders as `best`, which is the solver's first incumbent."""
    columns.add(best.trips)
    absent = set(best.absent)
    trips = [trip for trip in columns.latest(POOL) if absent.isdisjoint(trip.orders)]
    if len(best.trips) < 2 or budget.stopped:
        return best
    relaxed = _programme(instance, trips, best, budget)
    relaxed.run()
    if relaxed.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return best
    gap = best.value.cost - relaxed.getInfo().objective_function_value
    trips = _promising(trips, np.array(relaxed.getSolution().col_dual), gap, len(best.trips))
    if gap < 1e-6:
        return best

    highs = _programme(instance, trips, best, budget)
    everything = np.arange(len(trips), dtype=np.int32)
    highs.changeColsIntegrality(len(trips), everything, np.ones(len(trips), np.uint8))
    highs.setSolution(len(trips), everything, (everything < len(best.trips)).astype(float))
    highs.run()
    values = highs.getSolution().col_value
    chosen = [trip for trip, value in zip(trips, values, strict=False) if value > 0.5]
    found = instance.whole(chosen)
    is_valid = sum(len(trip.orders) for trip in chosen) + len(found.absent) == instance.size
    return found if is_valid and min(found.idle) >= 0 and found.value.beats(best.value) else best


def _promising(trips: list[Trip], reduced_costs: Array, gap: float, incumbent: int) -> list[Trip]:
    """No trip whose reduced cost exceeds the gap can improve on the incumbent, which is first."""
    ranking = np.argsort(reduced_costs, kind="stable")[:CANDIDATES]
    others = [index for index in ranking if index >= incumbent and reduced_costs[index] < gap]
    return [*trips[:incumbent], *(trips[index] for index in others)]


def _programme(
    instance: Instance, trips: Sequence[Trip], best: Solution, budget: Budget
) -> highspy.Highs:
    """A row for each order, one for each kind's count, and one for the size of the fleet."""
    size, kinds = instance.size, len(instance.vehicles)
    served = np.ones(size)
    served[list(best.absent)] = 0
    fleet = (len(best.trips),) * 2 if instance.fewest_vehicles else (0, sum(instance.vehicles))
    lower = np.concatenate([served, np.zeros(kinds), fleet[:1]])
    upper = np.concatenate([served, instance.vehicles, fleet[1:]])
    rows = [(*trip.orders, size + trip.kind, size + kinds) for trip in trips]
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
    costs, count = np.array([trip.cost for trip in trips]), len(trips)
    bounds = (np.zeros(count), np.full(count, np.inf))
    highs.addCols(count, costs, *bounds, len(entries), starts, entries, np.ones(len(entries)))
    highs.setOptionValue("time_limit", budget.seconds_left)
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(budget.stopped))
    return highs
