"""The rule of loads: a trip's deliveries are aboard from its start, and its pickups to its end.

What a precedence ships is aboard between its two orders, also through a reload.
"""

import math

import numpy as np

from solvers.jit import helper, inlined
from solvers.routing.kernels.layout import ONE, Fleet, Model, Record
from solvers.routing.kernels.trips import end_of_trip


@inlined
def measure_load(model: Model, fleet: Fleet, row: int) -> float:
    """Note the loads and any excess, and return the price of the overload that is allowed."""
    route, visits = fleet.routes[row], fleet.visits[row]
    route.overload = surcharge = 0.0
    if model.kinds[route.kind].walks_loads:
        surcharge = walk_trips(model, fleet, row)
    else:
        for unit in range(model.units):
            total = 0.0
            for position in range(ONE, np.uint64(route.size + 1)):
                total += model.cargo[visits[position].node, unit]
            fleet.loads[row, unit] = total
            weigh(model, route, unit, total)
    route.room = model.capacity[route.kind, 0] - fleet.loads[row, 0]
    return surcharge


@inlined
def weigh(model: Model, route: Record, unit: int, peak: float) -> None:
    if peak > model.capacity[route.kind, unit]:
        route.overload += (peak - model.capacity[route.kind, unit]) / peak


@helper
def walk_trips(model: Model, fleet: Fleet, row: int) -> float:
    """The route's `loads` are those of its lightest trip."""
    route, visits, surcharge = fleet.routes[row], fleet.visits[row], 0.0
    has_pickups = model.cargo.shape[1] > model.units
    for unit in range(model.units):
        overload = model.overloads[route.kind, unit]
        start, shipped, least_out, least_back = 0, 0.0, math.inf, math.inf
        while start <= route.size:
            end = end_of_trip(model, route, visits, start)
            out, back, peak = 0.0, 0.0, shipped  # the peak, less the deliveries
            for position in range(start + 1, end):
                node = visits[position].node
                out += model.cargo[node, unit]
                back += model.cargo[node, model.units + unit] if has_pickups else 0.0
                shipped += model.shipped[node, unit]
                peak = max(peak, shipped + back - out)
            weigh(model, route, unit, peak + out)
            surcharge += overload.price * max(0.0, peak + out - overload.free)
            start, least_out, least_back = end, min(least_out, out), min(least_back, back)
        fleet.loads[row, unit] = least_out
        if has_pickups:
            fleet.loads[row, model.units + unit] = least_back
    return surcharge


@inlined
def has_room(model: Model, fleet: Fleet, row: int, order: int) -> bool:
    """At the start and the end of some trip. The load may still peak in between."""
    route = fleet.routes[row]
    if model.nodes[order].load > route.room:
        return False
    for column in range(1, model.cargo.shape[1]):
        if (
            fleet.loads[row, column] + model.cargo[order, column]
            > model.capacity[route.kind, column]
        ):
            return False
    return True
