"""What an edit would do, and where an order could go, before anything is changed."""

from collections.abc import Callable, Iterator

from pydantic import BaseModel, Field

from app import display
from app.plans import moving
from app.plans.draft import Draft
from app.plans.edits import Move, RouteEdit
from solvers.routing.evaluation.placing import Place
from solvers.routing.plan import Concession, Route, Violation
from solvers.routing.quantities import TOLERANCE


class Effect(BaseModel):
    extra_cost: float
    extra_distance: float
    extra_work: float
    broken: list[Violation] = Field(description="Violations that are new or worse.")
    mended: list[Violation] = Field(description="Violations that are gone.")
    conceded: list[Concession] = Field(description="Allowances that are used anew, or more.")


class Preview(Effect):
    label: str
    routes: list[Route] = Field(description="The routes that change, as they would be.")
    notes: list[str] = Field(description="What else changes: drivers and trips.")


class Offer(BaseModel):
    """An order's cheapest place on a vehicle. The extras are against the plan as it is now."""

    vehicle: str
    position: int
    after: str | None = Field(description="The order that it would follow.")
    reloads: bool = Field(description="The vehicle would make one more trip.")
    extra_cost: float
    extra_distance: float
    current: bool = Field(description="The order is there already.")
    edit: Move = Field(description="Takes the offer.")


class Refusal(BaseModel):
    vehicle: str
    reasons: list[str]


class Places(BaseModel):
    offers: list[Offer] = Field(description="Cheapest first.")
    refusals: list[Refusal]
    carrier: Effect | None = Field(description="Of handing it over. Null: it has no price.")


def preview(draft: Draft, edit: RouteEdit) -> Preview:
    edited, label = edit.apply(draft)
    routes, notes = _changed_routes(edited, draft), list(_notes(draft, edited))
    return Preview(**dict(effect(draft, edited)), label=label, routes=routes, notes=notes)


def effect(draft: Draft, edited: Draft) -> Effect:
    before, after = _changed_routes(draft, edited), _changed_routes(edited, draft)

    def extra(figure: Callable[[Route], float]) -> float:
        return round(sum(map(figure, after)) - sum(map(figure, before)), 6)

    old, new = _amounts(before), _amounts(after)

    def has_grown(entry: Violation | Concession) -> bool:
        return entry.amount > old.get(_key(entry), 0) + TOLERANCE

    carrier = sum(edited.handed_over.values()) - sum(draft.handed_over.values())
    return Effect(
        extra_cost=round(extra(lambda route: route.cost) + carrier, 6),
        extra_distance=extra(lambda route: route.distance),
        extra_work=extra(lambda route: route.work),
        broken=[v for route in after for v in route.violations if has_grown(v)],
        mended=[v for route in before for v in route.violations if _key(v) not in new],
        conceded=[c for route in after for c in route.concessions if has_grown(c)],
    )


def places(draft: Draft, order: str) -> Places:
    """Where the order and those tied to it fit without breaking a rule or a lock, or why not."""
    draft.require_orders([order], "order")
    rest = moving.taken_off(draft, [order])
    removal = effect(draft, rest)
    carrier_price = sum(rest.handed_over.get(member, 0) for member in draft.group(order))
    found = Places(offers=[], refusals=[], carrier=removal if order in rest.handed_over else None)
    for place in draft.evaluator.places(rest.tours, order):
        if rest.tour(place.vehicle).locked and draft.vehicle_of.get(order) != place.vehicle:
            answer: Offer | Refusal = Refusal(
                vehicle=place.vehicle, reasons=["the route is locked"]
            )
        elif place.tour is None:
            answer = Refusal(vehicle=place.vehicle, reasons=[r.message for r in place.reasons])
        elif moving.keeps_locked_stops(rest.tour(place.vehicle), place.tour):
            cost, distance = removal.extra_cost - carrier_price, removal.extra_distance
            answer = _offer(draft, order, place, cost, distance)
        else:
            answer = _after_locked_stops(draft, order, place.vehicle)
        if isinstance(answer, Offer):
            found.offers.append(answer)
        else:
            found.refusals.append(answer)
    found.offers.sort(key=lambda offer: offer.extra_cost)
    return found


def _offer(draft: Draft, order: str, place: Place, cost: float = 0, distance: float = 0) -> Offer:
    """`cost` and `distance` are those of taking the order from where it is."""
    assert place.tour is not None
    index = place.tour.orders.index(order)
    position = None if moving.is_more_than_a_position(draft, place.vehicle, order) else index
    return Offer(
        vehicle=place.vehicle,
        position=index,
        after=place.tour.orders[index - 1] if index else None,
        reloads=len(place.tour.reloads) > len(draft.tour(place.vehicle).reloads),
        extra_cost=round(cost + (place.extra_cost or 0), 6),
        extra_distance=round(distance + (place.extra_distance or 0), 6),
        current=draft.tour(place.vehicle).orders == place.tour.orders,
        edit=Move(kind="move", order=order, vehicle=place.vehicle, position=position),
    )


def _after_locked_stops(draft: Draft, order: str, vehicle: str) -> Offer | Refusal:
    moved = moving.sent(draft, [order], vehicle)
    result, tour = effect(draft, moved), moved.tour(vehicle)
    if any(violation.vehicle == vehicle for violation in result.broken):
        return Refusal(vehicle=vehicle, reasons=["it fits only among the locked stops"])
    place = Place(vehicle=vehicle, tour=tour)
    return _offer(draft, order, place, result.extra_cost, result.extra_distance)


def _notes(draft: Draft, edited: Draft) -> Iterator[str]:
    for tour in edited.changed_from(draft):
        old = draft.tour(tour.vehicle)
        if tour.driver and tour.driver != old.driver:
            yield f"{draft.driver_name(tour.driver)} drives {tour.vehicle}"
        if len(tour.reloads) != len(old.reloads):
            yield f"{tour.vehicle} makes {display.counted(len(tour.reloads) + 1, 'trip')}"


def _changed_routes(draft: Draft, other: Draft) -> list[Route]:
    return [draft.evaluator.route(tour) for tour in draft.changed_from(other)]


def _key(entry: Violation | Concession) -> tuple[str, str, str | None]:
    return entry.vehicle, entry.code, entry.unit or entry.order


def _amounts(routes: list[Route]) -> dict[tuple[str, str, str | None], float]:
    """The worst of each, since every trip of a route may be overloaded."""
    entries: list[Violation | Concession] = [v for route in routes for v in route.violations]
    entries += [concession for route in routes for concession in route.concessions]
    return {_key(entry): entry.amount for entry in sorted(entries, key=lambda e: e.amount)}
