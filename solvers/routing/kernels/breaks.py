"""The rule of breaks: labels with one time for each count of breaks dealt with.

A count that cannot be reached has an infinite time.
"""

import math

from solvers.jit import inlined
from solvers.routing.kernels.layout import EARLIEST, LATEST, Array, Fleet, Model, Record
from solvers.routing.kernels.windows import earliest_start, latest_start


@inlined
def departure_after(breaks: Array, kind: Record, route: Record, count: int) -> float:
    """The earliest departure that leaves `count` breaks behind."""
    time: float = route.opens
    for index in range(kind.first_break, kind.first_break + count):
        time = max(time, breaks[index].opens + breaks[index].duration)
    return time if time <= kind.leaves_by else math.inf


@inlined
def deadline_before(breaks: Array, kind: Record, count: int) -> float:
    """The latest time by which the next break can still be taken, on the route or after it."""
    return breaks[kind.first_break + count].closes if count < kind.breaks else math.inf


@inlined
def drive(breaks: Array, kind: Record, duration: float, leaves: Array, arrives: Array) -> None:
    """Cross a leg: drive until a break opens or the leg ends, rest, go on. May work in place."""
    for taken in range(kind.breaks, -1, -1):
        time, left = leaves[taken], duration
        arrives[taken] = time + left
        for count in range(taken, kind.breaks):
            rest = breaks[kind.first_break + count]
            if time > rest.closes:
                break
            begins = max(time, rest.opens)
            left = max(0.0, left - (begins - time))
            time = begins + rest.duration
            arrives[count + 1] = min(arrives[count + 1], time + left)


@inlined
def drive_back(
    breaks: Array, kind: Record, duration: float, arrive_by: Array, leave_by: Array
) -> None:
    for taken in range(kind.breaks + 1):
        time, left = arrive_by[taken], duration
        leave_by[taken] = time - left
        for count in range(taken - 1, -1, -1):
            rest = breaks[kind.first_break + count]
            ends = min(time, rest.closes + rest.duration)
            if ends < rest.opens + rest.duration:
                break
            left = max(0.0, left - (time - ends))
            time = ends - rest.duration
            leave_by[count] = max(leave_by[count], time - left)


@inlined
def serve(model: Model, kind: Record, node: Record, times: Array) -> float:
    """Turn arrivals into times of leaving, and return the earliest start.

    Late counts are dropped unless all are late, so that lateness can be measured.
    """
    soonest = math.inf
    for count in range(kind.breaks + 1):
        start = earliest_start(model.gaps, node, times[count])
        missed = start + node.service > deadline_before(model.breaks, kind, count)
        times[count] = math.inf if missed else start
        soonest = min(soonest, times[count])
    for count in range(kind.breaks + 1):
        dropped = soonest <= node.closes < times[count]
        times[count] = math.inf if dropped else times[count] + node.service
    return soonest


@inlined
def serve_back(model: Model, kind: Record, node: Record, times: Array) -> float:
    latest = -math.inf
    for count in range(kind.breaks + 1):
        times[count] = latest_start(model.gaps, node, times[count] - node.service)
        latest = max(latest, times[count])
    return latest


@inlined
def label_forward_with_breaks(model: Model, fleet: Fleet, row: int, first: int) -> None:
    route, visits, labels = fleet.routes[row], fleet.visits[row], fleet.labels[row]
    kind = model.kinds[route.kind]
    visits[0].leaves = route.opens
    for count in range(kind.breaks + 1):
        labels[0, EARLIEST, count] = departure_after(model.breaks, kind, route, count)
    for position in range(first, route.size + 2):
        node, times = model.nodes[visits[position].node], labels[position, EARLIEST]
        leg = visits[position - 1].duration
        drive(model.breaks, kind, leg, labels[position - 1, EARLIEST], times)
        start = serve(model, kind, node, times)
        if start > node.closes:
            route.lateness += (start - node.closes) ** 2
        visits[position].leaves = start + node.service
    end = visits[route.size + 1].leaves
    route.overtime += max(0.0, end - kind.closes) if end < math.inf else math.inf


@inlined
def label_backward_with_breaks(model: Model, fleet: Fleet, row: int, last: int) -> None:
    route, visits, labels = fleet.routes[row], fleet.visits[row], fleet.labels[row]
    kind = model.kinds[route.kind]
    visits[route.size + 1].start_by = kind.closes
    for count in range(kind.breaks + 1):
        deadline = deadline_before(model.breaks, kind, count)
        labels[route.size + 1, LATEST, count] = min(kind.closes, deadline)
    for position in range(min(last, route.size), -1, -1):
        node, times = model.nodes[visits[position].node], labels[position, LATEST]
        leg = visits[position].duration
        drive_back(model.breaks, kind, leg, labels[position + 1, LATEST], times)
        visits[position].start_by = serve_back(model, kind, node, times)


@inlined
def fits_with_breaks(
    model: Model, fleet: Fleet, row: int, after: int, node: Record, there: float, onward: float
) -> bool:
    """Join the labels on either side of a new stop. Arriving later never helps, so it is exact."""
    kind, labels = model.kinds[fleet.routes[row].kind], fleet.labels[row]
    times = fleet.labels[-1, 0, EARLIEST]
    drive(model.breaks, kind, there, labels[after, EARLIEST], times)
    if serve(model, kind, node, times) > node.closes:
        return False
    drive(model.breaks, kind, onward, times, times)
    for count in range(kind.breaks + 1):
        if times[count] <= labels[after + 1, LATEST, count] and times[count] < math.inf:
            return True
    return False
