"""Insertion into a route of several trips, and the dropping of reloads that it no longer needs."""

from solvers.chance import uniform
from solvers.jit import helper, inlined
from solvers.routing.kernels import drafts
from solvers.routing.kernels.drafts import PLAIN, RELOAD_AFTER, RELOAD_BEFORE
from solvers.routing.kernels.gaps import NOWHERE, Detour, Place, confirmed_cost, insertion_cost
from solvers.routing.kernels.layout import Array, Fleet, Model, Record
from solvers.routing.kernels.routes import allows, is_feasible
from solvers.routing.kernels.trips import end_of_trip, is_reload


@helper
def better_place_in_trips(
    model: Model,
    fleet: Fleet,
    order: int,
    row: int,
    best: Place,
    tried: tuple[int, int, int],
    blink: float,
    random: Array,
) -> Place:
    """As `better_place`, and also with a new reload just before or after the order."""
    route, visits, node = fleet.routes[row], fleet.visits[row], model.nodes[order]
    kind, release = model.kinds[route.kind], model.terms[order].release
    if route.size == 0 or not allows(model, order, route.kind):
        return best
    room = model.capacity[route.kind, 0] - node.load
    shapes = 3 if count_trips(model, route, visits) < kind.max_trips else 1
    start = end = 0
    ready = behind = ahead = 0.0  # if the trip waits for this order; its load around the gap
    for after in range(route.size + 1):
        before, following = visits[after], visits[after + 1]
        stop = model.nodes[before.node]
        if after == end:
            start, end = after, end_of_trip(model, route, visits, after)
            ready, behind, ahead = release + stop.service, 0.0, load_of(model, visits, start, end)
        else:
            ready += visits[after - 1].duration + stop.service
            behind, ahead = behind + stop.load, ahead - stop.load
        if after < kind.locked or (kind.timed and following.start_by < node.opens + node.service):
            continue
        for shape in range(shapes):
            load = (behind if shape != RELOAD_BEFORE else 0) + (
                ahead if shape != RELOAD_AFTER else 0
            )
            empties = after == (start if shape == RELOAD_BEFORE else end - 1) and shape != PLAIN
            if load > room or empties:
                continue
            detour = detour_by(model, kind, before, following, order, shape, ready)
            if not (kind.paid or kind.per_metre * detour[0] < best[0]):
                continue
            cost = insertion_cost(model, fleet, row, after, order, detour, best[0])
            if cost < best[0] and tried[0] != NOWHERE:
                if tried == (row, after, shape):
                    continue
                cost = confirmed_cost(model, fleet, row, after, order, shape)
            if cost < best[0] and uniform(random) >= blink:
                best = (cost, row, after, shape)
    return best


@inlined
def count_trips(model: Model, route: Record, visits: Array) -> int:
    trips = 1
    for position in range(1, route.size + 1):
        trips += is_reload(model, visits[position].node)
    return trips


@inlined
def load_of(model: Model, visits: Array, start: int, end: int) -> float:
    load = 0.0
    for position in range(start + 1, end):
        load += model.nodes[visits[position].node].load
    return load


@inlined
def detour_by(
    model: Model,
    kind: Record,
    before: Record,
    following: Record,
    order: int,
    shape: int,
    ready: float,
) -> Detour:
    """A reload counts as a part of the leg that it lies on."""
    distance, duration = model.tables[kind.distance], model.tables[kind.duration]
    origin = kind.reload if shape == RELOAD_BEFORE else before.node
    target = kind.reload if shape == RELOAD_AFTER else following.node
    metres = distance[origin, order] + distance[order, target] - before.distance
    there, onward = duration[origin, order], duration[order, target]
    reloading, leaves = model.nodes[kind.reload].service, max(before.leaves, ready)
    if shape == RELOAD_BEFORE:
        metres += distance[before.node, origin]
        back = duration[before.node, origin]
        leaves = max(before.leaves + back, model.terms[order].release) + reloading
        return metres, back + reloading + there, onward, leaves + there
    if shape == RELOAD_AFTER:
        metres += distance[target, following.node]
        onward += reloading + duration[target, following.node]
    return metres, there, onward, leaves + there


@helper
def drop_reloads(model: Model, fleet: Fleet, row: int) -> None:
    """Join neighbouring trips wherever that is feasible and costs no more."""
    route, visits = fleet.routes[row], fleet.visits[row]
    start, middle = 0, end_of_trip(model, route, visits, 0)
    while middle <= route.size:
        end = end_of_trip(model, route, visits, middle)
        fits = load_of(model, visits, start, end) <= model.capacity[route.kind, 0]
        if fits and middle > model.kinds[route.kind].locked:
            drafts.begin(fleet, route.kind)
            drafts.extend(fleet, row, 1, middle - 1)
            drafts.extend(fleet, row, middle + 1, route.size)
            draft = drafts.finish(model, fleet)
            if is_feasible(draft) and draft.cost <= route.cost + 1e-9:
                drafts.adopt(model, fleet, row)
                middle = end - 1
                continue
        start, middle = middle, end
