"""How a day has changed since it was planned, and how a plan takes that in."""

from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel, Field

from app.plans import advice
from app.plans.draft import Draft, inserted, reordered
from app.plans.sequencing import harm
from solvers.routing import Problem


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
    obstacle: str | None = Field(None, description="Why the day cannot be planned as it is now.")


def between(planned: Problem, present: Problem) -> Changes:
    orders = _differences(_orders(planned), _orders(present))
    vehicles = _differences(_vehicles(planned), _vehicles(present))
    return Changes(out_of_date=bool(orders or vehicles), orders=orders, vehicles=vehicles)


def carried_over(old: Draft, blank: Draft) -> Draft:
    """The old routes in the problem of `blank`, less the orders and vehicles that are gone."""
    orders = {order.id for order in blank.problem.orders}
    vehicles = {vehicle.id for vehicle in blank.problem.vehicles}
    tours = (tour for tour in old.tours if tour.vehicle in vehicles)
    return blank.with_tours(*(reordered(t, (o for o in t.orders if o in orders)) for t in tours))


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
    tour = draft.tour(draft.vehicle_of[order])
    if tour.locked or order in (*tour.pinned, *tour.orders[: tour.locked_stops]):
        return False
    return harm(draft.evaluator.route(tour)) > harm(old.evaluator.route(old.tour(tour.vehicle)))


def _at_best_place(draft: Draft, order: str) -> Draft:
    """With no feasible place the order stays where it is, in the tray or with its violation."""
    offers = advice.places(draft, order).offers
    if not offers:
        return draft
    rest = draft.without([order])
    return rest.with_tours(inserted(rest.tour(offers[0].vehicle), order, offers[0].position))


def _differences(old: Mapping[str, Any], new: Mapping[str, Any]) -> Differences:
    return Differences(
        added=[name for name in new if name not in old],
        changed=[name for name in new if name in old and new[name] != old[name]],
        removed=[name for name in old if name not in new],
    )


def _orders(problem: Problem) -> dict[str, Any]:
    places = {location.id: location for location in problem.locations}
    return {order.id: (order, places[order.location]) for order in problem.orders}


def _vehicles(problem: Problem) -> dict[str, Any]:
    """The profile is left out, since it is given with the travel tables."""
    places = {location.id: location for location in problem.locations}
    return {
        v.id: (v.model_dump(exclude={"profile"}), places[v.start], places.get(v.end or ""))
        for v in problem.vehicles
    }
