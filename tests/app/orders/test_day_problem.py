import datetime as dt

import pytest

from app.customers.service import customers
from app.errors import ConflictError
from app.fleet.service import depots, vehicles
from app.notation.hours import write_hours
from app.orders.schemas import DeliveryDefaults
from app.orders.service import build_problem, orders, save_defaults
from solvers.routing import Options, solve

MONDAY = dt.date(2027, 1, 18)
HOUR = 3600


@pytest.fixture(autouse=True)
def _clean_sheets(sheets):
    sheets.load_clean()


def order_of(session, identifier, date=MONDAY):
    return next(order for order in build_problem(session, date).orders if order.id == identifier)


def test_an_order_takes_its_customers_rules(session):
    order = order_of(session, "A2")
    assert (order.delivery, order.priority) == ({"kg": 840, "m3": 1.4}, 1)
    assert order.windows == ((5 * HOUR, 9 * HOUR),)
    assert (order.access_time, order.service_time) == (15 * 60, round(0.84 * 12 * 60))
    assert order.allowed_vehicles == ("T01",)
    assert order_of(session, "A4").allowed_vehicles == ("T01", "T03")
    assert order_of(session, "A6", dt.date(2027, 1, 20)).windows == ()


def test_a_vehicle(session):
    truck = build_problem(session, MONDAY).vehicles[0]
    assert (truck.type, truck.capacity, truck.max_work) == (
        "2-axle",
        {"kg": 13000, "m3": 32},
        36900,
    )
    breaks = [(rest.id, rest.window, rest.duration) for rest in truck.breaks]
    assert breaks == [("morning", (27000, 36000), 1800), ("lunch", (42300, 46800), 3600)]


def test_the_defaults_are_settings(session):
    assert order_of(session, "A3").windows == ((5 * HOUR, 20 * HOUR),)
    save_defaults(session, DeliveryDefaults(access_min=1, min_per_tonne=2, hours="7-8"))
    order = order_of(session, "A3")
    assert (order.access_time, order.service_time) == (60, 25 * 60)
    assert order.windows == ((7 * HOUR, 8 * HOUR),)


@pytest.mark.parametrize(
    ("changes", "hours"),
    [
        ({"hours_mon": "9-10"}, "09:00-10:00"),
        ({"hours_mon": "9-10", "seasons": "1 Dec to 28 Feb: 10-11"}, "10:00-11:00"),
        ({"hours": "9-10", "seasons": "1 Jun to 30 Sep: 10-11"}, "09:00-10:00"),
        ({"hours_mon": "closed", "seasons": "1 Dec to 28 Feb: 10-11"}, "closed"),
        ({"hours_mon": "closed", "seasons": "1 Dec to 28 Feb, Mon: 10-11"}, "10:00-11:00"),
        (
            {"seasons": "1 Dec to 28 Feb: 10-11", "closed_dates": "2027-01-10 to 2027-01-18"},
            "closed",
        ),
        ({"retired": True}, "closed"),
    ],
)
def test_which_hours_hold(session, changes, hours):
    customers.change(session, "0101", changes)
    windows = order_of(session, "A1").windows
    assert write_hours(tuple((int(start), int(end)) for start, end in windows)) == hours


def test_early_hours_mean_the_coming_night_to_a_night_shift(session):
    vehicles.change(
        session, "T01", {"shift": "22:00-06:00", "breaks": "30 min 2-3, 15 min 23-23:30"}
    )
    orders.change(session, "A1", {"hours": "01:00-03:00"})
    truck = build_problem(session, MONDAY).vehicles[0]
    assert [rest.window[0] / HOUR for rest in truck.breaks] == [23, 26]
    assert (25 * HOUR, 27 * HOUR) in order_of(session, "A1").windows


def test_deleting_the_only_allowed_vehicle_does_not_open_a_customer_to_all(session, sheets):
    customers.change(session, "0101", {"allowed_vehicles": ["T01"]})
    vehicles.delete(session, "T01")
    sheets.load("customers", sheets.export("customers"))
    assert order_of(session, "A1").allowed_vehicles == ()
    assert order_of(session, "A2").allowed_vehicles == ()


def test_what_takes_no_part(session):
    vehicles.change(session, "T01", {"out_of_service": "2027-01-18"})
    vehicles.change(session, "T02", {"retired": True})
    orders.change(session, "A1", {"retired": True})
    problem = build_problem(session, MONDAY)
    assert ([v.id for v in problem.vehicles], len(problem.orders)) == (["T03"], 4)
    assert len(build_problem(session, MONDAY + dt.timedelta(1)).vehicles) == 2
    depots.change(session, "Mill", {"retired": True})
    assert not build_problem(session, MONDAY).vehicles


def test_a_customer_without_a_position_is_left_out_and_the_rest_is_planned(session):
    customers.change(session, "0103", {"lat": None, "lon": None})
    orders.change(session, "A3", {"carrier_price": 1})
    plan = solve(build_problem(session, MONDAY), Options(method="ruin", iterations=200, workers=1))
    (left_out,) = plan.unassigned
    assert (left_out.order, plan.feasible, plan.handed_over) == ("A3", True, ())
    assert left_out.reasons[0].message.startswith("The customer has no position")


def test_a_depot_without_a_position_is_named(session):
    depots.change(session, "Mill", {"lat": None, "lon": None})
    with pytest.raises(ConflictError, match="no position: Mill"):
        build_problem(session, MONDAY)
