"""The rule of loads.

A trip's deliveries are aboard from its start, and its pickups stay to its end. What a precedence
ships stays aboard from its first order to its second, also through a reload.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solvers.routing.evaluation.stops import Stop, trips
from solvers.routing.links import Links
from solvers.routing.problem import Order, Vehicle

Aboard = dict[str, float]


class Peak(NamedTuple):
    """The most that one trip carries of one unit over the capacity, and after which order."""

    unit: str
    over: float
    order: Order | None


def loads_aboard(stops: Sequence[Stop], links: Links) -> list[list[Aboard]]:
    """For each trip, the load at its start and then after each of its stops."""
    orders = [stop.order for stop in stops if stop.order]
    shipments = {order.id: links.shipped.get(order.id, {}) for order in orders}
    units = [unit for o in orders for unit in (*o.delivery, *o.pickup, *shipments[o.id])]
    shipped, loads = dict.fromkeys(units, 0.0), []
    for trip in trips(stops):
        served = [stop.order for stop in trip if stop.order]
        load = {u: shipped[u] + math.fsum(o.delivery.get(u, 0) for o in served) for u in shipped}
        loads.append([load])
        for order in (stop.order for stop in trip):
            if order:
                load = dict(load)
                for unit in load:
                    change = max(shipments[order.id].get(unit, 0), -shipped[unit])
                    shipped[unit] += change
                    change += order.pickup.get(unit, 0) - order.delivery.get(unit, 0)
                    load[unit] = max(0, load[unit] + change)
            loads[-1].append(load)
    return loads


def peaks(vehicle: Vehicle, stops: Sequence[Stop], loads: list[list[Aboard]]) -> Iterator[Peak]:
    """A later trip that is too heavy from its start is named by its first order."""
    for number, (trip, aboard) in enumerate(zip(trips(stops), loads, strict=True)):
        first = next((stop.order for stop in trip if stop.order), None) if number else None
        for unit, capacity in vehicle.capacity.items():
            amounts = [load.get(unit, 0) for load in aboard]
            peak = amounts.index(max(amounts))
            yield Peak(unit, amounts[peak] - capacity, trip[peak - 1].order if peak else first)
