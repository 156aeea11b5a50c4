"""The limits on working time, driving time and distance, and the price of the hours worked."""

import math

from solvers.jit import helper, inlined
from solvers.routing.kernels.breaks import departure_after, drive, drive_back, serve, serve_back
from solvers.routing.kernels.departure import measure_played, must_be_played
from solvers.routing.kernels.layout import EARLIEST, Array, Fleet, Model, Record
from solvers.routing.kernels.prices import price_of_work

NOISE = 1e-8  # keeps a sum taken backward from falling short of the same sum taken forward
NUDGE = 1e-4  # short of any real difference between two times


@helper
def measure_limits(model: Model, fleet: Fleet, row: int) -> float:
    """Find the working time, label the visits for `work_after_insertion`, and add up excesses.

    Returns what the route's timetable costs.
    """
    route, visits = fleet.routes[row], fleet.visits[row]
    kind = model.kinds[route.kind]
    busy, driving, depart_by = 0.0, 0.0, kind.leaves_by
    visits[0].busy, visits[0].depart_by = busy, depart_by
    for position in range(1, route.size + 2):
        before, visit = visits[position - 1], visits[position]
        node = model.nodes[visit.node]
        moved = node.place != model.nodes[before.node].place
        driving += before.duration - (node.access if moved else 0.0)
        depart_by = min(depart_by, node.closes - busy - before.duration)
        busy += before.duration + node.service
        visit.busy, visit.depart_by = busy, depart_by
    ends = 0.0
    for position in range(route.size + 1, 0, -1):
        node = model.nodes[visits[position].node]
        ends = max(ends, node.opens + node.service + busy - visits[position].busy)
        visits[position].ends = ends

    if route.distance > kind.max_distance:
        route.overtime += (route.distance - kind.max_distance) * max(1.0, busy) / route.distance
    route.overtime += max(0.0, driving - kind.max_driving)

    if route.lateness > 0 or route.overtime > 0 or busy > kind.max_work:
        route.work = busy
    elif kind.played and must_be_played(model, route, visits, driving):
        return measure_played(model, fleet, row, driving, busy)
    elif kind.inexact:
        route.work = least_work(model, fleet, row, max(busy + NUDGE, good_enough(kind)))
    else:
        departure = min(visits[0].start_by, kind.leaves_by)
        route.work = max(busy, visits[route.size + 1].leaves - departure)
    route.overtime += max(0.0, route.work - kind.max_work)
    return price_of_work(kind, route.work, 0.0)


@inlined
def good_enough(kind: Record) -> float:
    """Unless time is paid for, any working time within the limit will do."""
    return 0.0 if kind.paid else min(kind.max_work, 1e300)


@inlined
def work_after_insertion(
    kind: Record, route: Record, visits: Array, after: int, stop: tuple[float, float, float, float]
) -> float:
    """Exact with single windows and no breaks, else a lower bound.

    `stop` is the drive there, the earliest and latest start, and the time on to the next visit.
    """
    there, start, start_by, onward = stop
    before = visits[after]
    remaining = visits[route.size + 1].busy - before.busy - before.duration
    departure = min(before.depart_by, start_by - there - before.busy)
    end = max(visits[after + 1].ends, start + onward + remaining)
    work: float = max(before.busy + there + onward + remaining, end - departure - kind.resting)
    is_shortcut = there + onward < before.duration
    return work if is_shortcut or not kind.paid else max(work, float(route.work))


@inlined
def least_work(model: Model, fleet: Fleet, row: int, enough: float) -> float:
    """Try each count of breaks before the departure, and each departure that ends a wait."""
    route, visits = fleet.routes[row], fleet.visits[row]
    kind = model.kinds[route.kind]
    ends, times = fleet.labels[-1, 0, EARLIEST], fleet.labels[-1, 1, EARLIEST]
    least = math.inf
    for first in range(kind.breaks + 1):
        departure = departure_after(model.breaks, kind, route, first)
        while departure < math.inf and departure <= min(kind.leaves_by, visits[0].start_by):
            if not earliest_ends(model, route, visits, first, departure, ends):
                break
            resting, later = 0.0, math.inf
            for last in range(first, kind.breaks + 1):
                if last > first:
                    resting += model.breaks[kind.first_break + last - 1].duration
                if ends[last] == math.inf or ends[last] > kind.closes:
                    continue
                if ends[last] - departure - resting > enough:
                    latest_departures(model, route, visits, last, ends[last] + NOISE, times)
                    leaves = max(departure, min(times[first], kind.leaves_by))
                else:
                    leaves = departure
                least = min(least, ends[last] - leaves - resting)
                if least <= enough:
                    return least
                later = min(later, leaves + NUDGE)
            departure = later
    return least


@inlined
def earliest_ends(
    model: Model, route: Record, visits: Array, first: int, departure: float, times: Array
) -> bool:
    kind = model.kinds[route.kind]
    for count in range(kind.breaks + 1):
        times[count] = departure if count == first else math.inf
    for position in range(1, route.size + 2):
        node = model.nodes[visits[position].node]
        drive(model.breaks, kind, visits[position - 1].duration, times, times)
        if serve(model, kind, node, times) > node.closes:
            return False
    return True


@inlined
def latest_departures(
    model: Model, route: Record, visits: Array, last: int, end: float, times: Array
) -> None:
    kind = model.kinds[route.kind]
    for count in range(kind.breaks + 1):
        times[count] = end if count == last else -math.inf
    for position in range(route.size, -1, -1):
        drive_back(model.breaks, kind, visits[position].duration, times, times)
        serve_back(model, kind, model.nodes[visits[position].node], times)
