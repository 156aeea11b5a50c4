"""Where one more order fits on a route, with those tied to it, and if nowhere, why."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import combinations_with_replacement, groupby, islice

from pydantic import Field

from solvers.documents import Document
from solvers.routing.evaluation.cargo import Peak
from solvers.routing.evaluation.judge import Judge, capacity_excess, overload
from solvers.routing.evaluation.legs import Leg, earliest_start
from solvers.routing.evaluation.network import Network
from solvers.routing.evaluation.stops import Excess, Stop, with_stops
from solvers.routing.evaluation.timing import Slack, Timing, loosened
from solvers.routing.plan import Reason, Route, Tour, Violation
from solvers.routing.problem import Order
from solvers.routing.quantities import TOLERANCE, Number

MOST_SPREADS, MOST_GROUP_TRIES = 2000, 40
_NO_TIME = Reason(code="late", message="no time for it between the other stops")

Insertion = Sequence[tuple[int, Sequence[Stop]]]  # gaps in rising order, and what goes in each


class Place(Document):
    """An order's cheapest feasible position on one vehicle, or the reasons that it has none."""

    vehicle: str
    position: int | None = None
    tour: Tour | None = Field(None, description="With any reload, driver and tied order it needs.")
    extra_cost: Number | None = None
    extra_distance: Number | None = None
    reasons: tuple[Reason, ...] = ()


class Placer:
    def __init__(self, network: Network, judge: Judge, route: Callable[[Tour], Route]) -> None:
        self._network, self._judge, self._route = network, judge, route
        self._slack = lru_cache(4096)(self._find_slack)

    def place(self, tour: Tour, order: Order) -> Place:
        """A position is feasible if it breaks no rule further than the route already does."""
        before = self._route(tour) if tour.orders else None
        if reasons := self._cannot_carry(tour, before, order):
            return Place(vehicle=tour.vehicle, reasons=reasons)
        fits: list[tuple[Tour, Route]] = []
        for candidate in self.candidates(tour, order):
            if reasons and before and not before.violations and overload(self._network, candidate):
                continue  # quicker to tell than its timetable
            after = self._route(candidate)
            if added := _added_violations(before, after):
                reasons = reasons or _as_reasons(added)
                continue
            fits.append((candidate, after))
            if self._cost_follows_distance(after):  # then the shortest detour is the cheapest
                break
        if not fits:
            return Place(vehicle=tour.vehicle, reasons=reasons or (_NO_TIME,))
        best, after = min(fits, key=lambda fit: fit[1].cost)
        return Place(
            vehicle=tour.vehicle,
            position=best.orders.index(order.id),
            tour=best,
            extra_cost=after.cost - (before.cost if before else 0),
            extra_distance=after.distance - (before.distance if before else 0),
        )

    def candidates(self, tour: Tour, order: Order) -> Iterator[Tour]:
        """The tours with this order that are worth timing in full, shortest detour first."""
        network, is_tied = self._network, order.id in self._network.links
        vehicle, stops = network.vehicles[tour.vehicle], network.stops(tour)
        insertions = [
            insertion
            for sequence in network.sequences(order.id)
            for insertion in self._insertions(tour, stops, sequence)
        ]
        insertions.sort(key=lambda i: sum(network.detour(vehicle, stops, g, *new) for g, new in i))
        for insertion in insertions[: MOST_GROUP_TRIES if is_tied else None]:
            longer = list(stops)
            for gap, new in reversed(insertion):
                longer[gap:gap] = new
            yield with_stops(tour, longer)

    def _cost_follows_distance(self, route: Route) -> bool:
        return not (self._network.vehicles[route.vehicle].cost_per_hour or route.concessions)

    def _cannot_carry(self, tour: Tour, before: Route | None, order: Order) -> tuple[Reason, ...]:
        """What rules out every position: access, or the load of a vehicle with one trip."""
        if before is None:
            return ()
        vehicle = self._network.vehicles[tour.vehicle]
        excesses = [Excess("access", not order.allows(vehicle), order)]
        for unit, capacity in () if vehicle.reloading else vehicle.capacity.items():
            if amount := order.delivery.get(unit, 0):
                over = amount + before.load.get(unit, 0) - capacity
                excesses.append(capacity_excess(vehicle, Peak(unit, over, None)))
        broken = (excess for excess in excesses if excess.amount > TOLERANCE)
        return _as_reasons([self._judge.violation(vehicle, excess) for excess in broken])

    def _insertions(
        self, tour: Tour, stops: list[Stop], sequence: tuple[str, ...]
    ) -> Iterator[Insertion]:
        """The orders spread over the gaps, and in one gap with reloads around or among them."""
        vehicle, slack = self._network.vehicles[tour.vehicle], self._slack(tour)
        new = [Stop.serving(self._network.orders[order]) for order in sequence]

        def is_timely(gap: int, *added: Stop) -> bool:
            return slack is None or self._fits(tour, slack, stops, gap, added)

        gaps = range(len(stops) + 1)
        timely = [{gap for gap in gaps if is_timely(gap, stop)} for stop in new]
        for spread in islice(combinations_with_replacement(gaps, len(new)), MOST_SPREADS):
            if all(gap in allowed for gap, allowed in zip(spread, timely, strict=True)):
                grouped = groupby(zip(spread, new, strict=True), key=lambda entry: entry[0])
                yield [(gap, [stop for _, stop in entries]) for gap, entries in grouped]
        reload = Stop.reloading(vehicle)
        for gap in gaps if vehicle.reloading else ():
            if _has_order_before_reload(stops[:gap][::-1]) and is_timely(gap, reload, *new):
                yield [(gap, [reload, *new])]
            if _has_order_before_reload(stops[gap:]) and is_timely(gap, *new, reload):
                yield [(gap, [*new, reload])]
        for run in _cut_into_trips(new, reload) if vehicle.reloading else ():
            if tour.orders:
                yield from ([(0, [*run, reload])], [(len(stops), [reload, *run])])
            else:
                yield from ([(gap, run)] for gap in gaps)

    def _fits(
        self, tour: Tour, slack: Slack, stops: list[Stop], gap: int, added: Sequence[Stop]
    ) -> bool:
        vehicle, duty = self._network.vehicles[tour.vehicle], self._judge.duties(tour)[0]
        here, time, work = (
            stops[gap - 1].location if gap else vehicle.start,
            slack.earliest[gap],
            0.0,
        )

        def leg_to(stop: Stop) -> Leg:
            return loosened(
                stop.leg(here, self._network.road(vehicle, here, stop.location)[1]), duty
            )

        for stop in added:
            leg = leg_to(stop)
            start = earliest_start(leg.windows, time + leg.duration)
            if not start < leg.windows[-1][1] + TOLERANCE:
                return False
            here, time, work = stop.location, start + leg.service, work + leg.duration + leg.service
        onward = leg_to(stops[gap] if gap < len(stops) else Stop(vehicle.end or here)).duration
        return (
            time + onward <= slack.latest[gap] + TOLERANCE
            and work + onward - slack.durations[gap] <= slack.spare_work + TOLERANCE
        )

    def _find_slack(self, tour: Tour) -> Slack | None:
        duties = self._judge.duties(tour)
        if not tour.orders or len(duties) > 1 or self._route(tour).violations:
            return None
        vehicle, stops = self._network.vehicles[tour.vehicle], self._network.stops(tour)
        roads = self._network.roads(vehicle, stops)
        return Timing(vehicle, duties[0], stops, roads, tour.departure).slack()


def _cut_into_trips(group: list[Stop], reload: Stop) -> Iterator[list[Stop]]:
    """With a reload before one of its orders, or before each."""
    for cut in range(1, len(group)):
        yield [*group[:cut], reload, *group[cut:]]
    if len(group) > 2:
        yield [stop for member in group for stop in (reload, member)][1:]


def _has_order_before_reload(stops: Sequence[Stop]) -> bool:
    return next((bool(stop.order) for stop in stops if stop.halt != "via"), False)


def _added_violations(before: Route | None, after: Route) -> list[Violation]:
    def key(violation: Violation) -> tuple[str, str | None]:
        return violation.code, violation.unit or violation.order

    growth: dict[tuple[str, str | None], float] = defaultdict(float)
    for sign, violations in ((1, after.violations), (-1, before.violations if before else ())):
        for violation in violations:
            growth[key(violation)] += sign * violation.amount
    return [violation for violation in after.violations if growth[key(violation)] > TOLERANCE]


def _as_reasons(violations: list[Violation]) -> tuple[Reason, ...]:
    return tuple(Reason(code=v.code, message=v.message) for v in violations)
