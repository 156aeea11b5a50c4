"""One run of the ruin-and-recreate kernel, on a whole solution or on a part."""

from typing import NamedTuple

import numpy as np

from solvers.budget import Budget
from solvers.routing.kernels.annealing import anneal
from solvers.routing.kernels.keeping import Annealing
from solvers.routing.kernels.layout import Array
from solvers.routing.kernels.strings import STATE, Ruin
from solvers.routing.methods.instance import Instance
from solvers.routing.methods.solution import Route, Solution, Value

HOT, COLD = 3.0, 0.05  # times the cost of a step to a near order
NEARBY = 16
USUAL_WORK = 8 * 3600  # only to gauge the weight of balancing
_LOG_ROWS = 4096


class Cooling(NamedTuple):
    hot: float
    cold: float

    def at(self, fraction: float) -> float:
        return float(self.hot * (self.cold / self.hot) ** fraction)

    def between(self, first: float, last: float) -> "Cooling":
        return Cooling(self.at(first), self.at(last))


def usual_cooling(instance: Instance, solution: Solution) -> Cooling:
    """In proportion to the problem's costs, and hotter for long routes, which settle sooner."""
    kinds, used = instance.model.kinds, [route.kind for route in solution.routes] or [0]
    per_second = kinds["per_second"] + kinds["per_square_second"] * USUAL_WORK
    per_metre = (kinds["per_metre"] + per_second / instance.speed)[used].mean()
    step = float(per_metre * instance.step) or 1e-6
    if instance.fewest_vehicles:  # in a fleet so tight, every change is a large one
        step *= 2
    stops = sum(len(route.orders) for route in solution.routes) / len(used)
    return Cooling(HOT * step * min(max(stops / 10, 0.3), 4), COLD * step)


class Annealer:
    def __init__(
        self, instance: Instance, start: Solution, seed: int, log_margin: float | None = None
    ) -> None:
        """With a `log_margin`, it logs the new routes of solutions that near to the best."""
        self._instance, self._start = instance, start
        self._current, self._trial = instance.fleet(start), instance.fleet(start)
        members = [*start.absent, *(order for route in start.routes for order in route.orders)]
        rows, log_rows = len(self._current.routes), 0 if log_margin is None else _LOG_ROWS
        self._ruin = Ruin(
            state=np.zeros(1, STATE),
            random=np.array([seed], np.uint64),
            members=np.array(members, np.int32),
            neighbours=instance.neighbours,
            pending=np.zeros(len(members), np.int32),
            absent=np.array(members, np.int32),
            cuts=np.zeros((rows, 2), np.int64),
        )
        self._search = Annealing(
            sort_keys=_sort_keys(instance),
            absences=np.zeros(instance.size, np.int64),
            best=np.zeros((rows, instance.width), np.int32),
            log=np.empty((log_rows, instance.width), np.int32),
            log_costs=np.empty(log_rows),
            seen=np.zeros(16 * log_rows + 1, np.uint64),
        )
        self._state = state = self._ruin.state[0]
        state["nearby"] = NEARBY / instance.openness
        state["absent"], state["log_margin"] = len(start.absent), log_margin or 0
        state["best_missing"], state["best_cost"] = start.value
        state["missing"] = start.value.missing
        self.logged: list[Route] = []

    @property
    def current(self) -> Solution:
        return self._instance.read(self._current)

    @property
    def best(self) -> Solution:
        instance, start = self._instance, self._start
        rows = self._search.best[: self._trial.idle[-1]].tolist()
        if not Value(self._state["best_missing"], self._state["best_cost"]) < start.value:
            return start
        routes = [self._as_route(row, 0) for row in rows if row[1]]
        idle = instance.left(instance.left(start.idle, start.routes, -1), routes)
        absent = set(self._ruin.members.tolist()).difference(*(route.orders for route in routes))
        return instance.read(instance.fleet(instance.solution(routes, absent, idle)))

    def run(self, budget: Budget, cooling: Cooling, *, squeezing: bool = False) -> None:
        """Cool over the budget. A squeeze ends early, once no order is left out."""
        self._state["squeezing"] = squeezing
        arrays = (self._instance.model, self._current, self._trial, self._ruin, self._search)

        def work(asked: int) -> tuple[int, bool]:
            done = anneal(*arrays, asked, cooling.at(budget.fraction))
            self._drain_log()
            return done, done < asked

        if len(self._ruin.members):
            budget.run_in_slices(work, first=50)

    def _drain_log(self) -> None:
        count, self._state["logged"] = self._state["logged"], 0
        rows, costs = self._search.log[:count].tolist(), self._search.log_costs[:count].tolist()
        self.logged += map(self._as_route, rows, costs)

    def _as_route(self, row: list[int], cost: float) -> Route:
        return self._instance.route(row[0], row[2 : 2 + row[1]], cost)


def _sort_keys(instance: Instance) -> Array:
    """The ways to sort the orders that are put back, each as often as it should be drawn."""
    nodes, far = instance.model.nodes[: instance.size], instance.depot_distance
    shuffled, heaviest = np.zeros(instance.size), -nodes["load"]
    keys = [shuffled] * 4 + [heaviest] * 4 + [-far] * 2 + [far]
    if np.isfinite(nodes["closes"]).any():
        keys += [nodes["closes"] - nodes["opens"]] * 2 + [nodes["opens"], -nodes["closes"]]
    return np.array(keys)
