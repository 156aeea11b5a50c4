"""Troubles that users of other routing tools have reported, under every method."""

import pytest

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
)

pytestmark = pytest.mark.parametrize("method", METHODS)


def test_a_short_morning_round_is_not_dragged_out_to_lunch(method):
    vehicle = {"shift": between("8:30", "18:00"), "breaks": [rest("lunch", "13:00", "14:00", 60)]}
    problem = on_a_road({"A": 30}, {"A": {"service_time": 30 * MINUTE}}, [vehicle])
    (route,) = quick(problem, method).routes
    assert (route.end, len(route.stops)) == (at("10:00"), 1)


def test_service_ends_before_a_break_that_cannot_wait(method):
    order = {"service_time": 45 * MINUTE, "windows": [between("12:15", "13:15")]}
    problem = on_a_road(
        {"A": 10}, {"A": order}, [{"breaks": [rest("lunch", "13:00", "13:00", 30)]}]
    )
    (route,) = quick(problem, method).routes
    assert [stop.start for stop in route.stops] == [at("12:15"), at("13:00")]


def test_idle_vehicles_cost_nothing_and_take_no_breaks(method):
    fleet = [{"fixed_cost": 100, "breaks": [rest("lunch", "12:00", "13:00", 60)]}] * 3
    plan = quick(on_a_road({"A": 10}, {"A": {}}, fleet), method)
    assert (len(plan.routes), plan.cost) == (1, 120)


def test_orders_too_far_apart_in_time_get_a_route_each(method):
    orders = {f"A{hour}": {"windows": [[hour * HOUR] * 2]} for hour in (6, 20)}
    plan = quick(on_a_road({"A": 10}, orders, [{"max_work": 8 * HOUR}] * 2), method)
    assert sorted(orders_by_vehicle(plan).values()) == [("A20",), ("A6",)]


def test_an_order_impossible_alone_has_every_reason(method):
    orders = {"A": {"delivery": {"kg": 2000}, "allowed_vehicles": ["V1"]}}
    fleet = [{"capacity": {"kg": 1000}}, {"capacity": {"kg": 9000}}]
    (entry,) = quick(on_a_road({"A": 10}, orders, fleet), method).unassigned
    assert [(reason.code, reason.message) for reason in entry.reasons] == [
        ("access", "V2 may not serve this customer."),
        ("capacity", "Too much for V1: at least 1,000 kg over."),
    ]


def test_no_room_differs_from_impossible_and_the_priority_is_served(method):
    orders = {"A": {"delivery": {"kg": 6}}, "B": {"delivery": {"kg": 6}, "priority": 1}}
    plan = quick(on_a_road({"A": 50, "B": 40}, orders, [{"capacity": {"kg": 10}}]), method)
    assert left_out(plan) == {"A": ["no_room"]}


def test_a_spare_vehicle_takes_the_one_order_that_suits_it(method):
    orders = {f"A{kg}": {"delivery": {"kg": kg}} for kg in (1, 4, 6)}
    fleet = [{"capacity": {"kg": 10}}, {"capacity": {"kg": 1}, "fixed_cost": 5000}]
    plan = quick(on_a_road({"A": 10}, orders, fleet), method)
    assert (plan.unassigned, orders_by_vehicle(plan)["V2"]) == ((), ("A1",))


def test_an_unreachable_customer_is_named_and_the_rest_are_planned(method):
    places = {name: km for km, name in enumerate("ABCDE", 1)}
    roads = {(origin, "C"): None for origin in ("depot", *"ABDE")}
    plan = quick(on_a_road(places, {name: {} for name in places}, roads=roads), method)
    assert (left_out(plan), plan.distance) == ({"C": ["no_road"]}, 10_000)


def test_a_night_shift_runs_into_the_next_day(method):
    orders = {"A": {"windows": [between("23:00", "25:00")]}}
    plan = quick(on_a_road({"A": 150}, orders, [{"shift": between("22:00", "30:00")}]), method)
    assert plan.feasible
    assert plan.routes[0].visits[0].start == at("24:30")


def test_no_orders(method):
    plan = quick(on_a_road({}, {}), method)
    assert (plan.feasible, plan.routes, plan.cost) == (True, (), 0)


def test_no_vehicles(method):
    assert left_out(quick(on_a_road({"A": 1}, {"A": {}}, []), method)) == {"A": ["no_vehicle"]}


def test_all_orders_at_the_depot(method):
    orders = {f"O{n}": {"location": "depot", "service_time": MINUTE} for n in range(6)}
    plan = quick(on_a_road({}, orders), method)
    assert (plan.unassigned, plan.distance, plan.work) == ((), 0, 6 * MINUTE)
