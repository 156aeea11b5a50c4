"""Checks and prices any solver's routes for a benchmark file. Shares no code with Tournee."""

import json
import math
import runpy
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
import vrplib

Instance = dict[str, Any]
Routes = dict[int, list[int]]  # by the vehicle's index; the first depot is node 0
NOISE = 1e-9


class RefusedError(Exception):
    pass


@cache
def read(path: Path) -> Instance:
    layout = "solomon" if path.suffix == ".txt" else "vrplib"
    return vrplib.read_instance(path, layout, compute_edge_weights=False)


def arc(instance: Instance, rounding: str, origin: int, target: int) -> float:
    length = math.dist(instance["node_coord"][origin], instance["node_coord"][target])
    return {
        "exact": length,
        "dimacs": math.floor(10 * length + NOISE) / 10,
        "round": math.floor(length + 0.5),
        "milli": round(length, 3),
    }[rounding]


def entry(instance: Instance, key: str, index: int, default: Any) -> Any:
    value = instance.get(key, default)
    return value[index] if isinstance(value, np.ndarray | list) else value


def cost(path: Path, rounding: str, routes: Routes, *, check: bool = True) -> float:
    instance = read(path)
    depots = list(instance.get("depot", [0]))
    visited = sorted(
        [*depots, *(node for route in routes.values() for node in route if node not in depots)]
    )
    if visited != list(range(len(instance["node_coord"]))):
        raise RefusedError("a customer is left out or served twice")
    total = 0.0
    for vehicle, route in routes.items():
        if not route:
            continue
        depot = entry(instance, "vehicles_depot", vehicle, depots[0] + 1) - 1
        nodes = [depot, *route, depot]
        legs = [arc(instance, rounding, *pair) for pair in pairwise(nodes)]
        if check:
            _check_vehicle(instance, vehicle, route)
            _check_times(instance, nodes, legs)
        total += entry(instance, "vehicles_fixed_cost", vehicle, 0)
        total += entry(instance, "vehicles_unit_distance_cost", vehicle, 1) * sum(legs)
    return float(total)


def check_plan(tools: Path, problem: Path, plan: dict[str, Any]) -> None:
    """For our own documents, the referee that comes with the benchmark data."""
    referee = runpy.run_path(str(tools / "check_plan.py"))["Referee"]
    for fault in referee(json.loads(problem.read_text(encoding="utf-8"))).faults(plan):
        raise RefusedError(fault)


def _trips(instance: Instance, route: list[int]) -> list[list[int]]:
    trips: list[list[int]] = [[]]
    for node in route:
        if node in instance.get("depot", [0]):
            trips.append([])
        else:
            trips[-1].append(node)
    return trips


def _check_vehicle(instance: Instance, vehicle: int, route: list[int]) -> None:
    if vehicle >= instance.get("vehicles", math.inf):
        raise RefusedError("too many vehicles")
    trips = _trips(instance, route)
    if len(trips) > 1 and "vehicles_reload_depot" not in instance:
        raise RefusedError("a vehicle reloads and may not")
    for trip in trips:
        if instance["demand"][trip].sum() > entry(instance, "capacity", vehicle, math.inf):
            raise RefusedError("overload")
    allowed = entry(instance, "vehicles_allowed_clients", vehicle, None)
    if allowed is not None and not {node + 1 for node in route} <= set(allowed):
        raise RefusedError("a vehicle serves a customer that it may not")


def _check_times(instance: Instance, nodes: list[int], legs: list[float]) -> None:
    windows = [entry(instance, "time_window", node, (0, math.inf)) for node in nodes]
    depots = [at for at, node in enumerate(nodes) if node in instance.get("depot", [0])]
    for at, trip in zip(depots, _trips(instance, nodes[1:-1]), strict=False):
        releases = [entry(instance, "release_time", node, 0) for node in trip]
        windows[at] = (max([windows[at][0], *releases]), windows[at][1])
    services = [
        0 if at in depots else entry(instance, "service_time", node, 0)
        for at, node in enumerate(nodes)
    ]
    time, waited, postponement = windows[0][0], 0.0, math.inf
    for (opens, closes), leg, service in zip(windows[1:], legs, services, strict=False):
        arrival = time + service + leg
        time = max(arrival, opens)
        waited += time - arrival
        if time > closes + NOISE:
            raise RefusedError("late")
        postponement = min(postponement, waited + closes - time)
    duration = time - windows[0][0] - min(waited, postponement)
    if duration > instance.get("vehicles_max_duration", instance.get("distance", math.inf)) + NOISE:
        raise RefusedError("a route lasts too long")
