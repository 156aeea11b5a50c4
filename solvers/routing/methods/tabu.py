"""The tabu search of Rochat and Semet (thesis 4.2.4, with the values of 4.2.5.2)."""

import math
from collections.abc import Callable, Iterable
from functools import partial

import numpy as np

from solvers.budget import Budget
from solvers.chance import draw_seed
from solvers.routing.kernels import relocation
from solvers.routing.kernels.layout import Array
from solvers.routing.methods.decomposition import search_in_parts
from solvers.routing.methods.insertion import reorder
from solvers.routing.methods.instance import Instance
from solvers.routing.methods.partition import Columns
from solvers.routing.methods.search import Search
from solvers.routing.methods.sectors import sectors
from solvers.routing.methods.solution import Outcome, Route, Solution
from solvers.routing.options import Options

PATIENCE = 1500  # iterations without improvement before intensifying
INTENSIFICATION = 750
TENURES = {"orders": (10, 55), "moves": (15, 70)}
INTENSIFICATION_TENURES = (3, 18)
TENURE_PERIOD = 100
LARGEST_WHOLE, PART_ORDERS = 400, 60
THESIS_ORDERS = 105  # the tenures suit this many orders or more, and shrink for fewer


def tabu(search: Search, start: Solution, budget: Budget, columns: Columns | None) -> Solution:
    """One walk on one core, as in the thesis; a large problem in parts, on every core."""

    def note(solution: Solution) -> Solution:
        if columns is not None:
            columns.add(solution.routes)
        return search.offer(solution)

    if search.instance.size <= LARGEST_WHOLE:
        return _search(search.instance, start, search.options, search.seed(), budget, note)
    best, work = start, partial(tabu_inside_memory, options=search.options)
    while not budget.exhausted:
        best = note(search_in_parts(search, best, PART_ORDERS, work, budget.part(0.05)).best)
    return best


def tabu_inside_memory(
    instance: Instance, drawn: Solution, seed: int, budget: Budget, *_: Solution, options: Options
) -> Outcome:
    """It has no use for the best solution so far, which the memory also hands over."""
    start, met = instance.complete(drawn, np.random.default_rng(seed)), list[Route]()
    found = _search(
        instance, start, options, seed, budget, lambda better: met.extend(better.routes)
    )
    return Outcome(found, found, met)


def _search(
    instance: Instance,
    start: Solution,
    options: Options,
    seed: int,
    budget: Budget,
    on_improvement: Callable[[Solution], object],
) -> Solution:
    """Search the whole until it stalls, then groups of its routes, and so on."""
    rng = np.random.default_rng(seed)
    best, walk = start, None
    while not budget.exhausted:
        before, walk = best, walk or Walk(instance, best, options, draw_seed(rng))
        best = walk.run(PATIENCE, budget)
        if best is before:
            best, walk = _escape(instance, best, walk, options, rng, budget)
        if best is not before:
            if (fuller := instance.complete(best)).value.missing < best.value.missing:
                best, walk = fuller, None
            on_improvement(best)
    return instance.complete(reorder(instance, best, budget))


def _escape(
    instance: Instance,
    best: Solution,
    stalled: "Walk",
    options: Options,
    rng: np.random.Generator,
    budget: Budget,
) -> tuple[Solution, "Walk | None"]:
    """Try to force in an absent order, then each sector; failing all, go on with the walk."""
    servable = [order for order in best.absent if instance.allowed([order]).any()]
    if servable:
        walk = Walk(instance, best, options, draw_seed(rng))
        if walk.force_in(rng.choice(servable)) and walk.run(PATIENCE, budget) is not best:
            return walk.best, walk
    for sector in sectors(instance, best, rng):
        if budget.exhausted:
            break
        walk = Walk(instance, best, options, draw_seed(rng), sector)
        if walk.run(INTENSIFICATION, budget) is not best:
            return walk.best, None
    return best, stalled


class Walk:
    """A path through relaxed solutions, from a feasible one."""

    def __init__(
        self,
        instance: Instance,
        start: Solution,
        options: Options,
        seed: int,
        sector: Iterable[int] | None = None,
    ) -> None:
        self.best, self._instance, rng = start, instance, np.random.default_rng(seed)
        self._fleet = instance.fleet(start)
        rows, forbids_moves = len(self._fleet.routes), options.tabu_list == "moves"
        scales = _penalty_scales(instance, start)
        self._tabu = relocation.Tabu(
            state=np.zeros(1, relocation.STATE),
            random=np.array([seed], np.uint64),
            penalties=scales * rng.uniform(0.5, 2, len(scales)),
            penalty_range=np.outer(scales, [1e-3, 1e6]),
            broken_for=np.zeros(len(scales), np.int64),
            free_from=np.zeros((instance.size, rows if forbids_moves else 1), np.int64),
            changes=np.zeros((rows, instance.size), relocation.CHANGE),
            frozen=np.full(rows, sector is not None),
        )
        self._tabu.frozen[list(sector or ())] = False
        tenures = TENURES[options.tabu_list] if sector is None else INTENSIFICATION_TENURES
        least, most = (math.ceil(t * min(1, instance.size / THESIS_ORDERS)) for t in tenures)
        self._state = state = self._tabu.state[0]
        state["least_tenure"], state["most_tenure"] = least, most
        state["tenure"], state["tenure_period"] = rng.integers(least, most + 1), TENURE_PERIOD
        state["penalty_period"] = 20 if options.aggregate else 10
        state["forbids_moves"] = forbids_moves
        state["value"] = state["best_cost"] = start.value.cost

    def force_in(self, order: int) -> bool:
        """From here on any feasible solution is the best, since it serves one order more."""
        self._state["best_cost"] = math.inf
        return relocation.force_in(self._instance.model, self._fleet, self._tabu, int(order))

    def run(self, iterations: int, budget: Budget) -> Solution:
        """Go on until the best improves, for so many iterations at most."""
        budget.run_in_slices(self._step, first=10, most=iterations)
        return self.best

    def _step(self, asked: int) -> tuple[int, bool]:
        done, improved = relocation.relocate(self._instance.model, self._fleet, self._tabu, asked)
        if improved:
            self.best = self._instance.read(self._fleet)
        return done, improved


def _penalty_scales(instance: Instance, solution: Solution) -> Array:
    """Prices at which a tenth too much load or time costs about as much as a tenth of a route."""
    kinds = instance.model.kinds
    cost = sum(route.cost - kinds[route.kind]["fixed_cost"] for route in solution.routes)
    per_route = cost / max(1, len(solution.routes)) or 1
    seconds = max(per_route / (kinds["per_metre"].mean() or 1) / instance.speed, 1e-6)
    return np.array([per_route, per_route / seconds, 10 * per_route / seconds**2])
