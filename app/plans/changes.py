"""How a day has changed since it was planned, and how a plan takes that in."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any, Literal

from pydantic import BaseModel, Field

from app.plans import advice
from app.plans.draft import Draft, driven_by, reordered
from app.plans.settling import settled, unpinned_if_unfit
from solvers.routing import Problem, Tour
from solvers.routing.evaluation.judge import harm

DayRule = Literal["drivers", "speeds", "balance"]


class Differences(BaseModel):
    added: list[str] = []
    changed: list[str] = []
    removed: list[str] = []

    def __bool__(self) -> bool:
        return bool(self.added or self.changed or self.removed)


class Changes(BaseModel):
    out_of_date: bool = False
    orders: Differences = Differences()
    vehicles: Differences = Differences()
    drivers: Differences = Differences()
    rules: list[DayRule] = Field([], description="Those of the whole day that have changed.")
    obstacle: str | None = Field(None, description="Why the day cannot be planned as it is now.")


def between(planned: Problem, present: Problem) -> Changes:
    orders = _differences(_orders(planned), _orders(present))
    vehicles = _differences(_vehicles(planned), _vehicles(present))
    drivers = _differences(_drivers(planned), _drivers(present))
    old, new = _rules(planned), _rules(present)
    rules = [rule for rule in new if new[rule] != old[rule]]
    return Changes(
        out_of_date=bool(orders or vehicles or drivers or rules),
        orders=orders,
        vehicles=vehicles,
        drivers=drivers,
        rules=rules,
    )


def carried_over(old: Draft, blank: Draft) -> Draft:
    """The old routes in the problem of `blank`, less what is gone. Absent drivers are replaced."""
    if blank.problem_key == old.problem_key:
        return old
    fleet = blank.evaluator.network.vehicles
    draft = blank.with_tours(*(_pruned(tour, blank) for tour in old.tours if tour.vehicle in fleet))
    return settled(draft, blank, halts_stand=fleet)


def _pruned(tour: Tour, blank: Draft) -> Tour:
    network = blank.evaluator.network
    tour = reordered(tour, (order for order in tour.orders if order in network.orders))
    if tour.driver not in network.drivers:
        return driven_by(tour, None)
    return unpinned_if_unfit(blank.evaluator, tour)


def caught_up(old: Draft, blank: Draft) -> Draft:
    """The least disturbance: only new, changed and stranded orders move, and only if they must."""
    changes, draft = between(old.problem, blank.problem).orders, carried_over(old, blank)
    stranded = old.vehicle_of.keys() - draft.vehicle_of.keys()
    concerned = {*changes.added, *changes.changed, *stranded}
    for order in sorted(blank.problem.orders, key=lambda order: -order.priority):
        if order.id in concerned and _needs_a_place(old, draft, order.id):
            draft = _at_best_place(draft, order.id)
    return draft


def _needs_a_place(old: Draft, draft: Draft, order: str) -> bool:
    if order not in draft.vehicle_of:
        return True
    if _holder(draft, order):
        return False
    tour = draft.tour(draft.vehicle_of[order])
    before = [route for route in old.routes if route.vehicle == tour.vehicle]
    return harm(draft.evaluator.route(tour)) > sum(map(harm, before))


def _holder(draft: Draft, order: str) -> str | None:
    """The vehicle to which a pin or a lock ties the order."""
    if order not in draft.vehicle_of:
        return None
    tour = draft.tour(draft.vehicle_of[order])
    is_held = tour.locked or order in (*tour.pinned, *tour.orders[: tour.locked_stops])
    return tour.vehicle if is_held else None


def _at_best_place(draft: Draft, order: str) -> Draft:
    """With no feasible place the order stays where it is, and so if the carrier is cheaper."""
    holders = {_holder(draft, member) for member in draft.group(order)} - {None}
    unmanned = {v.vehicle for route in draft.routes for v in route.violations if v.code == "driver"}
    offers = (o for o in advice.places(draft, order).offers if o.vehicle not in unmanned)
    best = next((offer for offer in offers if holders <= {offer.vehicle}), None)
    if best is None or (order in draft.handed_over and best.extra_cost > 0):
        return draft
    return best.edit.apply(draft)[0]


def _differences(old: Mapping[str, Any], new: Mapping[str, Any]) -> Differences:
    return Differences(
        added=[name for name in new if name not in old],
        changed=[name for name in new if name in old and new[name] != old[name]],
        removed=[name for name in old if name not in new],
    )


def _orders(problem: Problem) -> dict[str, Any]:
    places = {location.id: location for location in problem.locations}
    ties = defaultdict(list)
    for tie in problem.precedences:
        ties[tie.first].append(tie)
        ties[tie.then].append(tie)
    return {order.id: (order, places[order.location], ties[order.id]) for order in problem.orders}


def _drivers(problem: Problem) -> dict[str, Any]:
    return {driver.id: driver for driver in problem.drivers or ()}


def _rules(problem: Problem) -> dict[DayRule, Any]:
    """Of the drivers, only whether routes need one."""
    return {
        "drivers": problem.drivers is None,
        "speeds": problem.speeds,
        "balance": problem.balance,
    }


def _vehicles(problem: Problem) -> dict[str, Any]:
    """The profile is left out, since it is given with the travel tables."""
    places = {location.id: location for location in problem.locations}
    return {
        vehicle.id: (
            vehicle.model_dump(exclude={"profile"}),
            [
                places.get(name or "")
                for name in (vehicle.start, vehicle.end, vehicle.reload_location)
            ],
            [places[point.location] for point in vehicle.via],
        )
        for vehicle in problem.vehicles
    }
