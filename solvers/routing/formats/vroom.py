"""VROOM's JSON as a problem. `docs/data.md` lists where the two models differ."""

from collections import Counter
from typing import Any

import numpy as np

from solvers import limits
from solvers.errors import InputError
from solvers.routing.formats import vroom_schema as vroom
from solvers.routing.formats.vroom_schema import unsupported
from solvers.routing.problem import Location, Problem, Travel
from solvers.routing.travel import estimate_travel

_DAY = 86_400
_EARLIEST_TIMESTAMP = 10**8
_PRIORITY_LEVELS = 4
_ANYWHERE = "anywhere"


def read_vroom(data: dict[str, Any]) -> Problem:
    return _Reader(vroom.Input.parse(data)).problem()


class _Reader:
    def __init__(self, source: vroom.Input) -> None:
        self.source = source
        self.matrices = dict(source.matrices)
        if source.matrix is not None:
            self.matrices.setdefault("car", vroom.Matrices(durations=source.matrix))
        self.locations: dict[int | vroom.LonLat, Location] = {}
        self.midnight = _first_midnight(source)
        self.priorities = sorted(
            {job.priority for job in source.jobs} | {s.priority for s in source.shipments}
        )
        self.skills = [(str(vehicle.id), vehicle.skills) for vehicle in source.vehicles]
        self.units = max((len(vehicle.capacity) for vehicle in source.vehicles), default=0)
        self.shares_ids = len({str(task.id) for task in source.tasks}) < len(source.tasks)
        self.counts_tasks = any(vehicle.max_tasks is not None for vehicle in source.vehicles)

    def problem(self) -> Problem:
        limits.ORDERS.check(len(self.source.tasks), "shipments")
        if len(self.priorities) > _PRIORITY_LEVELS:
            raise unsupported(
                "jobs", f"priority with more than {_PRIORITY_LEVELS} different values"
            )
        vehicles = [self._vehicle(v, f"vehicles[{n}]") for n, v in enumerate(self.source.vehicles)]
        orders = self._orders()
        _refuse_shared_setups(orders, [vehicle["start"] for vehicle in vehicles])
        shipments = enumerate(self.source.shipments)
        locations = list(self.locations.values())
        open_start = any(vehicle["start"] == _ANYWHERE for vehicle in vehicles)
        document: dict[str, Any] = {
            "locations": locations,
            "vehicles": vehicles,
            "orders": list(orders.values()),
            "precedences": [self._precedence(s, f"shipments[{n}]") for n, s in shipments],
        }
        if self.matrices or open_start or any(v.speed_factor != 1 for v in self.source.vehicles):
            profiles = {_profile(vehicle): vehicle for vehicle in self.source.vehicles}
            limits.check_travel(len(locations), len(profiles))
            document["travel"] = {name: self._travel(v, open_start) for name, v in profiles.items()}
            document["travel_source"] = self._travel_source()
        if open_start:
            locations.append(Location(id=_ANYWHERE, name="Open start"))
        return Problem.parse(document)

    def _location(self, point: vroom.LonLat | None, index: int | None, place: str) -> str | None:
        """The id of a place, which is its row in the matrices if there are any."""
        if point is None and index is None:
            return None
        key = index if self.matrices else point
        if key is None:
            needed = "its index, since there are matrices" if self.matrices else "matrices"
            raise InputError(place, f"needs {needed}")
        if self.matrices and any((index or 0) >= len(m.durations) for m in self.matrices.values()):
            raise InputError(f"{place}_index", f"the matrices have no row {index}")
        lon, lat = point or (None, None)
        name = str(index if self.matrices else len(self.locations))
        return self.locations.setdefault(key, Location(id=name, lat=lat, lon=lon)).id

    def _window(self, window: tuple[float, float], delay: float = 0) -> list[float]:
        return [max(0, time - self.midnight) + delay for time in window]

    def _vehicle(self, vehicle: vroom.Vehicle, place: str) -> dict[str, Any]:
        start = self._location(vehicle.start, vehicle.start_index, f"{place}.start")
        end = self._location(vehicle.end, vehicle.end_index, f"{place}.end")
        if start is None and end is None:
            raise InputError(place, "needs a start or an end")
        tasks = {} if vehicle.max_tasks is None else {"tasks": vehicle.max_tasks}
        breaks = [self._break(b, f"{place}.breaks[{n}]") for n, b in enumerate(vehicle.breaks)]
        return {
            "id": str(vehicle.id),
            "type": vehicle.type or vehicle.description,
            "profile": _profile(vehicle),
            "start": start or _ANYWHERE,
            "end": end,
            "capacity": self._load(vehicle.capacity, f"{place}.capacity") | tasks,
            "shift": vehicle.time_window and self._window(vehicle.time_window),
            "max_driving": vehicle.max_travel_time,
            "max_distance": vehicle.max_distance,
            "breaks": breaks,
            "fixed_cost": vehicle.costs.fixed,
            **self._rates(vehicle, place),
        }

    def _rates(self, vehicle: vroom.Vehicle, place: str) -> dict[str, float]:
        """Costs or durations stand in for missing distances, which prices a route as VROOM does."""
        tables, costs = self.matrices.get(vehicle.profile), vehicle.costs
        if self.matrices and tables is None:
            raise InputError(f"{place}.profile", f'there are no matrices for "{vehicle.profile}"')
        if tables is None or (tables.distances is not None and tables.costs is None):
            return {"cost_per_km": costs.per_km, "cost_per_hour": costs.per_hour}
        if costs.per_km or vehicle.max_distance is not None:
            key = "costs.per_km" if costs.per_km else "max_distance"
            raise InputError(f"{place}.{key}", "needs a matrix of distances, and none of costs")
        return {"cost_per_km": 1000 if tables.costs is not None else costs.per_hour * 1000 / 3600}

    def _break(self, rest: vroom.Break, place: str) -> dict[str, Any]:
        if len(rest.time_windows) != 1:
            raise unsupported(f"{place}.time_windows", "breaks with no window or with several")
        window = self._window(rest.time_windows[0])
        return {"id": str(rest.id), "window": window, "duration": rest.service}

    def _load(self, amounts: tuple[float, ...], place: str) -> dict[str, float]:
        size = self.units
        if len(amounts) != size and (amounts or place.endswith("capacity")):
            raise InputError(place, f"has {len(amounts)} amounts, but capacities have {size}")
        return {f"unit {n}" if size > 1 else "units": amount for n, amount in enumerate(amounts, 1)}

    def _orders(self) -> dict[str, dict[str, Any]]:
        """By their place in the file."""
        orders = {}
        for number, job in enumerate(self.source.jobs):
            place = f"jobs[{number}]"
            orders[place] = order = self._order(job, job, place)
            order["delivery"] |= self._load(job.delivery or job.amount, f"{place}.delivery")
            order["pickup"] = self._load(job.pickup, f"{place}.pickup")
        for number, shipment in enumerate(self.source.shipments):
            for end in ("pickup", "delivery"):
                place = f"shipments[{number}].{end}"
                order = self._order(getattr(shipment, end), shipment, place)
                orders[place] = order | {"id": self._id_of(shipment, end)}
        return orders

    def _order(
        self, task: vroom.Task, terms: vroom.Job | vroom.Shipment, place: str
    ) -> dict[str, Any]:
        location = self._location(task.location, task.location_index, f"{place}.location")
        if location is None:
            raise InputError(place, "needs a location or a location_index")
        able = (name for name, skills in self.skills if terms.skills <= skills)
        return {
            "id": str(task.id),
            "location": location,
            "delivery": {"tasks": 1} if self.counts_tasks else {},
            # VROOM's window bounds the start of the setup, and ours the end of it.
            "windows": [self._window(window, task.setup) for window in task.time_windows] or None,
            "access_time": task.setup,
            "service_time": task.service,
            "allowed_vehicles": list(able) if terms.skills else None,
            "priority": self.priorities.index(terms.priority),
            "notes": task.description,
        }

    def _id_of(self, shipment: vroom.Shipment, end: str) -> str:
        """In VROOM a job, a pickup and a delivery may share an id."""
        number = getattr(shipment, end).id
        return f"{end}-{number}" if self.shares_ids else str(number)

    def _precedence(self, shipment: vroom.Shipment, place: str) -> dict[str, Any]:
        return {
            "first": self._id_of(shipment, "pickup"),
            "then": self._id_of(shipment, "delivery"),
            "load": self._load(shipment.amount, f"{place}.amount"),
        }

    def _travel(self, vehicle: vroom.Vehicle, open_start: bool) -> Travel:
        if tables := self.matrices.get(vehicle.profile):
            rows = np.array(list(self.locations), dtype=np.intp)
            duration = np.rint(tables.durations[np.ix_(rows, rows)] / vehicle.speed_factor)
            priced = tables.distances if tables.costs is None else tables.costs
            distance = duration if priced is None else priced[np.ix_(rows, rows)]
        else:
            estimate = estimate_travel(list(self.locations.values()))
            distance = estimate.distance
            duration = np.rint(estimate.duration / vehicle.speed_factor)
        margin = (0, int(open_start))  # a last row of zeros: from anywhere, every stop is at hand
        return Travel.parse(
            {"distance": np.pad(distance, margin), "duration": np.pad(duration, margin)}
        )

    def _travel_source(self) -> str:
        if any(m.costs is not None for m in self.matrices.values()):
            return "given, with costs in place of distances"
        if any(m.distances is None for m in self.matrices.values()):
            return "given, with durations in place of distances"
        return "given" if self.matrices else "estimate"


def _refuse_shared_setups(orders: dict[str, dict[str, Any]], starts: list[str]) -> None:
    """There the setup may be skipped, so no one window of ours means the same."""
    uses = Counter([*(order["location"] for order in orders.values()), *starts])
    for place, order in orders.items():
        if order["access_time"] and order["windows"] and uses[order["location"]] > 1:
            feature = "setup together with time_windows at a shared location"
            raise unsupported(f"{place}.setup", feature)


def _profile(vehicle: vroom.Vehicle) -> str:
    factor = vehicle.speed_factor
    return vehicle.profile if factor == 1 else f"{vehicle.profile} x{factor:g}"


def _first_midnight(source: vroom.Input) -> float:
    """Where the day begins if times are Unix timestamps, and else 0."""
    windows = [window for task in source.tasks for window in task.time_windows]
    windows += [vehicle.time_window for vehicle in source.vehicles if vehicle.time_window]
    stamps = [
        time for window in windows for time in window if _EARLIEST_TIMESTAMP < time < 2**32 - 1
    ]
    opens_on_a_stamp = any(opens > _EARLIEST_TIMESTAMP for opens, _ in windows)
    return min(stamps) // _DAY * _DAY if stamps and opens_on_a_stamp else 0
