"""The tours that a search starts from: those that it must leave alone, and what binds the rest."""

from collections.abc import Collection, Sequence

from solvers.routing.evaluate import Evaluator
from solvers.routing.evaluation.stops import with_stops
from solvers.routing.plan import Tour


def held(tour: Tour) -> list[str]:
    """The orders that must stay on this vehicle."""
    return [o for at, o in enumerate(tour.orders) if at < tour.locked_stops or o in tour.pinned]


class Locks:
    def __init__(self, evaluator: Evaluator, start: Sequence[Tour]) -> None:
        self._evaluator, self._links = evaluator, evaluator.network.links
        self.fixed: list[Tour] = []
        self.free: dict[str, Tour] = {}
        for tour in map(self._widened, evaluator.staffed(_without_double_claims(start))):
            if (fixed := self._as_fixed(tour)) is not None:
                self.fixed.append(fixed)
            else:
                self.free[tour.vehicle] = tour

    def head(self, tour: Tour) -> Tour:
        return tour.with_orders(tour.orders[: tour.locked_stops])

    def idle(self) -> list[Tour]:
        """What stays of the free tours that have a setting, if their vehicles are not used."""
        return [
            tour.with_orders(())
            for tour in self.free.values()
            if tour.departure is not None or tour.pinned_driver or tour.pinned
        ]

    def repaired(self, tour: Tour, searched: Collection[str]) -> Tour:
        """Without the orders that break a rule, or that are tied to one outside the search."""
        if all(order in searched for order in tour.orders) and self._is_feasible(tour):
            return tour
        kept = set(tour.orders[: tour.locked_stops])
        for order in sorted(tour.orders[tour.locked_stops :], key=lambda o: o not in tour.pinned):
            more = kept.union(self._links.group(order))
            if order in searched and self._is_feasible(_only(tour, more)):
                kept = more
        return _only(tour, kept)

    def _widened(self, tour: Tour) -> Tour:
        """Locked stops hold their driver, their passing points, and the orders tied to them."""
        count = min(tour.locked_stops, len(tour.orders))
        for position in range(len(tour.orders)):
            if position < count:
                group = self._links.group(tour.orders[position])
                count = max(count, *(n for n, o in enumerate(tour.orders, 1) if o in group))
        keeps_driver = tour.driver is not None and (tour.pinned_driver or count > 0)
        tour = with_stops(tour, self._evaluator.network.stops(tour)) if tour.orders else tour
        return tour.model_copy(update={"locked_stops": count, "pinned_driver": keeps_driver})

    def _as_fixed(self, tour: Tour) -> Tour | None:
        """A tour stays out of the search if it is locked, or if what is locked breaks a rule."""
        if tour.locked:
            return tour
        broken = {v.code for v in self._evaluator.route(tour).violations} if tour.orders else set()
        opens = self._evaluator.judge.duties(tour)[0].opens
        if tour.departure is not None and ("break" in broken or tour.departure < opens):
            return tour
        if "driver" in broken and (tour.pinned_driver or held(tour)):
            return tour if tour.pinned_driver else _only(tour, held(tour))
        if self._is_feasible(self.head(tour)):
            return None
        return _only(tour, held(tour)) if broken else tour  # else the rest makes the head feasible

    def _is_feasible(self, tour: Tour) -> bool:
        return not tour.orders or not self._evaluator.route(tour).violations


def _without_double_claims(tours: Sequence[Tour]) -> list[Tour]:
    """An idle vehicle cannot keep a driver who is out on another."""
    out = {tour.driver for tour in tours if tour.orders}
    return [
        tour.model_copy(update={"pinned_driver": False})
        if not tour.orders and tour.driver in out
        else tour
        for tour in tours
    ]


def _only(tour: Tour, kept: Collection[str]) -> Tour:
    return tour.with_orders(order for order in tour.orders if order in kept)
