"""Pools of vehicles and of drivers that a search need not tell apart, and the kinds they make."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from solvers.errors import InputError
from solvers.routing.duty import Duty, may_drive, needs_driver
from solvers.routing.evaluation.network import Network
from solvers.routing.kernels.layout import Array
from solvers.routing.plan import Tour
from solvers.routing.problem import Vehicle

AMPLE = 10**8  # the pool of drivers who come with their vehicle
MOST_CHOICES = 50_000_000  # orders times kinds, each of which is priced alone


class Kind(NamedTuple):
    """A vehicle of one pool with a driver of another, in one spell between absences."""

    pools: tuple[int, int]
    vehicle: Vehicle
    duty: Duty
    allowed: Array  # [order]
    departure: float | None


class Crews:
    def __init__(
        self,
        network: Network,
        tours: Sequence[Tour],
        allowed: Array,
        drivers: Sequence[str],
        spells: Mapping[str, Duty],
    ) -> None:
        """One tour and one row of `allowed` for each vehicle. `spells` binds some to one duty."""
        self._network, self._spells = network, spells
        kept = {tour.driver: tour.vehicle for tour in tours if tour.driver and tour.pinned_driver}
        vehicle_pools: dict[object, list[int]] = {}
        for number, (tour, row) in enumerate(zip(tours, allowed, strict=True)):
            own = tour.vehicle if tour.vehicle in (*spells, *kept.values()) else None
            key = (self._traits(network.vehicles[tour.vehicle]), row.tobytes(), tour.departure, own)
            vehicle_pools.setdefault(key, []).append(number)
        driver_pools: dict[object, list[str]] = {}
        for name in drivers:
            traits = network.drivers[name].model_dump_json(exclude={"id", "name"})
            driver_pools.setdefault((traits, kept.get(name)), []).append(name)

        self.pools = [[tours[number].vehicle for number in pool] for pool in vehicle_pools.values()]
        self.vehicle_pools = len(self.pools)
        self.pools += driver_pools.values()
        self.supply = (*map(len, self.pools), AMPLE)
        self.kinds: list[Kind] = []
        for pool, (number, *_) in enumerate(vehicle_pools.values()):
            self.kinds += self._kinds(pool, tours[number], allowed[number], kept)
            if len(self.kinds) * allowed.shape[1] > MOST_CHOICES:
                cause = "too many differ for a day of this size; give more of them the same hours"
                raise InputError("drivers", cause)

    def _traits(self, vehicle: Vehicle) -> str:
        problem = self._network.problem
        type_matters = problem.drivers is not None or problem.speeds
        return vehicle.model_dump_json(exclude={"id"} if type_matters else {"id", "type"})

    def _kinds(
        self, pool: int, tour: Tour, allowed: Array, kept: Mapping[str, str]
    ) -> Iterator[Kind]:
        network, vehicle = self._network, self._network.vehicles[tour.vehicle]
        crews: dict[int, str | None] = {len(self.pools): None}
        if needs_driver(network.problem, vehicle):
            wanted = vehicle.id if vehicle.id in kept.values() else None
            crews = {
                number: names[0]
                for number, names in enumerate(self.pools)
                if number >= self.vehicle_pools
                and kept.get(names[0]) == wanted
                and may_drive(network.drivers[names[0]], vehicle)
            }
        for driver_pool, driver in crews.items():
            for duty in network.duties(vehicle.id, driver):
                has_begun = tour.departure is None or tour.departure >= duty.opens
                if has_begun and self._spells.get(vehicle.id, duty) == duty:
                    yield Kind((pool, driver_pool), vehicle, duty, allowed, tour.departure)
