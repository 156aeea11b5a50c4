"""What a search may change, given a plan's locks, and the way back from its solutions to tours."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from solvers.routing.duty import Duty
from solvers.routing.evaluate import Evaluator
from solvers.routing.evaluation.stops import with_stops
from solvers.routing.kernels.layout import Array
from solvers.routing.methods.encoding.crews import Crews
from solvers.routing.methods.encoding.model import encode
from solvers.routing.methods.encoding.nodes import Nodes
from solvers.routing.methods.instance import Instance
from solvers.routing.methods.locks import Locks, held
from solvers.routing.methods.solution import Route, Solution
from solvers.routing.options import Objective
from solvers.routing.plan import Tour

PINNED = {"priority": 4, "carrier_price": None}  # above any priority that a document can give


class Scope:
    def __init__(self, evaluator: Evaluator, start: Sequence[Tour]) -> None:
        self._evaluator, self._network = evaluator, evaluator.network
        problem, links = evaluator.problem, evaluator.network.links
        self._locks = locks = Locks(evaluator, start)
        self._pins: dict[str, set[str]] = defaultdict(set)  # a pin holds the order's whole group
        placed = {order for tour in start for order in tour.orders}
        for tour in locks.free.values():
            orders = [*held(tour), *(order for order in tour.pinned if order not in placed)]
            for member in (member for order in orders for member in links.group(order)):
                self._pins[member].add(tour.vehicle)
        barred = [o for tour in locks.fixed for o in tour.orders]
        barred += [order.id for order in problem.orders if not order.is_open]
        outside = {member for order in barred for member in links.group(order)}
        self.orders = [
            order.model_copy(update=PINNED) if order.id in self._pins else order
            for order in problem.orders
            if order.id not in outside
        ]
        torn = {order for order, vehicles in self._pins.items() if len(vehicles) > 1}
        self._inside = {order.id for order in self.orders} - torn
        taken = {tour.vehicle for tour in locks.fixed}
        fleet = [vehicle for vehicle in problem.vehicles if vehicle.id not in taken]
        tours = [locks.free.get(vehicle.id) or Tour(vehicle=vehicle.id) for vehicle in fleet]
        busy = {tour.driver for tour in locks.fixed}
        drivers = [driver for driver in self._network.drivers if driver not in busy]
        spells = {t.vehicle: self._spell(locks.head(t)) for t in tours if t.locked_stops}
        self._nodes = Nodes(self._network, self.orders, fleet)
        self._crews = Crews(self._network, tours, self._allowed(tours), drivers, spells)
        self.kinds = self._crews.kinds

    def instance(self, objective: Objective) -> Instance:
        model = encode(self._network, self._nodes, self.kinds, carriers_compete=objective == "cost")
        heads = [self._locks.head(tour) for tour in self._locks.free.values() if tour.locked_stops]
        locked = [self.route(head) for head in heads]
        for route in locked:
            model.kinds["locked"][route.kind] = route.nodes.index(route.orders[-1]) + 1
        hired = [kind.vehicle.hired for kind in self.kinds]
        problem = self._network.problem
        return Instance(problem, model, self._crews.supply, locked, hired, objective)

    def routes(self) -> list[Route]:
        """The given tours, less the orders that make them break a rule."""
        return [self.route(tour) for tour in self._repaired if tour.orders]

    def route(self, tour: Tour) -> Route:
        """A tour in the kernels' terms, still to be priced."""
        pools: list[Sequence[str | None]] = [*self._crews.pools, [None]]
        duty = self._spell(tour)
        kinds = [
            number
            for number, kind in enumerate(self.kinds)
            if tour.vehicle in pools[kind.pools[0]] and tour.driver in pools[kind.pools[1]]
        ]
        kind = next((number for number in kinds if self.kinds[number].duty == duty), kinds[0])
        path = self._nodes.path(self._network.vehicles[tour.vehicle], self._network.stops(tour))
        return Route.through(kind, path, 0, len(self.orders))

    def tours(self, solution: Solution | None) -> list[Tour]:
        """Each route goes to the vehicle that had most of its orders, and so to its driver."""
        if solution is None:
            return [*self._locks.fixed, *self._repaired]
        given, routes = self._locks.free, solution.routes
        before = {order: tour.vehicle for tour in given.values() for order in tour.orders}
        shares = Counter(
            (number, before.get(self.orders[order].id))
            for number, route in enumerate(routes)
            for order in route.orders
        )
        vehicles = self._hand_out(routes, 0, (claim for claim, _ in shares.most_common()))
        usual = ((n, given[v].driver) for n, v in vehicles.items() if v in given)
        drivers = self._hand_out(routes, 1, usual)
        found = {tour.vehicle: tour for tour in (*self._locks.fixed, *self._locks.idle())}
        for number, route in enumerate(routes):
            tour = given.get(vehicles[number]) or Tour(vehicle=vehicles[number])
            tour = tour.model_copy(update={"driver": drivers.get(number)})
            found[tour.vehicle] = with_stops(tour, [self._nodes.stops[n] for n in route.nodes])
        return [found[vehicle] for vehicle in self._network.vehicles if vehicle in found]

    def _hand_out(
        self, routes: Sequence[Route], side: int, wishes: Iterable[tuple[int, str | None]]
    ) -> dict[int, str]:
        """A vehicle or a driver from each route's pool: the one it wishes for, if still free."""
        free = [dict.fromkeys(pool) for pool in (*self._crews.pools, ())]
        given: dict[int, str] = {}
        claims = [wish for wish in wishes if wish[1] is not None]
        for number, wish in (*claims, *((number, None) for number in range(len(routes)))):
            pool = free[self.kinds[routes[number].kind].pools[side]]
            if number not in given and pool and (wish is None or wish in pool):
                given[number] = wish or next(iter(pool))
                del pool[given[number]]
        return given

    @cached_property
    def _repaired(self) -> list[Tour]:
        return [self._locks.repaired(tour, self._inside) for tour in self._locks.free.values()]

    def _spell(self, tour: Tour) -> Duty:
        """The duty under which the evaluator times a tour."""
        duties = self._evaluator.judge.duties(tour)
        start = self._evaluator.route(tour).start if len(duties) > 1 else 0
        return next((duty for duty in reversed(duties) if duty.opens <= start), duties[0])

    def _allowed(self, tours: Sequence[Tour]) -> Array:
        """[vehicle, order]. A group is allowed only where all of it is."""
        network, rows = self._network, {tour.vehicle: row for row, tour in enumerate(tours)}
        allowed = np.ones((len(tours), len(self.orders)), bool)
        for column, order in zip(allowed.T, self.orders, strict=True):
            lists = [network.orders[o].allowed_vehicles for o in network.links.group(order.id)]
            lists += [(vehicle,) for vehicle in self._pins.get(order.id, ())]
            for vehicles in (vehicles for vehicles in lists if vehicles is not None):
                listed = np.zeros(len(tours), bool)
                listed[[rows[vehicle] for vehicle in vehicles if vehicle in rows]] = True
                column &= listed
        return allowed
