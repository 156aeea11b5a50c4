"""One small example for each core rule, as the evaluator judges it."""

import pytest

from solvers.errors import InputError
from solvers.routing import Evaluator, Tour, evaluate
from tests.solvers.routing.builders import (
    HOUR,
    MINUTE,
    at,
    between,
    broken,
    left_out,
    on_a_road,
    rest,
    route_of,
)

LUNCH = rest("lunch", "12:00", "13:00", 60)


def test_access_comes_before_the_window_and_is_spent_once_at_a_place():
    order = {"access_time": 10 * MINUTE, "service_time": 5 * MINUTE}
    problem = on_a_road(
        {"A": 30}, {"A1": order | {"windows": [between("8:00", "8:00")]}, "A2": order}
    )
    route = route_of(problem, "A1", "A2")
    assert route.start == at("7:20")
    assert [visit.start for visit in route.visits] == [at("8:00"), at("8:05")]
    assert (route.end, route.driving, route.distance) == (at("8:40"), HOUR, 60_000)


def test_a_later_window_is_chosen_when_it_spares_waiting():
    orders = {
        "A": {"windows": [between("8:00", "9:00"), between("14:00", "15:00")]},
        "B": {"windows": [between("14:00", "16:00")]},
    }
    route = route_of(on_a_road({"A": 10, "B": 20}, orders), "A", "B")
    assert (route.start, route.waiting, route.work) == (at("13:50"), 0, 40 * MINUTE)


def test_lateness_has_its_amount_and_its_words():
    orders = {"A": {"windows": [between("8:00", "8:18")]}}
    route = route_of(on_a_road({"A": 30}, orders, [{"shift": between("8:00", "8:45")}]), "A")
    assert broken(route) == [("late", "A", 12 * MINUTE), ("shift", None, 15 * MINUTE)]
    assert route.violations[0].message == "12 min late"


def test_the_load_peaks_where_a_pickup_comes_before_a_delivery():
    orders = {"A": {"pickup": {"kg": 900}}, "B": {"delivery": {"kg": 895, "m3": 99}}}
    problem = on_a_road({"A": 1, "B": 2}, orders, [{"capacity": {"kg": 1000}}])
    assert broken(route_of(problem, "B", "A")) == []
    assert broken(route_of(problem, "A", "B")) == [("capacity", "A", 795)]
    assert route_of(problem, "A", "B").violations[0].message == "795 kg over"


def test_decimal_loads_that_add_up_to_the_capacity_fit():
    orders = {"A": {"delivery": {"t": 0.1}}, "B": {"delivery": {"t": 0.2}}}
    problem = on_a_road({"A": 1, "B": 2}, orders, [{"capacity": {"t": 0.3}}])
    assert broken(route_of(problem, "A", "B")) == []


def test_a_closed_or_forbidden_customer_is_a_violation():
    problem = on_a_road({"A": 1}, {"A1": {"windows": []}, "A2": {"allowed_vehicles": []}})
    assert broken(route_of(problem, "A1", "A2")) == [("access", "A2", 1), ("closed", "A1", 1)]


def test_a_break_is_taken_on_the_road_and_is_not_work():
    vehicle = {"breaks": [LUNCH], "shift": between("11:00", "20:00")}
    orders = {"A": {"windows": [between("14:00", "14:00")]}}
    route = route_of(on_a_road({"A": 120}, orders, [vehicle]), "A")
    assert [stop.start for stop in route.stops] == [at("12:00"), at("14:00")]
    assert (route.start, route.end, route.work) == (at("11:00"), at("16:00"), 4 * HOUR)


def test_a_break_that_is_not_owed_is_not_listed_even_during_a_wait():
    orders = {name: {"windows": [between(t, t)]} for name, t in (("A", "8:00"), ("B", "9:30"))}
    vehicle = {"breaks": [rest("morning", "7:30", "10:00", 30)]}
    route = route_of(on_a_road({"A": 5, "B": 10}, orders, [vehicle]), "A", "B")
    assert route.stops == tuple(route.visits)


def test_a_departure_fixed_after_a_break_has_closed_makes_the_break_late():
    vehicle = {"breaks": [rest("lunch", "12:00", "12:00", 60)]}
    route = route_of(on_a_road({"A": 10}, {"A": {}}, [vehicle]), "A", departure=at("12:20"))
    assert broken(route) == [("break", None, 20 * MINUTE)]


def test_limits_on_work_driving_and_distance():
    vehicle = {"max_work": HOUR, "max_driving": 50 * MINUTE, "max_distance": 55_000}
    route = route_of(on_a_road({"A": 30}, {"A": {"access_time": 5 * MINUTE}}, [vehicle]), "A")
    assert broken(route) == [
        ("max_work", None, 5 * MINUTE),
        ("max_driving", None, 10 * MINUTE),
        ("max_distance", None, 5000),
    ]


def test_cost_adds_up_the_vehicle_the_distance_and_the_hours():
    vehicle = {"fixed_cost": 100, "cost_per_km": 2, "cost_per_hour": 40, "end": None}
    assert route_of(on_a_road({"A": 30}, {"A": {}}, [vehicle]), "A").cost == 100 + 60 + 20


def test_a_missing_road_is_a_violation_and_never_free():
    problem = on_a_road({"A": 10, "B": 40}, {"A": {}}, roads={("depot", "A"): None})
    route = route_of(problem, "A")
    assert broken(route) == [("no_road", "A", 1)]
    assert route.distance == 40_000 + 10_000


def test_an_order_that_would_fit_is_only_not_planned_yet():
    assert left_out(evaluate(on_a_road({"A": 1}, {"A": {}}), [])) == {"A": ["not_planned"]}


def test_places_come_cheapest_first_and_the_others_say_why_not():
    orders = {"A": {}, "B": {"delivery": {"kg": 5}}}
    fleet = [{"capacity": {"kg": 1}}, {}, {}]
    evaluator = Evaluator(on_a_road({"A": 10, "B": 12}, orders, fleet))
    places = evaluator.places([Tour(vehicle="V3", orders=("A", "B"))], "B")
    assert [(p.vehicle, p.extra_cost) for p in places] == [("V3", 4), ("V2", 24), ("V1", None)]
    assert [reason.message for reason in places[2].reasons] == ["4 kg over"]


@pytest.mark.parametrize(
    ("tours", "cause"),
    [
        ([("V1", "A"), ("V2", "A")], '"A" appears 2 times'),
        ([("V1", "A"), ("V1", "B")], '"V1" appears 2 times'),
        ([("V9", "A")], 'no vehicle "V9"'),
        ([("V1", "Z")], 'no order "Z"'),
    ],
)
def test_tours_with_unknown_or_repeated_names_are_refused(tours, cause):
    problem = on_a_road({"A": 1, "B": 2}, {"A": {}, "B": {}}, [{}, {}])
    with pytest.raises(InputError, match=cause):
        evaluate(problem, [Tour(vehicle=v, orders=(o,)) for v, o in tours])
