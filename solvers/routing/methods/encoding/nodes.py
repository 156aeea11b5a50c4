"""The nodes of a model: the orders, then the places where routes start, end, reload and pass."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solvers.errors import InputError
from solvers.routing.evaluation.network import Network
from solvers.routing.evaluation.stops import Stop
from solvers.routing.kernels import layout
from solvers.routing.kernels.layout import SLACK, Array, Record
from solvers.routing.problem import Order, Vehicle

NOWHERE = -1  # the place of an open route's end
MOST_RELOAD_NODES = 5000
_POSITIONS = {None: 0, "first": layout.FIRST, "last": layout.LAST}


class NodeArrays(NamedTuple):
    """Named as in `Model`."""

    nodes: Array
    terms: Array
    gaps: Array
    windows: Array
    members: Array
    earlier: Array


class Nodes:
    def __init__(self, network: Network, orders: Sequence[Order], fleet: Sequence[Vehicle]) -> None:
        self._network, self.orders = network, orders
        self.numbers = {order.id: number for number, order in enumerate(orders)}
        self.stops = [Stop.serving(order) for order in orders]
        self._releases = sorted({0, *(order.release for order in orders)})
        ends = dict.fromkeys(place for vehicle in fleet for place in (vehicle.start, vehicle.end))
        self.terminals = {place: self._add([Stop(place or "")]) for place in ends}
        reloads = dict.fromkeys(Stop.reloading(vehicle) for vehicle in fleet if vehicle.reloading)
        if len(reloads) * len(self._releases) > MOST_RELOAD_NODES:
            cause = "too many different times for so many places of reloading; round them"
            raise InputError("orders.release", cause)
        self._reloads = {
            stop: self._add([stop._replace(windows=((r, math.inf),)) for r in self._releases])
            for stop in reloads
        }
        courses = dict.fromkeys(vehicle.via for vehicle in fleet)
        self._vias = {via: self._add([Stop.passing(point) for point in via]) for via in courses}

    def reloads(self, vehicle: Vehicle) -> range:
        first = self._reloads[Stop.reloading(vehicle)] if vehicle.reloading else 0
        return range(first, first + len(self._releases) if vehicle.reloading else 0)

    def vias(self, vehicle: Vehicle) -> range:
        return range(self._vias[vehicle.via], self._vias[vehicle.via] + len(vehicle.via))

    def path(self, vehicle: Vehicle, stops: Sequence[Stop]) -> tuple[int, ...]:
        vias, reload = iter(self.vias(vehicle)), self.reloads(vehicle).start
        return tuple(
            self.numbers[stop.order.id]
            if stop.order
            else next(vias)
            if stop.halt == "via"
            else reload
            for stop in stops
        )

    def arrays(self, *, carriers_compete: bool) -> NodeArrays:
        """Unless `carriers_compete` on price, they get only what the fleet has no room for."""
        nodes, terms = (
            np.zeros(len(self.stops), layout.NODE),
            np.zeros(len(self.stops), layout.TERMS),
        )
        rows = {place.id: row for row, place in enumerate(self._network.problem.locations)}
        nodes["place"] = [rows.get(stop.location, NOWHERE) for stop in self.stops]
        nodes["service"] = [stop.service for stop in self.stops]
        roles = {"reload": layout.RELOAD, "via": layout.VIA, None: layout.TERMINAL}
        terms["role"] = [layout.ORDER if stop.order else roles[stop.halt] for stop in self.stops]
        self._describe_orders(
            nodes[: len(self.orders)], terms[: len(self.orders)], carriers_compete
        )
        gaps, windows = self._windows(nodes, terms)
        return NodeArrays(nodes, terms, gaps, windows, *self._groups(terms))

    def _add(self, stops: Sequence[Stop]) -> int:
        self.stops += stops
        return len(self.stops) - len(stops)

    def _describe_orders(self, nodes: Array, terms: Array, carriers_compete: bool) -> None:
        orders = self.orders
        prices = [
            None if o.carrier_price is None else self._network.carrier_price(o.id) for o in orders
        ]
        levels = np.array(
            [o.priority if p is None else -1 for o, p in zip(orders, prices, strict=True)]
        )
        weight = 1.0
        for level in np.unique(levels[levels >= 0] if carriers_compete else levels):
            nodes["weight"][levels == level] = weight
            weight *= 1 + np.sum(levels == level)
        nodes["access"] = [order.access_time for order in orders]
        terms["carrier_price"] = [price or 0 for price in prices]
        terms["position"] = [_POSITIONS[order.position] for order in orders]
        terms["release"] = [order.release for order in orders]
        terms["release_rank"] = np.searchsorted(self._releases, terms["release"])
        terms["lateness"] = [order.lateness.max if order.lateness else 0 for order in orders]
        terms["per_late_second"] = [o.lateness.price / 3600 if o.lateness else 0 for o in orders]

    def _windows(self, nodes: Array, terms: Array) -> tuple[Array, Array]:
        gaps: list[list[tuple[float, float]]] = []
        graces = (terms["lateness"] + SLACK).tolist()
        for stop, grace in zip(self.stops, graces, strict=True):
            closed = ((one[1] + grace, other[0]) for one, other in pairwise(stop.windows))
            gaps.append([(begins, ends) for begins, ends in closed if begins < ends])
        nodes["opens"] = [stop.windows[0][0] for stop in self.stops]
        nodes["closes"] = np.add([stop.windows[-1][1] for stop in self.stops], graces)
        windows = [stop.windows for stop in self.stops]
        return _flat(gaps, layout.GAP, nodes, "gap"), _flat(windows, layout.WINDOW, terms, "window")

    def _groups(self, terms: Array) -> tuple[Array, Array]:
        links, numbers = self._network.links, self.numbers
        members = list(range(len(self.stops)))
        terms["first_member"], terms["members"], terms["sequences"] = members, 1, 1
        earlier: list[list[int]] = [[] for _ in self.stops]
        for order in (order.id for order in self.orders if order.id in links):
            own: Record = terms[numbers[order]]
            earlier[numbers[order]] = [numbers[other] for other in links.earlier.get(order, ())]
            own["later"] = len(links.later.get(order, ()))
            if own["members"] == 1:
                sequences = self._network.sequences(order)
                group = [numbers[member] for member in sequences[0]]
                terms["first_member"][group], terms["members"][group] = len(members), len(group)
                terms["sequences"][group] = len(sequences)
                members += [numbers[member] for sequence in sequences for member in sequence]
        return np.array(members, np.int32), _flat(earlier, np.dtype(np.int32), terms, "link")


def _flat(lists: Sequence[Sequence[object]], dtype: np.dtype, owners: Array, name: str) -> Array:
    """All the lists in one array, with each one's bounds noted on its owner."""
    ends = np.cumsum([len(items) for items in lists])
    owners[f"first_{name}"], owners[f"end_{name}"] = [0, *ends[:-1]], ends
    return np.array([item for items in lists for item in items], dtype)
