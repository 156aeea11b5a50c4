"""Why an order is left out, in a dispatcher's words."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import islice

from solvers.routing import wording
from solvers.routing.evaluation.judge import Judge, harm
from solvers.routing.evaluation.network import Network
from solvers.routing.evaluation.placing import Place, Placer
from solvers.routing.evaluation.staffing import Roster
from solvers.routing.evaluation.stops import Excess
from solvers.routing.plan import Reason, Route, Rule, Tour, Violation
from solvers.routing.problem import Order, Vehicle
from solvers.wording import listing

_ALONE: dict[Rule, str] = {
    "closed": "The customer of an order tied to it is closed on this day.",
    "on_hold": "An order tied to it is on hold.",
    "access": "{vehicles} may not serve this customer.",
    "driver": "No driver at work on this day may drive {vehicles}.",
    "capacity": "Too much for {vehicles}: at least {amount} over.",
    "no_road": "No road there and back for {vehicles}.",
    "position": "Being first or last on the route contradicts the order of the stops tied to it.",
    "late": "Even going straight there, {vehicles} would be at least {amount} late.",
    "shift": "Even alone, it takes {vehicles} at least {amount} past the shift.",
    "break": "Even alone, it makes {vehicles} start a break at least {amount} too late.",
    "rest": "Its service is at least {amount} longer than {vehicles} may work without a rest.",
    "max_work": "Even alone, it takes {vehicles} at least {amount} over the working time.",
    "max_driving": "Even alone, it takes {vehicles} at least {amount} over the driving time.",
    "max_distance": "Even alone, it takes {vehicles} at least {amount} over the distance limit.",
}
_LATE_AT_PASSING_POINT = "Even alone, it has {vehicles} at least {amount} late at a passing point."
MOST_TRIALS = 500
"""Orders left out times different vehicles. Past this, an order tries only a few large ones."""
FEW_VEHICLES = 4

Obstacles = dict[Rule, dict[str, Violation]]


class Explainer:
    def __init__(
        self,
        network: Network,
        judge: Judge,
        route: Callable[[Tour], Route],
        placer: Placer,
        roster: Roster,
    ) -> None:
        self._network, self._judge, self._route = network, judge, route
        self._placer, self._roster = placer, roster
        self._alone: dict[tuple[str, ...], tuple[list[str], Obstacles]] = {}
        self._rank = {vehicle: rank for rank, vehicle in enumerate(network.vehicles)}
        self._twins: dict[str, list[Vehicle]] = defaultdict(list)
        for vehicle in sorted(network.problem.vehicles, key=lambda v: -sum(v.capacity.values())):
            self._twins[vehicle.model_dump_json(exclude={"id"})].append(vehicle)

    def reasons(
        self, order: Order, places: Iterable[Place], unmanned: Collection[str], left_out: int
    ) -> tuple[Reason, ...]:
        """Tells "impossible alone" from "no room in this plan" from "not planned yet"."""
        if order.on_hold:
            return (Reason(code="on_hold", message=order.on_hold),)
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
        group = self._network.links.group(order.id)
        if group not in self._alone:
            self._alone[group] = self._try_alone(order, left_out * len(self._twins) > MOST_TRIALS)
        able, obstacles = self._alone[group]
        if able:
            return (*self._without_room(able, unmanned), *self._ties(order))
        summaries = (self._summarise(rule, obstacles[rule]) for rule in _ALONE if rule in obstacles)
        return (*summaries, *self._release(order, obstacles), *self._ties(order))

    def _without_room(self, able: list[str], unmanned: Collection[str]) -> Iterable[Reason]:
        message = "could serve it alone, but this plan leaves no room or no time for it."
        yield Reason(code="no_room", message=f"{listing(able)} {message}")
        if standing := [vehicle for vehicle in able if vehicle in unmanned]:
            message = f"No suitable driver is free to take out {listing(standing)}."
            yield Reason(code="driver", message=message)

    def _release(self, order: Order, obstacles: Obstacles) -> Iterable[Reason]:
        if order.release and obstacles.keys() & {"late", "shift"}:
            ready = wording.time_of_day(order.release, unitless=self._network.unitless)
            yield Reason(code="release", message=f"Its goods are ready only at {ready}.")

    def _ties(self, order: Order) -> Iterable[Reason]:
        if others := [o for o in self._network.links.group(order.id) if o != order.id]:
            message = f"It must share a vehicle with {listing(others)}."
            yield Reason(code="precedence", message=message)

    def _try_alone(self, order: Order, in_brief: bool) -> tuple[list[str], Obstacles]:
        """The vehicles that could serve only this order, and what stops each of the others."""
        network = self._network
        lists = (network.orders[o].allowed_vehicles for o in network.links.group(order.id))
        allowed = set(network.vehicles).intersection(*(ids for ids in lists if ids is not None))
        able: list[str] = []
        obstacles: Obstacles = defaultdict(dict)
        pools = ([v.id for v in twins if v.id in allowed] for twins in self._twins.values())
        for pool in islice(filter(None, pools), FEW_VEHICLES if in_brief else None):
            violations = self._broken_alone(Tour(vehicle=pool[0]), order)
            able += [] if violations else pool
            if able and in_brief:
                break
            for violation in _without_echoes(violations):
                obstacles[violation.code].update(dict.fromkeys(pool, violation))
        if not able and (barred := [v for v in network.vehicles if v not in allowed]):
            refusal = self._judge.violation(network.vehicles[barred[0]], Excess("access", 1, order))
            obstacles["access"] = dict.fromkeys(barred, refusal)
        return sorted(able, key=self._rank.__getitem__), obstacles

    def _broken_alone(self, idle: Tour, order: Order) -> Sequence[Violation]:
        """Drivers only add limits, so they are tried only if the vehicle itself could do it."""
        crews = self._roster.crews(idle, list(self._network.drivers))
        if len(crews) > 1 and (broken := self._least_broken([idle], order, ignoring="driver")):
            return broken
        return self._least_broken(crews, order)

    def _least_broken(
        self, crews: Sequence[Tour], order: Order, ignoring: Rule | None = None
    ) -> Sequence[Violation]:
        tried = []
        for tour in (tour for crew in crews for tour in self._placer.candidates(crew, order)):
            tried.append(route := self._route(tour))
            if all(violation.code == ignoring for violation in route.violations):
                return ()
        return [v for v in min(tried, key=harm).violations if v.code != ignoring]

    def _summarise(self, rule: Rule, violations: dict[str, Violation]) -> Reason:
        least = min(violations.values(), key=lambda violation: violation.amount)
        amount = wording.quantity(rule, least.amount, least.unit, unitless=self._network.unitless)
        vehicles = listing(sorted(violations, key=self._rank.__getitem__))
        phrase = _LATE_AT_PASSING_POINT if rule == "late" and not least.order else _ALONE[rule]
        return Reason(code=rule, message=phrase.format(vehicles=vehicles, amount=amount))


def _without_echoes(violations: Sequence[Violation]) -> Sequence[Violation]:
    """Where there is no road, the times are made up and say nothing."""
    if any(violation.code == "no_road" for violation in violations):
        return [violation for violation in violations if violation.code in ("no_road", "capacity")]
    return violations
