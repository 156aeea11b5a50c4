"""Good places for the reloads and passing points of a tour whose orders a person has chosen."""

from collections.abc import Callable, Iterator
from functools import partial

from solvers.routing.evaluation.judge import gravity, overload
from solvers.routing.evaluation.network import Network
from solvers.routing.evaluation.stops import with_stops
from solvers.routing.plan import Route, Tour

MOST_TRIES = 150
SHORTEST_TIMED = 2  # of the changes of one round
FARTHEST_SHIFT = 3  # of a halt, unless the route breaks a rule


def arranged(network: Network, route: Callable[[Tour], Route], tour: Tour) -> Tour:
    """Add, drop and shift halts while that does less harm, or as little at a lower cost."""
    vehicle = network.vehicles[tour.vehicle]
    tour = with_stops(tour, network.stops(tour.with_reloads(tour.reloads)))
    if not vehicle.reloading:
        tour = tour.with_reloads(())
    if not tour.orders or not (vehicle.reloading or vehicle.via):
        return tour

    def mark(candidate: Tour) -> tuple[float, ...]:
        timed = route(candidate)
        return *gravity(timed), round(timed.cost, 6)

    tried = {tour}
    while len(tried) < MOST_TRIES:
        changes = _changes(network, tour, is_broken=bool(route(tour).violations))
        fresh = _promising(network, tour, [change for change in changes if change not in tried])
        del fresh[MOST_TRIES - len(tried) :]
        tried.update(fresh)
        if (best := min([tour, *fresh], key=mark)) is tour:
            break
        tour = best
    return tour


def _promising(network: Network, tour: Tour, changes: list[Tour]) -> list[Tour]:
    """Loads are quick to add up and timetables slow, so only the lightest changes are timed.

    One more reload must lessen an overload, unless it may let the vehicle leave before a release.
    """
    least = present = overload(network, tour)
    has_releases = any(network.orders[order].release for order in tour.orders)
    hour_decides = has_releases or network.vehicles[tour.vehicle].via
    lightest: list[Tour] = []
    for change in sorted(changes, key=partial(_distance, network)):
        if least == 0 and len(lightest) == SHORTEST_TIMED and not hour_decides:
            break
        if (amount := overload(network, change)) < least:
            least, lightest = amount, []
        is_of_use = least < present or has_releases or len(change.reloads) <= len(tour.reloads)
        if amount == least and is_of_use:
            lightest.append(change)
    return lightest if hour_decides else lightest[:SHORTEST_TIMED]


def _distance(network: Network, tour: Tour) -> float:
    roads = network.roads(network.vehicles[tour.vehicle], network.stops(tour))
    return sum(metres for metres, _ in roads)


def _changes(network: Network, tour: Tour, *, is_broken: bool) -> Iterator[Tour]:
    """What lies among the locked stops stays."""
    first = tour.locked_stops
    for index, (count, kind) in enumerate(tour.halts):
        if count < first:
            continue
        if kind == "reload":
            yield tour.with_reloads(other for other in tour.reloads if other != count)
        for target in range(first, len(tour.orders) + 1):
            if is_broken or abs(target - count) <= FARTHEST_SHIFT:
                halts = (*tour.halts[:index], (target, kind), *tour.halts[index + 1 :])
                shifted = tour.model_copy(update={"halts": halts})
                yield shifted.with_reloads(shifted.reloads)
    if is_broken and network.vehicles[tour.vehicle].reloading:
        for count in range(max(1, first), len(tour.orders)):
            yield tour.with_reloads([*tour.reloads, count])
