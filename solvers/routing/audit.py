"""Judging a plan file as it is written: at the times that it states, not at the best ones."""

from collections.abc import Iterator, Sequence

from solvers.routing import wording
from solvers.routing.evaluate import Evaluator
from solvers.routing.evaluation.legs import lateness
from solvers.routing.formats.solution import StatedRoute
from solvers.routing.plan import Concession, Plan, Route, Rule, Violation
from solvers.routing.problem import Break, Order, Problem, Vehicle
from solvers.routing.quantities import TOLERANCE, Window


def audit(problem: Problem, routes: Sequence[StatedRoute]) -> Plan:
    """Narrow each window to the stated time, so that the evaluator must keep to it."""
    starts = {s.order: s.start for r in routes for s in r.stops if s.order and s.start is not None}
    stated = {route.vehicle: route for route in routes}
    narrowed = {
        "orders": tuple(_served_at(order, starts.get(order.id)) for order in problem.orders),
        "vehicles": tuple(_resting_as(v, stated.get(v.id)) for v in problem.vehicles),
    }
    tours = [route.tour.model_copy(update={"departure": route.start}) for route in routes]
    plan = Evaluator(problem.model_copy(update=narrowed)).plan(tours)

    original = Evaluator(problem)
    findings = [
        finding
        for route in plan.routes
        for finding in _findings(original, route, stated[route.vehicle], starts)
    ]
    violations = (*plan.violations, *(f for f in findings if isinstance(f, Violation)))
    allowed = [finding for finding in findings if isinstance(finding, Concession)]
    return plan.model_copy(
        update={
            "violations": violations,
            "feasible": not violations,
            "concessions": (*plan.concessions, *allowed),
            "cost": plan.cost + sum(concession.cost for concession in allowed),
        }
    )


def _served_at(order: Order, start: float | None) -> Order:
    if start is None or order.windows == ():
        return order
    return order.model_copy(update={"windows": ((start, start),), "lateness": None})


def _resting_as(vehicle: Vehicle, route: StatedRoute | None) -> Vehicle:
    """Its breaks at their stated times, and as further breaks, the rests that the route lists."""
    if route is None:
        return vehicle
    starts = _break_starts(route)
    breaks = [
        rest.model_copy(update={"window": (starts[rest.id],) * 2}) if rest.id in starts else rest
        for rest in vehicle.breaks
        if rest.id in starts or not _is_timed(route)
    ]
    breaks += [
        Break(id=f"rest {number}", window=(stop.start, stop.start), duration=stop.end - stop.start)
        for number, stop in enumerate(route.stops if vehicle.rest_rules else ())
        if stop.kind == "rest" and stop.start is not None and stop.end and stop.end > stop.start
    ]
    return vehicle.model_copy(update={"breaks": tuple(sorted(breaks, key=lambda b: b.window))})


def _is_timed(route: StatedRoute) -> bool:
    """If so, a break that it does not list is not taken."""
    return all(stop.start is not None for stop in route.stops if stop.order or stop.rest)


def _break_starts(route: StatedRoute) -> dict[str, float]:
    listed = (stop for stop in route.stops if stop.kind == "window")
    return {stop.rest: stop.start for stop in listed if stop.rest and stop.start is not None}


def _findings(
    original: Evaluator, route: Route, stated: StatedRoute, starts: dict[str, float]
) -> Iterator[Violation | Concession]:
    """The stated times against the windows that they replaced."""
    vehicle, breaks = original.vehicle(route.vehicle), _break_starts(stated)

    def outside(rule: Rule, what: str, amount: float, order: str | None = None) -> Violation:
        by = wording.quantity(rule, amount, None, unitless=original.network.unitless)
        message = f"{what} is stated {by} outside its window"
        return Violation(code=rule, vehicle=vehicle.id, order=order, amount=amount, message=message)

    for order in (original.network.orders[name] for name in route.orders if name in starts):
        windows, allowance = order.windows or (), order.lateness
        miss, late = _distance(windows, starts[order.id]), lateness(windows, starts[order.id])
        if miss > TOLERANCE and allowance and 0 < late <= allowance.max + TOLERANCE:
            cost = allowance.price * late / 3600
            yield original.judge.concession(vehicle.id, "lateness", late, cost, order)
        elif miss > TOLERANCE:
            yield outside("late", "service", miss, order.id)
    listed = {stop.rest for stop in stated.stops if stop.kind == "window"}
    for rest in vehicle.breaks:
        if rest.id in breaks and (miss := _distance([rest.window], breaks[rest.id])) > TOLERANCE:
            yield outside("break", "a break", miss)
        if _is_timed(stated) and rest.id not in listed and rest.is_owed(route.start, route.end):
            message = f'the break "{rest.id}" is owed and not listed'
            yield Violation(code="break", vehicle=vehicle.id, amount=rest.duration, message=message)


def _distance(windows: Sequence[Window], time: float) -> float:
    return min((max(0, opens - time, time - closes) for opens, closes in windows), default=0)
