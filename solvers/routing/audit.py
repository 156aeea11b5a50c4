"""Judging a plan file as it is written: at the times that it states, not at the best ones."""

from collections.abc import Iterator, Sequence

from solvers.routing import wording
from solvers.routing.evaluate import Evaluator
from solvers.routing.formats.solution import StatedRoute
from solvers.routing.plan import Plan, Route, Rule, Violation
from solvers.routing.problem import Problem, Vehicle
from solvers.routing.quantities import TOLERANCE, Window
from solvers.routing.travel import PLANE

Rests = dict[tuple[str, str], float | None]  # by vehicle and break: the stated start


def audit(problem: Problem, routes: Sequence[StatedRoute]) -> Plan:
    """Narrow each window to the stated time, so that the evaluator must keep to it."""
    starts = {s.order: s.start for r in routes for s in r.stops if s.order and s.start is not None}
    rests = {(r.vehicle, s.rest): s.start for r in routes for s in r.stops if s.rest}
    orders = [
        order.model_copy(update={"windows": ((starts[order.id],) * 2,)})
        if order.id in starts and order.windows != ()
        else order
        for order in problem.orders
    ]
    vehicles = [_with_breaks_at(vehicle, rests) for vehicle in problem.vehicles]
    narrowed = problem.model_copy(update={"orders": tuple(orders), "vehicles": tuple(vehicles)})
    tours = [route.tour.model_copy(update={"departure": route.start}) for route in routes]
    plan = Evaluator(narrowed).plan(tours)

    windows = {order.id: order.windows for order in problem.orders}
    fleet = {vehicle.id: vehicle for vehicle in problem.vehicles}
    violations = list(plan.violations)
    for route in plan.routes:
        misses: list[tuple[Rule, str | None, float]] = [
            ("late", order, _outside(windows[order] or (), starts[order]))
            for order in route.orders
            if order in starts
        ]
        misses += [("break", None, by) for by in _break_misses(fleet[route.vehicle], rests)]
        for rule, order, amount in (miss for miss in misses if miss[2] > TOLERANCE):
            by = wording.quantity(rule, amount, None, unitless=plan.travel_source == PLANE)
            message = f"{'service' if order else 'a break'} is stated {by} outside its window"
            violations.append(
                Violation(
                    code=rule, vehicle=route.vehicle, order=order, amount=amount, message=message
                )
            )
        if starts.keys() >= set(route.orders):
            violations += _unlisted_breaks(fleet[route.vehicle], route, rests)
    return plan.model_copy(update={"violations": tuple(violations), "feasible": not violations})


def _with_breaks_at(vehicle: Vehicle, rests: Rests) -> Vehicle:
    breaks = [
        rest if start is None else rest.model_copy(update={"window": (start, start)})
        for rest in vehicle.breaks
        for start in [rests.get((vehicle.id, rest.id))]
    ]
    return vehicle.model_copy(update={"breaks": tuple(breaks)})


def _break_misses(vehicle: Vehicle, rests: Rests) -> Iterator[float]:
    for rest in vehicle.breaks:
        if (start := rests.get((vehicle.id, rest.id))) is not None:
            yield _outside([rest.window], start)


def _unlisted_breaks(vehicle: Vehicle, route: Route, rests: Rests) -> Iterator[Violation]:
    for rest in vehicle.breaks:
        if (vehicle.id, rest.id) not in rests and rest.is_owed(route.start, route.end):
            message = f'the break "{rest.id}" is owed and not listed'
            yield Violation(code="break", vehicle=vehicle.id, amount=rest.duration, message=message)


def _outside(windows: Sequence[Window], time: float) -> float:
    return min((max(0, opens - time, time - closes) for opens, closes in windows), default=0)
