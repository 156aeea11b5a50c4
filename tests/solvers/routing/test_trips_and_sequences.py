"""Trips, precedences, first and last stops, and passing points, with each optimum reasoned out.

Places lie on one road, driven at a km a minute, and a km costs 1.
"""

from itertools import pairwise

import pytest

from solvers.routing import Evaluator, Tour
from solvers.routing.plan import Halt
from tests.solvers.routing.builders import (
    HOUR,
    METHODS,
    MINUTE,
    at,
    between,
    broken,
    left_out,
    on_a_road,
    orders_by_vehicle,
    quick,
    route_of,
)

ONE = {"delivery": {"kg": 1}}


def halts(route):
    return [stop for stop in route.stops if isinstance(stop, Halt)]


class TestTrips:
    def test_case_26_four_orders_in_a_vehicle_for_two_make_two_trips(self):
        # The far pair costs 80 km whoever joins D, so C goes with it, and the near pair costs 40.
        truck = {"capacity": {"kg": 2}, "reloading": {"duration": 15 * MINUTE}}
        places = {"A": 10, "B": 20, "C": 30, "D": 40}
        (route,) = quick(on_a_road(places, dict.fromkeys(places, ONE), [truck])).routes
        assert (route.distance, route.work) == (120_000, 135 * MINUTE)
        assert {frozenset(route.orders[:2]), frozenset(route.orders[2:])} == set(
            map(frozenset, ["AB", "CD"])
        )
        assert [(halt.halt, halt.load) for halt in halts(route)] == [("reload", {"kg": 2})]

    def test_a_limit_on_trips_leaves_the_farthest_out(self):
        truck = {"capacity": {"kg": 1}, "reloading": {"max_trips": 2}}
        problem = on_a_road({"A": 10, "B": 20, "C": 30}, dict.fromkeys("ABC", ONE), [truck])
        assert left_out(quick(problem)) == {"C": ["no_room"]}
        three = route_of(problem, *"ABC", halts=((1, "reload"), (2, "reload")))
        assert broken(three) == [("trips", None, 1)]

    def test_goods_that_are_not_ready_go_on_a_second_trip(self):
        # Waiting for B's goods would miss A, so the vehicle comes back for them at 10:00.
        orders = {"A": {"windows": [between("08:00", "09:00")]}, "B": {"release": at("10:00")}}
        truck = {"reloading": {"duration": 10 * MINUTE}}
        (route,) = quick(on_a_road({"A": 10, "B": 20}, orders, [truck])).routes
        assert (route.orders, halts(route)[0].start) == (("A", "B"), at("10:00"))
        assert route.visits[1].start == at("10:30")

    @pytest.mark.parametrize("method", METHODS)
    def test_goods_ready_too_late_are_named_as_the_reason(self, method):
        orders = {"A": {"release": at("10:00"), "windows": [between("08:00", "10:05")]}}
        problem = on_a_road({"A": 10}, orders)
        assert left_out(quick(problem, method)) == {"A": ["late", "release"]}
        assert broken(route_of(problem, "A", departure=at("09:00"))) == [("release", "A", HOUR)]

    def test_pickups_are_left_at_the_reload(self):
        truck = {"capacity": {"kg": 1}, "reloading": {}}
        problem = on_a_road(
            {"A": 10, "B": 20}, {key: {"pickup": {"kg": 1}} for key in "AB"}, [truck]
        )
        assert quick(problem).distance == 60_000

    def test_a_hand_made_tour_gets_the_reloads_that_it_needs_and_no_others(self):
        truck = {"capacity": {"kg": 2}, "reloading": {}}
        evaluator = Evaluator(
            on_a_road({"A": 10, "B": 20, "C": 30}, dict.fromkeys("ABC", ONE), [truck])
        )
        tour = evaluator.arranged(Tour(vehicle="V1", orders=tuple("ABC")))
        assert tour.reloads == [1]  # 20 + 60 km, against 40 + 60
        assert evaluator.arranged(tour.with_orders("AC")).reloads == []

    def test_a_hand_made_tour_keeps_a_needed_reload_even_if_it_is_then_late(self):
        truck = {"capacity": {"kg": 1}, "reloading": {"duration": HOUR}}
        orders = {"A": ONE, "B": ONE | {"windows": [[0, HOUR]]}}
        evaluator = Evaluator(on_a_road({"A": 10, "B": 20}, orders, [truck]))
        assert evaluator.arranged(Tour(vehicle="V1", orders=("A", "B"))).reloads == [1]

    @pytest.mark.parametrize(("names", "distance"), [("AB", 60_000), ("ABC", 120_000)])
    def test_tied_orders_too_heavy_together_go_on_several_trips(self, names, distance):
        links = [{"first": first, "then": then} for first, then in pairwise(names)]
        truck = {"capacity": {"kg": 1}, "reloading": {}}
        places = {"A": 10, "B": 20, "C": 30}
        problem = on_a_road(places, dict.fromkeys(names, ONE), [truck], precedences=links)
        plan = quick(problem)
        assert (orders_by_vehicle(plan), plan.distance) == ({"V1": tuple(names)}, distance)
        assert Evaluator(problem).places([], "A")[0].extra_distance == distance

    def test_two_such_pairs_share_a_vehicle(self):
        links = [{"first": first, "then": then} for first, then in ("AB", "CD")]
        truck = {"capacity": {"kg": 1}, "reloading": {}}
        places = dict.fromkeys("ABCD", 10)
        plan = quick(on_a_road(places, dict.fromkeys(places, ONE), [truck], precedences=links))
        assert (plan.unassigned, plan.distance) == ((), 80_000)


class TestOrderOfStops:
    PLACES = (("A", 10), ("B", 20), ("C", 30), ("D", 40))

    def problem(self, orders, vehicle=(), **keys):
        return on_a_road(dict(self.PLACES), orders, [{"end": None, **dict(vehicle)}], **keys)

    def test_a_precedence_turns_the_route_round(self):
        problem = self.problem({"A": {}, "B": {}}, precedences=[{"first": "B", "then": "A"}])
        assert (orders_by_vehicle(quick(problem)), quick(problem).distance) == (
            {"V1": ("B", "A")},
            30_000,
        )
        assert broken(route_of(problem, "A", "B")) == [("precedence", "A", 1)]
        assert broken(route_of(problem, "B")) == [("precedence", "B", 1)]

    @pytest.mark.parametrize(("payload", "stops"), [(2, "ABCD"), (1, "ACBD")])
    def test_two_shipments_ride_together_only_if_they_fit(self, payload, stops):
        pairs = [{"first": a, "then": b, "load": {"kg": 1}} for a, b in ("AC", "BD")]
        problem = self.problem(
            {key: {} for key in "ABCD"}, {"capacity": {"kg": payload}}, precedences=pairs
        )
        assert orders_by_vehicle(quick(problem)) == {"V1": tuple(stops)}

    def test_tied_orders_are_left_out_together(self):
        problem = self.problem(
            {"A": {}, "B": {"windows": [[0, 1]]}}, precedences=[{"first": "A", "then": "B"}]
        )
        assert left_out(quick(problem)) == {key: ["late", "precedence"] for key in "AB"}

    @pytest.mark.parametrize("method", METHODS)
    def test_first_and_last(self, method):
        orders = {
            "A": {"position": "last"},
            "B": {},
            "C1": {"position": "first"},
            "C2": {"position": "first"},
        }
        (route,) = quick(self.problem(orders), method).routes
        assert [order[0] for order in route.orders] == list("CCBA")

    def test_a_used_vehicle_calls_at_its_passing_points_in_their_order(self):
        # Out to D and back to B is 60 km, and A and C lie on the way.
        via = [{"location": "D", "duration": 5 * MINUTE}, {"location": "B"}]
        (route,) = quick(self.problem({"A": {}, "C": {}}, {"via": via})).routes
        assert ([halt.location for halt in halts(route)], route.work) == (["D", "B"], 65 * MINUTE)
        assert quick(self.problem({}, {"via": via})).cost == 0

    @pytest.mark.parametrize(
        ("pair", "points"), [("AD", "B"), ("AD", "BC"), ("AC", "BD"), ("BD", "AC")]
    )
    def test_passing_points_may_lie_between_tied_orders(self, pair, points):
        links = [{"first": pair[0], "then": pair[1]}]
        via = [{"location": point} for point in points]
        problem = self.problem({name: {} for name in pair}, {"via": via}, precedences=links)
        assert quick(problem).distance == 40_000

    def test_a_passing_point_that_cannot_be_reached_in_time_is_blamed(self):
        problem = self.problem({"A": {}}, {"via": [{"location": "B", "window": [0, 5 * MINUTE]}]})
        (reason,) = quick(problem).unassigned[0].reasons
        assert reason.message.endswith("15 min late at a passing point.")
