"""A few good plans that differ in what they favour, to choose from (thesis 4.1.3)."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.plans.draft import Draft
from app.plans.totals import Totals
from solvers.routing import Problem
from solvers.routing.options import Objective
from solvers.routing.problem import Order
from solvers.routing.travel import PLANE

MARGIN = 15 * 60


@dataclass(frozen=True)
class Goal:
    """`problem` steers the search. The result is judged on the plan's own problem."""

    name: str
    problem: Problem
    objective: Objective = "cost"


def goals(problem: Problem) -> list[Goal]:
    found = [Goal("Cheapest", problem), Goal("Fewest vehicles", problem, "vehicles")]
    if problem.travel_source == PLANE:
        return found
    found.append(Goal("Fewest hours", _priced(problem, per_km=0.05, per_hour=60)))
    prices = {(v.fixed_cost, v.cost_per_km, v.cost_per_hour) for v in problem.vehicles}
    if len(prices) > 1 or any(fixed or hourly for fixed, _, hourly in prices):
        found.append(Goal("Shortest", _priced(problem, per_km=1, per_hour=0)))
    if any(order.windows for order in problem.orders):
        orders = tuple(map(_with_margin, problem.orders))
        found.append(Goal("Time to spare", problem.model_copy(update={"orders": orders})))
    return found


def worth_offering(found: Draft, known: Sequence[Draft]) -> bool:
    """It serves as many orders as the first known plan, and is not one of them in disguise."""
    first = Totals.of(known[0])
    if len(found.left_out) > first.unassigned and not first.violations:
        return False
    return all(_shape(found) != _shape(other) for other in known)


def tight_stops(draft: Draft) -> int:
    """How many services a short delay would push out of their window."""
    windows = {order.id: order.windows for order in draft.problem.orders}
    return sum(
        not any(opens <= visit.start <= closes - MARGIN for opens, closes in own)
        for route in draft.routes
        for visit in route.visits
        if (own := windows[visit.order])
    )


def _shape(draft: Draft) -> tuple[object, ...]:
    """The same for plans that differ only in which of two like vehicles drives a route."""
    routes = {(frozenset(route.orders), round(route.cost, 3)) for route in draft.routes}
    return routes, round(Totals.of(draft).work), tight_stops(draft)


def _priced(problem: Problem, per_km: float, per_hour: float) -> Problem:
    """Hired vehicles keep their prices, or any of them would seem as good as one of ours."""
    prices = {"fixed_cost": 0.0, "cost_per_km": per_km, "cost_per_hour": per_hour}
    vehicles = tuple(v if v.hired else v.model_copy(update=prices) for v in problem.vehicles)
    return problem.model_copy(update={"vehicles": vehicles})


def _with_margin(order: Order) -> Order:
    """Each window closes a quarter of an hour earlier, but keeps at least half its length."""
    if not order.windows:
        return order
    windows = tuple((a, b - min(MARGIN, (b - a) // 2)) for a, b in order.windows)
    return order.model_copy(update={"windows": windows})
