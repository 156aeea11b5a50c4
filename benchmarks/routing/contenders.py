"""Each solver on one benchmark file, on one core. Run as a program, so that it can be killed."""

import json
import sys
import tempfile
import threading
from collections.abc import Callable
from datetime import timedelta
from itertools import accumulate
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.routing import referee
from benchmarks.routing.referee import Routes

Trace = list[tuple[float, float]]  # seconds, best cost
SCALES = {"dimacs": 10, "round": 1, "milli": 1000, "exact": 1000}
FORBIDDEN_ARC = 10**8  # any larger, and PyVRP hangs on accessibility lists


def tournee(
    path: Path, rounding: str, seconds: float, record: tuple[float, float] = (0, 0), **options: Any
) -> tuple[Routes, Trace]:
    """Stops early at the `record`, a number of vehicles and a cost, to spare time."""
    from solvers.routing import Options, load, solve, warm_up
    from solvers.routing.plan import Halt

    trace: Trace = []
    reached = threading.Event()

    def note(news):
        if (plan := news.best) and not plan.unassigned:
            trace.append((news.elapsed, plan.cost))
            if len(plan.routes) <= record[0] and plan.cost <= record[1] + 0.005:
                reached.set()

    warm_up(every_method=True)
    settings = Options(**{"time_limit": seconds, "workers": 1} | options)
    plan = solve(load(path, rounding), settings, on_progress=note, should_stop=reached.is_set)
    return {
        int(route.vehicle[1:]) - 1: [
            int(stop.location if isinstance(stop, Halt) else stop.order) for stop in route.stops
        ]
        for route in plan.routes
    }, trace


def pyvrp(path: Path, rounding: str, seconds: float, seed: int = 0) -> tuple[Routes, Trace]:
    import pyvrp
    from pyvrp.stop import MaxRuntime

    data = pyvrp.read(path, "exact" if rounding == "milli" else rounding)
    data = data.replace(
        distance_matrices=[np.minimum(table, FORBIDDEN_ARC) for table in data.distance_matrices()],
        duration_matrices=[np.minimum(table, FORBIDDEN_ARC) for table in data.duration_matrices()],
    )
    result = pyvrp.solve(data, MaxRuntime(seconds), seed=seed)
    vehicles = [iter(map(int, kind.name.split(","))) for kind in data.vehicle_types()]
    routes = {
        next(vehicles[route.vehicle_type()]): [
            data.num_depots * stop.is_client() + stop.idx for stop in list(route)[1:-1]
        ]
        for route in result.best.routes()
    }
    times: dict[float, float] = {}
    for time, step in zip(accumulate(result.stats.runtimes), result.stats.data, strict=True):
        if step.best_feas:
            times.setdefault(step.best_cost / SCALES[rounding], time)
    return routes, [(time, cost) for cost, time in times.items()]


def vroom(path: Path, rounding: str, seconds: float, seed: int = 0) -> tuple[Routes, Trace]:
    table, demands, capacity, windows, services, fleet = _whole_numbers(path, rounding)
    request = {
        "vehicles": [
            {"id": n, "start_index": 0, "end_index": 0, "capacity": [capacity]}
            | {"time_window": windows[0]}
            for n in range(fleet)
        ],
        "jobs": [
            {"id": n, "location_index": n, "delivery": [demands[n]], "service": services[n]}
            | {"time_windows": [windows[n]]}
            for n in range(1, len(table))
        ],
        "matrices": {"car": {"durations": table}},
    }
    answer = ask_vroom(request, threads=1, timeout=timedelta(seconds=seconds))
    return {
        route["vehicle"]: [step["id"] for step in route["steps"] if step["type"] == "job"]
        for route in answer["routes"]
    }, []


def ask_vroom(request: dict[str, Any], threads: int, **limits: Any) -> dict[str, Any]:
    import vroom

    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, "request.json")).write_text(json.dumps(request))
        solution = vroom.Input.from_json(file).solve(5, threads, **limits)
    return solution.to_dict()


def ortools(path: Path, rounding: str, seconds: float, seed: int = 0) -> tuple[Routes, Trace]:
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2

    table, demands, capacity, windows, services, fleet = _whole_numbers(path, rounding)
    nodes = pywrapcp.RoutingIndexManager(len(table), fleet, 0)
    model = pywrapcp.RoutingModel(nodes)
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(table))
    model.AddDimension(model.RegisterUnaryTransitVector(demands), 0, capacity, True, "load")
    if "time_window" in referee.read(path):
        durations = model.RegisterTransitMatrix((np.array(table) + np.c_[services]).tolist())
        model.AddDimension(durations, windows[0][1], windows[0][1], False, "time")
        for node, window in enumerate(windows[1:], 1):
            model.GetDimensionOrDie("time").CumulVar(nodes.NodeToIndex(node)).SetRange(*window)
    parameters = pywrapcp.DefaultRoutingSearchParameters()
    parameters.first_solution_strategy = (
        routing_enums_pb2.FirstSolutionStrategy.PARALLEL_CHEAPEST_INSERTION
    )
    parameters.local_search_metaheuristic = (
        routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    )
    parameters.time_limit.FromMilliseconds(int(1000 * seconds))
    solution, routes = model.SolveWithParameters(parameters), {}
    for vehicle in range(fleet if solution else 0):
        routes[vehicle], index = [], model.Start(vehicle)
        while not model.IsEnd(index := solution.Value(model.NextVar(index))):
            routes[vehicle].append(nodes.IndexToNode(index))
    return routes, []


def _whole_numbers(path: Path, rounding: str) -> tuple[Any, ...]:
    """A one-depot instance with one type of vehicle, scaled to integers."""
    instance, scale = referee.read(path), SCALES[rounding]
    nodes, capacity = range(len(instance["demand"])), instance["capacity"]
    table = [[round(scale * referee.arc(instance, rounding, a, b)) for b in nodes] for a in nodes]
    windows = [
        [int(scale * time) for time in referee.entry(instance, "time_window", n, (0, 10**8))]
        for n in nodes
    ]
    services = [0, *(int(scale * referee.entry(instance, "service_time", n, 0)) for n in nodes[1:])]
    fleet = instance.get("vehicles", int(1.2 * instance["demand"].sum() / capacity) + 2)
    return table, instance["demand"].tolist(), capacity, windows, services, fleet


CONTENDERS: dict[str, Callable[..., tuple[Routes, Trace]]] = {
    "Tournee": tournee,
    "PyVRP": pyvrp,
    "VROOM": vroom,
    "OR-Tools": ortools,
}

if __name__ == "__main__":
    name, file, convention, limit, settings = sys.argv[1:]
    print(
        json.dumps(CONTENDERS[name](Path(file), convention, float(limit), **json.loads(settings)))
    )
