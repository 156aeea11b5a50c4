"""Solomon and VRPLIB instances, read as problems in the file's own units."""

import math
from collections.abc import Callable
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray
from vrplib.parse import parse_vrplib

from solvers import limits
from solvers.errors import InputError
from solvers.routing.formats.screening import lines_of, screened
from solvers.routing.problem import Problem, Travel
from solvers.routing.quantities import LARGEST
from solvers.routing.travel import PLANE

Rounding = Literal["exact", "dimacs", "round", "milli"]
Instance = dict[str, Any]
Table = NDArray[np.float64]

UNIT = "load"
_ROUNDINGS: dict[Rounding, Callable[[Table], Table]] = {
    "exact": lambda arcs: arcs,
    "dimacs": lambda arcs: np.floor(arcs * 10 + 1e-9) / 10,
    "round": lambda arcs: np.floor(arcs + 0.5),
    "milli": lambda arcs: np.round(arcs, 3),
}
_DESCRIPTIVE = {"name", "comment", "type", "display_data", "display_data_type", "node_coord_type"}
_UNDERSTOOD = {
    *("dimension", "depot", "node_coord", "edge_weight", "edge_weight_type", "edge_weight_format"),
    *("demand", "backhaul", "linehaul", "service_time", "time_window"),
    *("vehicles", "capacity", "distance", "vehicles_max_duration", "vehicles_max_distance"),
    *("vehicles_depot", "vehicles_allowed_clients"),
    *("vehicles_fixed_cost", "vehicles_unit_distance_cost"),
    *("release_time", "vehicles_reload_depot", "vehicles_max_reloads"),
}


def read_solomon(text: str, rounding: Rounding) -> Problem:
    """Read here rather than by `vrplib`, so that a fault is named by its line."""
    lines = [(number, line.split(None, 20)) for number, line in enumerate(lines_of(text), 1)]
    lines = [(number, words) for number, words in lines if words and words[0][0] != "#"]
    rows = [(number, words) for number, words in lines[1:] if _holds_numbers(words)]
    if len(rows) < 2:
        raise InputError("", "a Solomon file needs a line for the fleet and one for the depot")
    limits.LOCATIONS.check(len(rows) - 1)
    vehicles, capacity = _numbers(*rows[0], count=2)
    nodes = np.array([_numbers(*row, count=7) for row in rows[1:]])
    for expected, ((number, words), node) in enumerate(zip(rows[1:], nodes, strict=True)):
        if node[0] != expected:
            raise InputError(f"line {number}", f"expected customer {expected}, not {words[0]}")
    instance = {
        "name": " ".join(lines[0][1]),
        "vehicles": int(vehicles),
        "capacity": capacity,
        "node_coord": nodes[:, 1:3],
        "demand": nodes[:, 3],
        "time_window": nodes[:, 4:6],
        "service_time": nodes[:, 6],
    }
    return _problem(instance, rounding)


def read_vrplib(text: str, rounding: Rounding) -> Problem:
    text = screened(text)
    try:
        with np.errstate(all="ignore"):
            instance = parse_vrplib(text, compute_edge_weights=False)
    except (ValueError, RuntimeError, TypeError, LookupError, OverflowError) as error:
        raise InputError("", f"not a valid VRPLIB file ({error})") from None
    if unknown := sorted(instance.keys() - _UNDERSTOOD - _DESCRIPTIVE):
        raise InputError(unknown[0].upper(), "Tournee does not have this rule")
    if "edge_weight" not in instance and instance.get("edge_weight_type", "EUC_2D") != "EUC_2D":
        raise InputError("EDGE_WEIGHT_TYPE", "must be EUC_2D or EXPLICIT")
    return _problem(instance, rounding)


def _holds_numbers(words: list[str]) -> bool:
    return any(word[0].isdigit() for word in words)


def _numbers(line: int, words: list[str], count: int) -> list[float]:
    try:
        numbers = [float(word) for word in words]
    except ValueError:
        numbers = []
    if len(numbers) != count or not all(map(math.isfinite, numbers)):
        raise InputError(f"line {line}", f'expected {count} numbers, not "{" ".join(words)}"')
    return numbers


def _column(instance: Instance, key: str, shape: tuple[int, ...], default: Any = None) -> Any:
    """A section as nested lists; a single value stands for all its rows."""
    if key not in instance:
        return [default] * shape[0]
    try:
        values = np.asarray(instance[key], dtype=float)
    except (ValueError, TypeError, OverflowError):
        raise InputError(key.upper(), "must hold only numbers, as many on each line") from None
    if not np.isfinite(values).all() or (values.ndim and values.shape != shape):
        raise InputError(key.upper(), f"must have {shape[0]} complete lines of numbers")
    if np.abs(values).max(initial=0) > LARGEST:
        raise InputError(key.upper(), f"must hold no number beyond {LARGEST:g}")
    return np.broadcast_to(values, shape).tolist()


def _node_sets(instance: Instance, key: str, fleet: int) -> list[set[Any]]:
    """A section with a line of nodes for each vehicle, as the file numbers them; or nothing."""
    rows = instance.get(key, [])
    if not isinstance(rows, list | np.ndarray) or len(rows) not in (0, fleet):
        raise InputError(key.upper(), f"must be a section of {fleet} lines")
    return [set(np.ravel(row).tolist()) for row in rows]


def _problem(instance: Instance, rounding: Rounding) -> Problem:
    """Nodes are named as in solution files: the first depot is 0."""
    nodes = instance.get("node_coord", instance.get("edge_weight"))
    if not isinstance(nodes, list | np.ndarray):
        raise InputError("", "has neither NODE_COORD_SECTION nor EDGE_WEIGHT_SECTION")
    size = _count(instance, "dimension", len(nodes), limits.LOCATIONS)
    points = _column(instance, "node_coord", (size, 2), (None, None))
    depots = np.ravel(instance.get("depot", 0)).tolist()
    if not depots or not set(depots) <= set(range(size)):
        raise InputError("DEPOT_SECTION", f"must list nodes from 1 to {size}")
    limits.ORDERS.check(size - len(set(depots)), "DIMENSION")
    vehicles = _vehicles(instance, size, [int(depot) for depot in depots])
    arcs = _ROUNDINGS[rounding](_arcs(instance, size))
    return Problem.parse(
        {
            "name": str(instance.get("name", "")) or None,
            "locations": [{"id": str(n), "x": x, "y": y} for n, (x, y) in enumerate(points)],
            "vehicles": vehicles,
            "orders": _orders(instance, size, depots, len(vehicles)),
            "travel": {"default": Travel.parse({"distance": arcs, "duration": arcs})},
            "travel_source": PLANE,
        }
    )


def _count(instance: Instance, key: str, default: int, limit: limits.Limit) -> int:
    count = instance.get(key, default)
    if not isinstance(count, int) or count < 0:
        raise InputError(key.upper(), f"must be a whole number, not {count}")
    limit.check(count, key.upper())
    return count


def _arcs(instance: Instance, size: int) -> Table:
    if "edge_weight" in instance:
        return np.array(_column(instance, "edge_weight", (size, size)))
    x, y = np.array(_column(instance, "node_coord", (size, 2))).T
    return np.asarray(np.sqrt((x[:, None] - x) ** 2 + (y[:, None] - y) ** 2))


def _orders(instance: Instance, size: int, depots: list[int], fleet: int) -> list[Instance]:
    delivery = _column(instance, "linehaul" if "linehaul" in instance else "demand", (size,), 0)
    pickup = _column(instance, "backhaul", (size,), 0)
    service = _column(instance, "service_time", (size,), 0)
    windows = _column(instance, "time_window", (size, 2))
    release = _column(instance, "release_time", (size,), 0)
    clients = _node_sets(instance, "vehicles_allowed_clients", fleet)
    return [
        {
            "id": str(node),
            "location": str(node),
            "delivery": {UNIT: delivery[node]},
            "pickup": {UNIT: pickup[node]} if pickup[node] else {},
            "service_time": service[node],
            "release": release[node],
            "windows": windows[node] and [windows[node]],
            "allowed_vehicles": [f"V{n}" for n, row in enumerate(clients, 1) if node + 1 in row]
            if clients
            else None,
        }
        for node in range(size)
        if node not in depots
    ]


def _vehicles(instance: Instance, size: int, depots: list[int]) -> list[Instance]:
    ample = min(_ample_fleet(instance, size, depots), limits.VEHICLES.most)
    count = _count(instance, "vehicles", ample, limits.VEHICLES)
    shifts = _column(instance, "time_window", (size, 2))
    homes = [int(home) - 1 for home in _column(instance, "vehicles_depot", (count,), depots[0] + 1)]
    if not set(homes) <= set(depots):
        raise InputError("VEHICLES_DEPOT_SECTION", "names a node that is no depot")
    # CMT's DISTANCE limits travel plus service, which is our working time.
    work_key = "distance" if "distance" in instance else "vehicles_max_duration"
    capacities = _column(instance, "capacity", (count,))
    unit_costs = _column(instance, "vehicles_unit_distance_cost", (count,), 1)
    columns = {
        "start": [str(home) for home in homes],
        "shift": [shifts[home] for home in homes],
        "capacity": [{} if capacity is None else {UNIT: capacity} for capacity in capacities],
        "max_work": _column(instance, work_key, (count,)),
        "max_distance": _column(instance, "vehicles_max_distance", (count,)),
        "fixed_cost": _column(instance, "vehicles_fixed_cost", (count,), 0),
        "cost_per_km": [1000 * cost for cost in unit_costs],
        "reloading": _reloadings(instance, count, depots),
    }
    return [
        {"id": f"V{number + 1}"} | {key: values[number] for key, values in columns.items()}
        for number in range(count)
    ]


def _reloadings(instance: Instance, count: int, depots: list[int]) -> list[Instance | None]:
    choices = _node_sets(instance, "vehicles_reload_depot", count) or [set()] * count
    if any(len(nodes) > 1 or not nodes <= {depot + 1 for depot in depots} for nodes in choices):
        raise InputError("VEHICLES_RELOAD_DEPOT_SECTION", "must name one depot at most on a line")
    reloads = _column(instance, "vehicles_max_reloads", (count,))
    return [
        {"location": str(int(min(nodes)) - 1), "max_trips": None if most is None else most + 1}
        if nodes
        else None
        for nodes, most in zip(choices, reloads, strict=True)
    ]


def _ample_fleet(instance: Instance, size: int, depots: list[int]) -> int:
    """Stands for an unlimited fleet: beyond twice the load's need, routes could be merged."""
    customers, capacity = size - len(depots), instance.get("capacity")
    limited = instance.keys() & {"time_window", "distance", "linehaul", "backhaul"} or any(
        key.startswith("vehicles_") for key in instance
    )
    if limited or not isinstance(capacity, int | float) or not 1 <= capacity <= LARGEST:
        return customers
    demand = sum(_column(instance, "demand", (size,), 0))
    return min(customers, max(0, 2 * math.ceil(demand / capacity)) + 2)
