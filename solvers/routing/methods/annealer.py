"""One run of the ruin-and-recreate kernel, on a whole solution or on a part."""

import time
from typing import NamedTuple

import numpy as np

from solvers.budget import Budget
from solvers.routing.kernels.annealing import Annealing, anneal
from solvers.routing.kernels.layout import Array
from solvers.routing.kernels.strings import STATE, Ruin
from solvers.routing.methods.instance import Instance
from solvers.routing.methods.solution import Solution, Trip

SETTINGS = {
    "mean_removed": 10,
    "longest_string": 10,
    "split_rate": 0.5,
    "split_growth": 0.9,
    "blink": 0.01,
    "tail_swap_rate": 0.1,
    "retype_rate": 0.2,
    "opening_rate": 0.02,
}
TUNE = {"hot": 1.0, "cold": 0.01, "margin": 3.0}
_SLICE = 1000
_LOG_ROWS = 4096


class Cooling(NamedTuple):
    hot: float
    cold: float

    def at(self, fraction: float) -> float:
        return float(self.hot * (self.cold / self.hot) ** fraction)

    def between(self, first: float, last: float) -> "Cooling":
        return Cooling(self.at(first), self.at(last))


class Annealer:
    def __init__(
        self, instance: Instance, solution: Solution, seed: int, log_margin: float | None = None
    ) -> None:
        self._instance, self._start = instance, solution
        self._current, self._trial = instance.fleet(solution), instance.fleet(solution)
        members = [*solution.absent, *(order for trip in solution.trips for order in trip.orders)]
        self._ruin = Ruin(
            state=np.zeros(1, STATE),
            random=np.array([seed], np.uint64),
            members=np.array(members, np.int32),
            neighbours=instance.neighbours,
            pending=np.zeros(len(members), np.int32),
            absent=np.array(members, np.int32),
            cuts=np.zeros((len(self._current.routes), 2), np.int64),
        )
        log_rows = 0 if log_margin is None else _LOG_ROWS
        self._search = Annealing(
            sort_keys=_sort_keys(instance),
            absences=np.zeros(instance.size, np.int64),
            best=np.zeros((len(self._current.routes), instance.width), np.int32),
            log=np.empty((log_rows, instance.width), np.int32),
            log_costs=np.empty(log_rows),
            seen=np.zeros(16 * log_rows + 1, np.uint64),
        )
        self._state = state = self._ruin.state[0]
        for name, value in SETTINGS.items():
            state[name] = value
        state["absent"], state["log_margin"] = len(solution.absent), log_margin or 0
        state["missing"], state["cost"] = state["best_missing"], state["best_cost"] = solution.value
        self.logged: list[Trip] = []

    @property
    def current(self) -> Solution:
        return self._instance.read(self._current)

    @property
    def best(self) -> Solution:
        rows = self._search.best[: self._trial.idle[-1]]
        trips = [Trip(row[0], tuple(row[2 : 2 + row[1]]), 0) for row in rows.tolist() if row[1]]
        if not trips:
            return self._start
        idle = list(self._start.idle)
        for trip in self._start.trips:
            idle[trip.kind] += 1
        for trip in trips:
            idle[trip.kind] -= 1
        absent = set(self._ruin.members.tolist()).difference(*(trip.orders for trip in trips))
        return self._instance.read(
            self._instance.fleet(self._instance.solution(trips, absent, idle))
        )

    def run(self, budget: Budget, cooling: Cooling, *, squeezing: bool = False) -> None:
        """Cool over the budget. A squeeze ends early, once no order is absent."""
        self._state["squeezing"] = squeezing
        size = 50
        while len(self._ruin.members) and not budget.exhausted:
            asked, began = int(min(size, budget.iterations_left)), time.monotonic()
            fleets = (self._instance.model, self._current, self._trial)
            done = anneal(*fleets, self._ruin, self._search, asked, cooling.at(budget.fraction))
            budget.count(done)
            self._drain_log()
            if done < asked:
                return
            size = budget.next_slice(done, time.monotonic() - began)

    def _drain_log(self) -> None:
        count, self._state["logged"] = self._state["logged"], 0
        rows, costs = self._search.log[:count].tolist(), self._search.log_costs[:count].tolist()
        self.logged += [
            Trip(row[0], tuple(row[2 : 2 + row[1]]), cost)
            for row, cost in zip(rows, costs, strict=True)
        ]


def _sort_keys(instance: Instance) -> Array:
    """The ways to sort the orders that are put back, each as often as it should be drawn."""
    nodes, far = instance.model.nodes[: instance.size], instance.depot_distance
    shuffled, heaviest = np.zeros(instance.size), -nodes["load"]
    keys = [shuffled] * 4 + [heaviest] * 4 + [-far] * 2 + [far]
    if np.isfinite(nodes["closes"]).any():
        keys += [nodes["closes"] - nodes["opens"]] * 2 + [nodes["opens"], -nodes["closes"]]
    return np.array(keys)


def usual_cooling(instance: Instance, solution: Solution) -> Cooling:
    """Temperatures in proportion to what it costs to go from an order to a near one."""
    kinds = instance.model.kinds
    used = [trip.kind for trip in solution.trips] or [0]
    per_metre = (kinds["per_metre"] + kinds["per_second"] / instance.speed)[used].mean()
    near = instance.distances[
        np.arange(instance.size)[:, None], instance.neighbours[: instance.size, 1:11]
    ]
    step = per_metre * near[np.isfinite(near)].sum() / max(1, near.size)
    variable = solution.value.cost - kinds["fixed_cost"][used].sum()
    leg = variable / (instance.size + len(used))
    scale = max(step, 1e-9) ** (1 - TUNE.get("leg", 0)) * max(leg, 1e-9) ** TUNE.get("leg", 0)
    return Cooling(TUNE["hot"] * scale, TUNE["cold"] * scale)
