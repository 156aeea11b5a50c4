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
    shipments = {order.id: links.shipped[order.id] for order in orders if order.id in links.shipped}
    units = [unit for o in orders for unit in (*o.delivery, *o.pickup, *shipments.get(o.id, ()))]
    shipped, loads = dict.fromkeys(units, 0.0), []
    for trip in trips(stops):
        deliveries = [stop.order.delivery for stop in trip if stop.order]
        load = {u: shipped[u] + math.fsum([d.get(u, 0) for d in deliveries]) for u in shipped}
        aboard = [load]
        for stop in trip:
            if order := stop.order:
                load = load.copy()
                for unit, amount in order.pickup.items():
                    load[unit] += amount
                for unit, amount in shipments[order.id].items() if order.id in shipments else ():
                    amount = max(amount, -shipped[unit])  # what was not loaded is not unloaded
                    shipped[unit], load[unit] = shipped[unit] + amount, max(0, load[unit] + amount)
                for unit, amount in order.delivery.items():
                    load[unit] = load[unit] - amount if load[unit] > amount else 0
            aboard.append(load)
        loads.append(aboard)
    return loads


def peaks(vehicle: Vehicle, stops: Sequence[Stop], loads: list[list[Aboard]]) -> Iterator[Peak]:
    """A later trip that is too heavy from its start is named by its first order."""
    for number, (trip, aboard) in enumerate(zip(trips(stops), loads, strict=True)):
        first = next((stop.order for stop in trip if stop.order), None) if number else None
        for unit, capacity in vehicle.capacity.items():
            amounts = [load.get(unit, 0) for load in aboard]
            peak = amounts.index(max(amounts))
            yield Peak(unit, amounts[peak] - capacity, trip[peak - 1].order if peak else first)
