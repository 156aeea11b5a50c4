"""One tiny problem for each rule beyond the core, with its optimum reasoned out.

Places lie on one road, driven at a km a minute, and a km costs 1.
"""

import pytest

from solvers.errors import InputError
from solvers.routing import Evaluator, Tour, evaluate
from solvers.routing.plan import Halt, Rest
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
    rest,
    route_of,
)

ONE = {"delivery": {"kg": 1}}


def rests(route):
    return [(s.kind, s.start, s.end) for s in route.stops if isinstance(s, Rest)]


def halts(route):
    return [stop for stop in route.stops if isinstance(stop, Halt)]


def conceded(plan):
    return [(c.code, c.order, c.amount, c.cost) for c in plan.concessions]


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


class TestRestRules:
    def one_way(self, places, orders, rules="eu", **vehicle):
        return on_a_road(places, orders, [{"rest_rules": rules, "end": None, **vehicle}])

    def test_case_23_the_driving_clock_starts_at_the_departure(self):
        orders = {"A": {"release": at("10:00")}}
        problem = self.one_way({"A": 300}, orders, shift=between("06:00", "20:00"))
        (route,) = quick(problem).routes
        assert (route.start, rests(route)) == (at("10:00"), [("rest", at("14:30"), at("15:15"))])

    def waiting(self, first, second):
        """Six hours of driving from 06:00, with waits of so many minutes after three and four."""
        opens = at("09:00") + first * MINUTE
        orders = {
            "S": {"windows": [between("06:00", "06:00")], "service_time": 0},
            "A": {"windows": [[opens, opens]]},
            "B": {"windows": [[opens + HOUR + second * MINUTE] * 2]},
            "C": {},
        }
        return route_of(self.one_way({"S": 0, "A": 180, "B": 240, "C": 360}, orders), *orders)

    @pytest.mark.parametrize("waits", [(45, 0), (15, 30)])
    def test_case_24_waiting_is_rest(self, waits):
        route = self.waiting(*waits)
        assert (rests(route), route.end, route.violations) == ([], at("12:45"), ())
        assert route.visits[1].wait_is_rest

    def test_case_24_thirty_minutes_and_then_fifteen_are_not_enough(self):
        # The 30 count as the first part, so 30 more are owed after four and a half hours.
        assert rests(self.waiting(30, 15)) == [("rest", at("11:15"), at("11:45"))]

    @pytest.mark.parametrize("method", METHODS)
    def test_case_25_a_leg_of_five_hours_has_a_break_on_the_road(self, method):
        (route,) = quick(self.one_way({"A": 300}, {"A": {}}), method).routes
        assert (rests(route), route.work) == ([("rest", at("04:30"), at("05:15"))], 5 * HOUR)

    def test_lunch_is_the_rest(self):
        lunch = [rest("lunch", "11:45", "13:00", 60)]
        problem = self.one_way({"A": 360}, {"A": {}}, breaks=lunch)
        route = route_of(problem, "A", departure=at("08:00"))
        assert rests(route) == [("window", at("12:30"), at("13:30"))]

    def test_a_short_wait_is_stretched_when_a_later_rest_would_miss_a_window(self):
        # A rest on the road reaches B at 13:00; 15 minutes more at A reach it at 12:45.
        orders = {
            "A": {"windows": [between("09:30", "10:00")]},
            "B": {"windows": [[0, at("12:45")]]},
        }
        route = route_of(self.one_way({"A": 180, "B": 360}, orders), *"AB", departure=at("06:00"))
        assert (rests(route), route.violations) == ([("rest", at("09:30"), at("09:45"))], ())

    @pytest.mark.parametrize(
        ("rules", "hours", "minutes"),
        [("eu", 10, 0), ("swiss", 6, 0), ("swiss", 7, 30), ("swiss", 10, 45), ("thesis", 6, 60)],
    )
    def test_unloading_is_work(self, rules, hours, minutes):
        orders = {f"S{hour}": {"service_time": HOUR} for hour in range(hours)}
        route = route_of(self.one_way({"S": 0}, orders, rules), *orders)
        assert sum(end - start for _, start, end in rests(route)) == minutes * MINUTE

    def test_nine_hours_of_driving_are_the_most_in_a_day(self):
        assert left_out(quick(self.one_way({"A": 541}, {"A": {}}))) == {"A": ["max_driving"]}

    def test_a_service_longer_than_a_stint_is_named(self):
        problem = self.one_way({"A": 1}, {"A": {"service_time": 7 * HOUR}}, "swiss")
        assert left_out(quick(problem)) == {"A": ["rest"]}

    @pytest.mark.parametrize("method", METHODS)
    def test_nobody_drives_in_the_banned_hours(self, method):
        # It must be at A by 22:00, unloads for an hour, and drives home when the night is over.
        orders = {"A": {"windows": [between("21:30", "22:00")], "service_time": HOUR}}
        truck = {"no_driving": [between("22:00", "29:00")]}
        (route,) = quick(on_a_road({"A": 30}, orders, [truck]), method).routes
        assert ([kind for kind, *_ in rests(route)], route.end) == (["no_driving"], at("29:30"))


class TestSpeeds:
    RUSH = ({"window": between("07:00", "09:00"), "factor": 0.5},)

    def test_speed_changes_in_mid_leg(self):
        # 30 km before 07:00, and the other 30 at half speed.
        problem = on_a_road({"A": 60}, {"A": {}}, [{"end": None}], speeds=self.RUSH)
        route = route_of(problem, "A", departure=at("06:30"))
        assert (route.end, route.driving) == (at("08:00"), 90 * MINUTE)

    def test_leaving_later_never_arrives_earlier(self):
        speeds = [*self.RUSH, {"window": between("08:00", "10:00"), "factor": 1.5}]
        truck = {"end": None, "no_driving": [between("09:30", "09:45")]}
        problem = on_a_road({"A": 60}, {"A": {}}, [truck], speeds=speeds)
        ends = [route_of(problem, "A", departure=t).end for t in range(5 * HOUR, 11 * HOUR, 137)]
        assert ends == sorted(ends)

    @pytest.mark.parametrize("method", METHODS)
    def test_a_route_waits_for_the_rush_to_end_if_it_must(self, method):
        van = {"shift": between("07:00", "12:00"), "max_work": 2 * HOUR}
        (route,) = quick(on_a_road({"A": 60}, {"A": {}}, [van], speeds=self.RUSH), method).routes
        assert route.start == at("09:00")

    def test_a_period_binds_only_its_types(self):
        speeds = [{"window": [0, 24 * HOUR], "factor": 0.5, "types": ["truck"]}]
        fleet = [{"type": "truck"}, {"type": "van", "fixed_cost": 9}]
        problem = on_a_road({"A": 60}, {"A": {"windows": [[0, HOUR]]}}, fleet, speeds=speeds)
        assert orders_by_vehicle(quick(problem)) == {"V2": ("A",)}


class TestDrivers:
    FLEET = ({"type": "van", "capacity": {"kg": 1}}, {"type": "truck", "capacity": {"kg": 2}})

    def problem(self, drivers, orders=None, fleet=FLEET):
        orders = orders or {"A": ONE, "B": {"delivery": {"kg": 2}}}
        return on_a_road({"A": 10, "B": 20}, orders, fleet, drivers=drivers)

    @pytest.mark.parametrize("method", METHODS)
    def test_one_driver_takes_out_one_vehicle(self, method):
        plan = quick(self.problem([{"id": "D1"}]), method)
        assert [route.driver for route in plan.routes] == ["D1"]
        assert len(plan.unassigned) == 1

    def test_the_only_truck_driver_is_not_wasted_on_the_van(self):
        plan = quick(self.problem([{"id": "all"}, {"id": "vans", "types": ["van"]}]))
        assert {route.vehicle: route.driver for route in plan.routes} == {"V1": "vans", "V2": "all"}

    def test_the_reason_tells_no_such_driver_from_none_free(self):
        vans = self.problem([{"id": "D1", "types": ["van"]}])
        assert left_out(quick(vans)) == {"B": ["driver", "capacity"]}
        busy = evaluate(
            self.problem([{"id": "D1"}]), [Tour(vehicle="V1", orders=("A",), driver="D1")]
        )
        assert left_out(busy) == {"B": ["no_room", "driver"]}

    @pytest.mark.parametrize("method", METHODS)
    def test_a_route_avoids_its_drivers_absence(self, method):
        # Forty minutes do not fit between 08:00 and the absence.
        driver = {
            "id": "D1",
            "shift": between("08:00", "17:00"),
            "absences": [between("08:30", "14:00")],
        }
        (route,) = quick(self.problem([driver], {"B": {}}), method).routes
        assert route.start == at("14:00")

    def test_a_hand_made_plan_shows_who_may_not_drive_and_is_staffed_if_it_can_be(self):
        evaluator = Evaluator(self.problem([{"id": "all"}, {"id": "vans", "types": ["van"]}]))
        tours = [Tour(vehicle="V1", orders=("A",)), Tour(vehicle="V2", orders=("B",))]
        assert [v.message for v in evaluator.plan(tours).violations] == ["no driver"] * 2
        assert [tour.driver for tour in evaluator.staffed(tours)] == ["vans", "all"]
        wrong = Tour(vehicle="V2", orders=("B",), driver="vans")
        assert broken(evaluator.route(wrong)) == [("driver", None, 1)]
        with pytest.raises(InputError, match='"vans" appears 2 times'):
            evaluator.plan([wrong, Tour(vehicle="V1", orders=("A",), driver="vans")])

    def test_a_pinned_driver_stays_even_if_an_order_is_then_left_out(self):
        problem = self.problem([{"id": "all"}, {"id": "vans", "types": ["van"]}])
        plan = quick(problem, start=[Tour(vehicle="V1", driver="all", pinned_driver=True)])
        assert ([route.driver for route in plan.routes], [*left_out(plan)]) == (["all"], ["B"])


class TestCarriers:
    @pytest.mark.parametrize("method", METHODS)
    @pytest.mark.parametrize(("payload", "used"), [(2, ["V1"]), (1, ["V1", "V2"])])
    def test_a_hired_vehicle_is_used_only_when_needed_and_brings_its_driver(
        self, payload, used, method
    ):
        fleet = [
            {"capacity": {"kg": payload}},
            {"hired": True, "fixed_cost": 100, "capacity": {"kg": 1}},
        ]
        problem = on_a_road({"A": 10, "B": 20}, {"A": ONE, "B": ONE}, fleet, drivers=[{"id": "D1"}])
        plan = quick(problem, method)
        assert ([*orders_by_vehicle(plan)], plan.unassigned) == (used, ())

    @pytest.mark.parametrize(("price", "handed", "cost"), [(70, ["B"], 90), (90, [], 100)])
    def test_an_order_is_handed_over_when_its_detour_costs_more(self, price, handed, cost):
        # Driving on from A to B and back adds 80 km.
        plan = quick(on_a_road({"A": 10, "B": 50}, {"A": {}, "B": {"carrier_price": price}}))
        assert ([h.order for h in plan.handed_over], plan.cost, plan.unassigned) == (
            handed,
            cost,
            (),
        )

    def test_orders_too_dear_to_drive_one_by_one_are_driven_together(self):
        orders = {f"A{number}": {"carrier_price": 30} for number in range(4)}
        assert quick(on_a_road({"A": 50}, orders)).cost == 100

    def test_a_dear_carrier_makes_room_for_an_order_that_has_none(self):
        orders = {"A": ONE | {"carrier_price": 500}, "B": ONE}
        plan = quick(on_a_road({"A": 10, "B": 50}, orders, [{"capacity": {"kg": 1}}]))
        assert (orders_by_vehicle(plan), plan.cost) == ({"V1": ("B",)}, 600)

    def test_fewest_vehicles_does_not_hand_everything_over(self):
        problem = on_a_road({"A": 10}, {"A": {"carrier_price": 500}})
        assert quick(problem, objective="vehicles").handed_over == ()


class TestAllowances:
    def two_at_once(self, lateness):
        """Both are due at 09:00, ten minutes apart. One vehicle drives 40 km, and two drive 60."""
        order = {"windows": [between("09:00", "09:00")], "lateness": lateness}
        return quick(on_a_road({"A": 10, "B": 20}, dict.fromkeys("AB", order), [{}, {}]))

    def test_lateness_is_used_when_it_is_cheaper_and_is_shown(self):
        plan = self.two_at_once({"max": 10 * MINUTE, "price": 60})
        assert (plan.cost, plan.feasible, conceded(plan)[0][2:]) == (50, True, (10 * MINUTE, 10))

    @pytest.mark.parametrize("lateness", [None, {"max": 9 * MINUTE}, {"max": HOUR, "price": 121}])
    def test_lateness_is_not_used_when_off_capped_or_dear(self, lateness):
        plan = self.two_at_once(lateness)
        assert (plan.cost, plan.concessions) == (60, ())

    @pytest.mark.parametrize("method", METHODS)
    @pytest.mark.parametrize("limit", [{"max_work": HOUR}, {"shift": between("08:00", "09:00")}])
    def test_overtime_is_paid_up_to_its_cap(self, limit, method):
        van = limit | {"overtime": {"max": 30 * MINUTE, "price": 60}}
        plan = quick(on_a_road({"A": 40, "B": 46}, {"A": {}, "B": {}}, [van]), method)
        assert (conceded(plan), [*left_out(plan)]) == ([("overtime", None, 20 * MINUTE, 20)], ["B"])

    def test_overtime_never_runs_into_an_absence(self):
        van = {"shift": between("08:00", "09:00"), "overtime": {"max": HOUR}}
        drivers = [{"id": "D1", "absences": [between("09:10", "24:00")]}]
        assert left_out(quick(on_a_road({"A": 40}, {"A": {}}, [van], drivers=drivers))) == {
            "A": ["shift"]
        }

    @pytest.mark.parametrize(("price", "cost", "routes"), [(5, 30, 1), (11, 40, 2)])
    def test_overload_is_weighed_against_a_second_vehicle(self, price, cost, routes):
        van = {"capacity": {"kg": 10}, "overload": {"kg": {"max": 2, "price": price}}}
        orders = {key: {"delivery": {"kg": 6}} for key in ["A1", "A2"]}
        plan = quick(on_a_road({"A": 10}, orders, [van, van]))
        assert (plan.cost, len(plan.routes), plan.feasible) == (cost, routes, True)

    def test_past_its_cap_an_allowance_is_a_violation_in_full(self):
        van = {"capacity": {"kg": 10}, "overload": {"kg": {"max": 2}}}
        route = route_of(on_a_road({"A": 10}, {"A": {"delivery": {"kg": 13}}}, [van]), "A")
        assert (broken(route), route.concessions) == ([("capacity", None, 3)], ())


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


@pytest.mark.parametrize("method", METHODS)
def test_an_order_on_hold_is_left_out_with_its_own_reason(method):
    problem = on_a_road({"A": 10}, {"A": {"on_hold": "Not paid yet."}})
    (entry,) = quick(problem, method).unassigned
    assert [reason.message for reason in entry.reasons] == ["Not paid yet."]
    assert broken(route_of(problem, "A")) == [("on_hold", "A", 1)]


def test_case_27_balancing_shares_the_work_and_shows_its_price():
    # One vehicle works 3 h 40 for 20 km. Two work 2 h each for 40: 10 x (13.4 - 8) outweighs 20.
    orders = {f"A{number}": {"service_time": 20 * MINUTE} for number in range(10)}
    assert len(quick(on_a_road({"A": 10}, orders, [{}, {}])).routes) == 1
    plan = quick(on_a_road({"A": 10}, orders, [{}, {}], balance={}))
    assert [route.work for route in plan.routes] == [2 * HOUR] * 2
    assert (plan.cost, plan.balance.unbalanced_cost, plan.balance.price) == (40, 20, 20)


@pytest.mark.parametrize(
    "options", [{"method": "insertion"}, {"method": "memory", "inner": "tabu"}]
)
def test_a_method_names_the_rules_that_it_cannot_keep(options):
    problem = on_a_road({"A": 10}, {"A": {"carrier_price": 1}}, [{"reloading": {}}])
    with pytest.raises(InputError, match="cannot plan with several trips and handing over"):
        quick(problem, **options)


@pytest.mark.parametrize(
    ("vehicle", "keys", "message"),
    [
        ({"rest_rules": "swis"}, {}, r'vehicles\[0\].rest_rules: .*did you mean "swiss"'),
        ({"rest_rules": {"driving": {"limit": 9000}}}, {}, r"rest_rules.driving.rest: is required"),
        ({"reloading": {"location": "B"}}, {}, r'reloading: there is no location "B"'),
        ({"overload": {"kg": {"max": 1}}}, {}, r'overload: there is no capacity in "kg"'),
        ({}, {"precedences": [{"first": "A", "then": "B"}]}, r'\[0\].then: there is no order "B"'),
        ({}, {"precedences": [{"first": "A", "then": "A"}]}, 'in a circle: "A" before "A"'),
        ({}, {"speeds": [{"window": [0, 1], "factor": 0}]}, r"speeds\[0\].factor"),
    ],
)
def test_a_faulty_rule_is_named(vehicle, keys, message):
    with pytest.raises(InputError, match=message):
        on_a_road({"A": 10}, {"A": {}}, [vehicle], **keys)
