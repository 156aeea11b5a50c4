"""What follows from a hand edit without being asked for: drivers, reloads and passing points."""

from collections.abc import Collection

import scipy.optimize  # noqa: F401 - staffing loads it late, and no edit should wait for that

from app.plans.draft import Draft, driven_by
from solvers.routing import Evaluator, Tour
from solvers.routing.evaluation.judge import gravity, harm


def settled(edited: Draft, before: Draft, *, halts_stand: Collection[str] = ()) -> Draft:
    """Each changed route gets a driver who suits it, and its halts their best places.

    Halts that a person has placed stand, unless others would break fewer rules. So it is on the
    vehicles of `halts_stand`, and where a route had a reload that it could have done without.
    """
    draft, evaluator = staffed(edited), edited.evaluator
    vehicles = [tour.vehicle for tour in edited.changed_from(before)]
    for vehicle in vehicles:
        stand = vehicle in halts_stand or _has_a_spare_reload(evaluator, before.tour(vehicle))
        draft = draft.with_tours(_arranged(evaluator, draft.tour(vehicle), stand=stand))
    return _restaffed(draft, vehicles)


def completed(draft: Draft, without_halts: Collection[str]) -> Draft:
    """Only what is missing is added: drivers, and the halts of these vehicles."""
    draft = staffed(draft)
    return draft.with_tours(*(draft.evaluator.arranged(draft.tour(v)) for v in without_halts))


def staffed(draft: Draft) -> Draft:
    """Idle vehicles give up their drivers, and routes without one get a free one."""
    if draft.problem.drivers is None:
        return draft
    return draft.with_tours(*draft.evaluator.staffed(draft.tours))


def unpinned_if_unfit(evaluator: Evaluator, tour: Tour) -> Tour:
    """A driver who was chosen for other circumstances, and cannot drive now, may be replaced."""
    if tour.pinned_driver and any(v.code == "driver" for v in evaluator.route(tour).violations):
        return driven_by(tour, tour.driver)
    return tour


def _arranged(evaluator: Evaluator, tour: Tour, *, stand: bool) -> Tour:
    if not _is_worth_arranging(evaluator, tour, stand=stand):
        return tour
    arranged = evaluator.arranged(tour)
    old, new = gravity(evaluator.route(tour)), gravity(evaluator.route(arranged))
    return arranged if new < old or (new == old and not stand) else tour


def _is_worth_arranging(evaluator: Evaluator, tour: Tour, *, stand: bool) -> bool:
    """A route that is only short of time has no use for every other place of a reload."""
    broken = {violation.code for violation in evaluator.route(tour).violations}
    if not broken:
        return not stand
    if evaluator.vehicle(tour.vehicle).via or broken & {"capacity", "release", "trips", "no_road"}:
        return True
    return _has_a_spare_reload(evaluator, tour)


def _has_a_spare_reload(evaluator: Evaluator, tour: Tour) -> bool:
    fewer = (tour.with_reloads(set(tour.reloads) - {count}) for count in tour.reloads)
    route = evaluator.route
    return any(gravity(route(other)) <= gravity(route(tour)) for other in fewer)


def _restaffed(draft: Draft, vehicles: list[str]) -> Draft:
    """The routes that break a rule try the free drivers, and each other's."""
    route = draft.evaluator.route
    loose = [
        tour
        for tour in map(draft.tour, vehicles)
        if tour.driver and not tour.pinned_driver and route(tour).violations
    ]
    if not loose:
        return draft
    other = staffed(draft.with_tours(*(driven_by(tour, None) for tour in loose)))
    others = [other.tour(tour.vehicle) for tour in loose]
    mends = sum(harm(route(tour)) for tour in others) < sum(harm(route(tour)) for tour in loose)
    return other if mends and all(tour.driver for tour in others) else draft
