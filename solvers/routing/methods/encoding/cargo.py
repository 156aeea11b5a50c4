"""The loads and capacities of a model."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solvers.routing.kernels.layout import OVERLOAD, SLACK, Array
from solvers.routing.links import Links
from solvers.routing.problem import Order, Vehicle


class Cargo(NamedTuple):
    """Named as in `Model`."""

    cargo: Array
    shipped: Array
    capacity: Array
    overloads: Array
    units: int


def encode_cargo(
    orders: Sequence[Order], fleet: Sequence[Vehicle], links: Links, nodes: int
) -> Cargo:
    """Only units that some vehicle limits count; the one that binds most comes first."""

    def pressure(unit: str) -> float:
        largest = max(vehicle.capacity.get(unit, 0) for vehicle in fleet)
        return sum(order.delivery.get(unit, 0) for order in orders) / (largest or 1)

    limited = sorted({unit for vehicle in fleet for unit in vehicle.capacity})
    units = sorted(limited, key=pressure, reverse=True) or [""]

    def by_node(loads: Sequence[dict[str, float]]) -> Array:
        table = np.zeros((nodes, len(units)))
        table[: len(orders)] = [[load.get(unit, 0) for unit in units] for load in loads]
        return table

    deliveries, pickups = by_node([o.delivery for o in orders]), by_node([o.pickup for o in orders])
    sides = [deliveries, pickups] if pickups.any() else [deliveries]
    limits = np.array([[_limits(vehicle, unit) for unit in units] for vehicle in fleet])
    overloads = np.zeros(limits.shape[:2], OVERLOAD)
    overloads["free"], overloads["price"] = limits[..., 0], limits[..., 2]
    return Cargo(
        cargo=np.hstack(sides),
        shipped=by_node([links.shipped.get(order.id, {}) for order in orders]),
        capacity=np.tile(limits[..., 0] + limits[..., 1], len(sides)),
        overloads=overloads,
        units=len(units),
    )


def _limits(vehicle: Vehicle, unit: str) -> tuple[float, float, float]:
    """The capacity, the overload allowed, and its price."""
    overload = vehicle.overload.get(unit)
    capacity = vehicle.capacity.get(unit, math.inf) + SLACK
    return (capacity, overload.max, overload.price) if overload else (capacity, 0, 0)
