"""Drivers for the tours that have none."""

from collections.abc import Callable, Sequence

import numpy as np

from solvers.routing.duty import may_drive, needs_driver
from solvers.routing.evaluation.judge import harm
from solvers.routing.evaluation.network import Network
from solvers.routing.plan import Route, Tour

_WORST_HARM, _UNFIT = 1e12, 1e15


class Roster:
    def __init__(self, network: Network, route: Callable[[Tour], Route]) -> None:
        self._network, self._route = network, route
        first_alike: dict[str, str] = {}
        self._twin = {
            name: first_alike.setdefault(driver.model_dump_json(exclude={"id", "name"}), name)
            for name, driver in network.drivers.items()
        }

    def free(self, tours: Sequence[Tour]) -> list[str]:
        busy = {tour.driver for tour in tours if tour.orders or tour.pinned_driver}
        return [driver for driver in self._network.drivers if driver not in busy]

    def crews(self, tour: Tour, drivers: Sequence[str]) -> list[Tour]:
        """An idle tour with each kind of driver who could take it out; as it is if none could."""
        vehicle = self._network.vehicles[tour.vehicle]
        if tour.orders or tour.pinned_driver or not needs_driver(self._network.problem, vehicle):
            return [tour]
        able = {self._twin[d]: d for d in reversed(drivers) if self._is_able(d, tour.vehicle)}
        crews = [_with_driver(tour, driver) for driver in sorted(able.values())]
        return crews or [_with_driver(tour, None)]

    def staffed(self, tours: Sequence[Tour]) -> list[Tour]:
        """As many tours as can be get a free driver, and then with the least harm."""
        problem, vehicles = self._network.problem, self._network.vehicles
        tours = [
            tour
            if (tour.orders or tour.pinned_driver) and needs_driver(problem, vehicles[tour.vehicle])
            else _with_driver(tour, None)
            for tour in tours
        ]
        wanting = [
            tour
            for tour in tours
            if tour.orders and not tour.driver and needs_driver(problem, vehicles[tour.vehicle])
        ]
        if not wanting or not (free := self.free(tours)):
            return tours
        from scipy.optimize import linear_sum_assignment  # slow to load, and seldom needed

        marks = np.array([[self._mark(tour, driver) for driver in free] for tour in wanting])
        chosen = {
            wanting[row].vehicle: _with_driver(wanting[row], free[column])
            for row, column in zip(*linear_sum_assignment(marks), strict=True)
            if marks[row, column] < _UNFIT
        }
        return [chosen.get(tour.vehicle, tour) for tour in tours]

    def _is_able(self, driver: str, vehicle: str) -> bool:
        network = self._network
        allowed = may_drive(network.drivers[driver], network.vehicles[vehicle])
        return allowed and bool(network.duties(vehicle, self._twin[driver]))

    def _mark(self, tour: Tour, driver: str) -> float:
        if not self._is_able(driver, tour.vehicle):
            return _UNFIT
        return min(_WORST_HARM, harm(self._route(_with_driver(tour, self._twin[driver]))))


def _with_driver(tour: Tour, driver: str | None) -> Tour:
    if tour.driver == driver:
        return tour
    return tour.model_copy(update={"driver": driver, "pinned_driver": False})
