"""Drivers, carriers, allowances and balancing, with each optimum reasoned out.

Places lie on one road, driven at a km a minute, and a km costs 1.
"""

import pytest

from solvers.errors import InputError
from solvers.routing import Evaluator, Tour, evaluate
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


def conceded(plan):
    return [(c.code, c.order, c.amount, c.cost) for c in plan.concessions]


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

    def test_an_idle_vehicle_cannot_keep_a_driver_who_is_out(self):
        problem = on_a_road({"A": 10}, {"A": {}}, [{}, {}], drivers=[{"id": "D"}])
        start = [
            Tour(vehicle="V1", driver="D", pinned_driver=True),
            Tour(vehicle="V2", driver="D", orders=("A",)),
        ]
        (route,) = quick(problem, start=start).routes
        assert (route.vehicle, route.driver, route.violations) == ("V2", "D", ())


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


def test_case_27_balancing_shares_the_work_and_shows_its_price():
    # One vehicle works 3 h 40 for 20 km. Two work 2 h each for 40: 10 x (13.4 - 8) outweighs 20.
    orders = {f"A{number}": {"service_time": 20 * MINUTE} for number in range(10)}
    assert len(quick(on_a_road({"A": 10}, orders, [{}, {}])).routes) == 1
    plan = quick(on_a_road({"A": 10}, orders, [{}, {}], balance={}))
    assert [route.work for route in plan.routes] == [2 * HOUR] * 2
    assert (plan.cost, plan.balance.unbalanced_cost, plan.balance.price) == (40, 20, 20)
