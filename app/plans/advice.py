"""What an edit would do, and where an order could go, before anything is changed."""

from collections.abc import Callable

from pydantic import BaseModel, Field

from app.plans.draft import Draft, inserted
from app.plans.edits import RouteEdit
from app.plans.sequencing import best_position
from solvers.routing import Tour
from solvers.routing.plan import Route, Violation
from solvers.routing.quantities import TOLERANCE


class Effect(BaseModel):
    extra_cost: float
    extra_distance: float
    extra_work: float
    broken: list[Violation] = Field(description="Violations that are new or worse.")
    mended: list[Violation] = Field(description="Violations that are gone.")


class Preview(Effect):
    label: str
    routes: list[Route] = Field(description="The routes that change, as they would be.")


class Offer(BaseModel):
    """An order's cheapest place on a vehicle. The extras are against the plan as it is now."""

    vehicle: str
    position: int
    extra_cost: float
    extra_distance: float
    current: bool = Field(description="The order is there already.")


class Refusal(BaseModel):
    vehicle: str
    reasons: list[str]


class Places(BaseModel):
    offers: list[Offer] = Field(description="Cheapest first.")
    refusals: list[Refusal]


def preview(draft: Draft, edit: RouteEdit) -> Preview:
    edited, label = edit.apply(draft)
    before, after = _routes_only_in(draft, edited), _routes_only_in(edited, draft)
    return Preview(**dict(effect(before, after)), label=label, routes=after)


def effect(before: list[Route], after: list[Route]) -> Effect:
    def extra(figure: Callable[[Route], float]) -> float:
        return round(sum(map(figure, after)) - sum(map(figure, before)), 6)

    old, new = _violations(before), _violations(after)
    return Effect(
        extra_cost=extra(lambda route: route.cost),
        extra_distance=extra(lambda route: route.distance),
        extra_work=extra(lambda route: route.work),
        broken=[
            v for key, v in new.items() if key not in old or v.amount > old[key].amount + TOLERANCE
        ],
        mended=[violation for key, violation in old.items() if key not in new],
    )


def places(draft: Draft, order: str) -> Places:
    """Where the order fits without breaking a rule or a lock, and why not elsewhere."""
    draft.require_orders([order], "order")
    rest = draft.without([order])
    removal = effect(_routes_only_in(draft, rest), _routes_only_in(rest, draft))
    found = Places(offers=[], refusals=[])
    for place in draft.evaluator.places(rest.tours, order):
        tour, position = rest.tour(place.vehicle), place.position
        cost, distance = place.extra_cost or 0, place.extra_distance or 0
        reasons = [reason.message for reason in place.reasons]
        if tour.locked and draft.vehicle_of.get(order) != tour.vehicle:
            reasons = ["the route is locked"]
        elif position is not None and position < tour.locked_stops:
            position, later = _after_locked_stops(rest, tour, order)
            cost, distance = later.extra_cost, later.extra_distance
            reasons = ["it fits only among the locked stops"] if later.broken else []
        if reasons or position is None:
            found.refusals.append(Refusal(vehicle=tour.vehicle, reasons=reasons))
            continue
        offer = Offer(
            vehicle=tour.vehicle,
            position=position,
            extra_cost=round(cost + removal.extra_cost, 6),
            extra_distance=round(distance + removal.extra_distance, 6),
            current=draft.tour(tour.vehicle).orders[position : position + 1] == (order,),
        )
        found.offers.append(offer)
    found.offers.sort(key=lambda offer: offer.extra_cost)
    return found


def _after_locked_stops(draft: Draft, tour: Tour, order: str) -> tuple[int, Effect]:
    position, route = best_position(draft.evaluator, tour, order), draft.evaluator.route
    return position, effect([route(tour)], [route(inserted(tour, order, position))])


def _routes_only_in(draft: Draft, other: Draft) -> list[Route]:
    shared = set(other.tours)
    return [draft.evaluator.route(t) for t in draft.tours if t.orders and t not in shared]


def _violations(routes: list[Route]) -> dict[tuple[str, str, str | None], Violation]:
    return {(v.vehicle, v.code, v.unit or v.order): v for route in routes for v in route.violations}
