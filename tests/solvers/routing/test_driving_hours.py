"""Rest rules, hours without driving, and speeds, with each optimum reasoned out.

Places lie on one road, driven at a km a minute, and a km costs 1.
"""

import pytest

from solvers.routing.plan import Rest
from tests.solvers.routing.builders import (
    HOUR,
    METHODS,
    MINUTE,
    at,
    between,
    left_out,
    on_a_road,
    orders_by_vehicle,
    quick,
    rest,
    route_of,
)


def rests(route):
    return [(s.kind, s.start, s.end) for s in route.stops if isinstance(s, Rest)]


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
