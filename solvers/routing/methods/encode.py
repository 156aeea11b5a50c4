"""From the problem document to the kernels' arrays."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solvers.routing.kernels.layout import BREAK, GAP, KIND, NODE, Array, Model
from solvers.routing.problem import Order, Problem, Travel, Vehicle
from solvers.routing.quantities import TOLERANCE

SLACK = TOLERANCE / 4  # stricter than the evaluator, which so accepts all that the kernels do
NOWHERE = -1  # the place of an open route's end


class Kind(NamedTuple):
    """Vehicles that the search need not tell apart."""

    vehicles: list[Vehicle]
    allowed: Array  # [order]
    locked: tuple[int, ...] = ()  # the orders that its one vehicle must serve first
    departure: float | None = None


def encode(problem: Problem, orders: Sequence[Order], kinds: Sequence[Kind]) -> Model:
    """The model, with `alone` still to be priced."""
    vehicles = [kind.vehicles[0] for kind in kinds]
    rows: dict[str | None, int] = {place.id: row for row, place in enumerate(problem.locations)}
    terminals = list(dict.fromkeys(place for v in vehicles for place in (v.start, v.end)))
    places = [rows.get(place, NOWHERE) for place in (*(o.location for o in orders), *terminals)]
    nodes, gaps = _nodes(orders, places)
    units, cargo, capacity = _loads(orders, vehicles, len(nodes))
    nodes["load"] = cargo[:, 0]
    profiles = {v.profile: (problem.travel or {})[v.profile] for v in vehicles}
    tables, table_indices = _tables(profiles, nodes)

    records = np.zeros(len(kinds), KIND)
    breaks: list[tuple[float, float, float]] = []
    for record, kind, vehicle in zip(records, kinds, vehicles, strict=True):
        record["start"] = len(orders) + terminals.index(vehicle.start)
        record["end"] = len(orders) + terminals.index(vehicle.end)
        record["first_break"] = len(breaks)
        for field, value in (table_indices[vehicle.profile] | _rules(kind)).items():
            record[field] = value
        breaks += [(b.window[0], b.window[1] + SLACK, b.duration) for b in vehicle.breaks]
    _flag_rules_in_use(records, nodes, has_gaps=len(gaps) > 0, has_pickups=cargo.shape[1] > units)
    alone = np.where(np.column_stack([kind.allowed for kind in kinds]), 0.0, np.nan)
    return Model(
        nodes, gaps, records, np.array(breaks, BREAK), tables, cargo, capacity, alone, units
    )


def _nodes(orders: Sequence[Order], places: list[int]) -> tuple[Array, Array]:
    nodes = np.zeros(len(places), NODE)
    nodes["place"], nodes["closes"] = places, math.inf
    weights, weight = {}, 1
    for priority in sorted({order.priority for order in orders}):
        weights[priority] = weight
        weight *= 1 + sum(order.priority == priority for order in orders)
    gaps: list[tuple[float, float]] = []
    for node, order in zip(nodes, orders, strict=False):
        node["service"], node["access"] = order.service_time, order.access_time
        node["weight"] = weights[order.priority]
        if order.windows:
            node["opens"], node["closes"] = order.windows[0][0], order.windows[-1][1] + SLACK
            node["first_gap"] = len(gaps)
            gaps += [(first[1] + SLACK, second[0]) for first, second in pairwise(order.windows)]
            node["end_gap"] = len(gaps)
    return nodes, np.array(gaps, GAP)


def _loads(
    orders: Sequence[Order], vehicles: list[Vehicle], nodes: int
) -> tuple[int, Array, Array]:
    """Only units that some vehicle limits count; the one that binds most comes first."""

    def pressure(unit: str) -> float:
        largest = max(vehicle.capacity.get(unit, 0) for vehicle in vehicles)
        return sum(order.delivery.get(unit, 0) for order in orders) / (largest or 1)

    limited = sorted({unit for vehicle in vehicles for unit in vehicle.capacity})
    units = sorted(limited, key=pressure, reverse=True) or [""]
    deliveries = [[order.delivery.get(unit, 0) for unit in units] for order in orders]
    pickups = [[order.pickup.get(unit, 0) for unit in units] for order in orders]
    sides = [deliveries, pickups] if np.any(pickups) else [deliveries]
    cargo = np.zeros((nodes, len(units) * len(sides)))
    cargo[: len(orders)] = np.hstack(sides)
    capacity = [[v.capacity.get(unit, math.inf) + SLACK for unit in units] for v in vehicles]
    return len(units), cargo, np.tile(capacity, len(sides))


def _tables(profiles: dict[str, Travel], nodes: Array) -> tuple[Array, dict[str, dict[str, int]]]:
    """Tables by node, with their transposes. Equal ones are kept once, to stay in the cache."""
    tables = np.empty((4 * len(profiles), len(nodes), len(nodes)))  # spare pages stay untouched
    count = 0

    def keep() -> int:
        nonlocal count
        new = tables[count]
        for index, table in enumerate(tables[:count]):
            if np.array_equal(table[0], new[0]) and np.array_equal(table, new):
                return index
        count += 1
        return count - 1

    indices = {}
    for profile, travel in profiles.items():
        found = indices[profile] = dict[str, int]()
        for name in ("distance", "duration"):
            _fill(tables[count], travel, name, nodes)
            found[name] = keep()
            tables[count] = tables[found[name]].T
            found[f"{name}_to"] = keep()
    return tables[:count], indices


def _fill(table: Array, travel: Travel, name: str, nodes: Array) -> None:
    places, access = nodes["place"].copy(), nodes["access"].copy()
    for row, place in zip(table, places, strict=True):
        metres, seconds = travel.distance[place].take(places), travel.duration[place].take(places)
        row[:] = metres if name == "distance" else seconds + access
        row[metres + seconds == math.inf] = math.inf
        row[places == place] = 0
    table[:, places == NOWHERE] = 0


def _rules(kind: Kind) -> dict[str, float]:
    def limit(value: float | None) -> float:
        return math.inf if value is None else value + SLACK

    vehicle = kind.vehicles[0]
    opens, closes = vehicle.shift or (0, math.inf)
    return {
        "breaks": len(vehicle.breaks),
        "resting": sum(rest.duration for rest in vehicle.breaks),
        "locked": len(kind.locked),
        "opens": opens if kind.departure is None else kind.departure,
        "leaves_by": math.inf if kind.departure is None else kind.departure,
        "closes": limit(closes),
        "max_work": limit(vehicle.max_work),
        "max_driving": limit(vehicle.max_driving),
        "max_distance": limit(vehicle.max_distance),
        "fixed_cost": vehicle.fixed_cost,
        "per_metre": vehicle.cost_per_km / 1000,
        "per_second": vehicle.cost_per_hour / 3600,
    }


def _flag_rules_in_use(kinds: Array, nodes: Array, *, has_gaps: bool, has_pickups: bool) -> None:
    """A problem pays only for the rules that it uses."""
    counts_work = np.isfinite(kinds["max_work"]) | (kinds["per_second"] > 0)
    counts_driving, has_breaks = np.isfinite(kinds["max_driving"]), kinds["breaks"] > 0
    has_windows = np.isfinite(nodes["closes"]).any()
    kinds["limited"] = counts_work | counts_driving | np.isfinite(kinds["max_distance"])
    kinds["timed"] = kinds["limited"] | has_breaks | has_windows | np.isfinite(kinds["closes"])
    kinds["inexact"] = has_pickups | counts_driving | (counts_work & (has_breaks | has_gaps))
