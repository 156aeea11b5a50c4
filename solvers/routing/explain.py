"""Why an order is left out, in a dispatcher's words."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from solvers.routing import wording
from solvers.routing.judge import Judge
from solvers.routing.placing import Place
from solvers.routing.plan import Reason, Route, Rule, Tour, Violation
from solvers.routing.problem import Order, Vehicle

_ALONE: dict[Rule, str] = {
    "access": "{vehicles} may not serve this customer.",
    "capacity": "Too much for {vehicles}: at least {amount} over.",
    "no_road": "No road there and back for {vehicles}.",
    "late": "Even going straight there, {vehicles} would be at least {amount} late.",
    "shift": "Even alone, it takes {vehicles} at least {amount} past the shift.",
    "max_work": "Even alone, it takes {vehicles} at least {amount} over the working time.",
    "max_driving": "Even alone, it takes {vehicles} at least {amount} over the driving time.",
    "max_distance": "Even alone, it takes {vehicles} at least {amount} over the distance limit.",
}


class Explainer:
    def __init__(self, judge: Judge, route: Callable[[Tour], Route]) -> None:
        self._judge = judge
        self._route = route
        self._without_room: dict[str, tuple[Reason, ...]] = {}
        self._twins: dict[str, list[Vehicle]] = defaultdict(list)
        for vehicle in judge.problem.vehicles:
            self._twins[vehicle.model_dump_json(exclude={"id"})].append(vehicle)

    def reasons(self, order: Order, places: Iterable[Place]) -> tuple[Reason, ...]:
        """Tells "impossible alone" from "no room in this plan" from "not planned yet"."""
        if order.windows == ():
            return (Reason(code="closed", message="The customer is closed on this day."),)
        if not self._twins:
            return (Reason(code="no_vehicle", message="There is no vehicle on this day."),)
        if order.allowed_vehicles == ():
            return (Reason(code="access", message="No vehicle may serve this customer."),)
        for place in places:
            if place.position is not None:
                message = f"Not planned yet. {place.vehicle} has room for it."
                return (Reason(code="not_planned", message=message),)
        if order.id not in self._without_room:
            self._without_room[order.id] = self._reasons_without_room(order)
        return self._without_room[order.id]

    def _reasons_without_room(self, order: Order) -> tuple[Reason, ...]:
        able, obstacles = self._try_alone(order)
        if able:
            message = (
                f"{wording.listing(able)} could serve it alone, "
                "but this plan leaves no room or no time for it."
            )
            return (Reason(code="no_room", message=message),)
        return tuple(self._summarise(rule, obstacles[rule]) for rule in _ALONE if rule in obstacles)

    def _try_alone(self, order: Order) -> tuple[list[str], dict[Rule, dict[str, Violation]]]:
        """The vehicles that could serve only this order, and what stops each of the others."""
        able: list[str] = []
        obstacles: dict[Rule, dict[str, Violation]] = defaultdict(dict)
        for twins in self._twins.values():
            allowed = [vehicle.id for vehicle in twins if order.allows(vehicle)]
            for vehicle in twins:
                if not order.allows(vehicle):
                    refusal = self._judge.violation(vehicle, ("access", 1, order, None))
                    obstacles["access"][vehicle.id] = refusal
            if not allowed:
                continue
            violations = self._route(Tour(vehicle=allowed[0], orders=(order.id,))).violations
            able += [] if violations else allowed
            for violation in _without_echoes(violations):
                obstacles[violation.code].update(dict.fromkeys(allowed, violation))
        return able, obstacles

    def _summarise(self, rule: Rule, violations: dict[str, Violation]) -> Reason:
        least = min(violations.values(), key=lambda violation: violation.amount)
        amount = wording.quantity(rule, least.amount, least.unit, unitless=self._judge.unitless)
        vehicles = wording.listing(list(violations))
        return Reason(code=rule, message=_ALONE[rule].format(vehicles=vehicles, amount=amount))


def _without_echoes(violations: Sequence[Violation]) -> Sequence[Violation]:
    """Where there is no road, the times are made up and say nothing."""
    if any(violation.code == "no_road" for violation in violations):
        return [violation for violation in violations if violation.code in ("no_road", "capacity")]
    return violations
