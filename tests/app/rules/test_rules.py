"""The further rules, from the records to the day's problem."""

import datetime as dt

import pytest

from app.customers.service import customers
from app.errors import ConflictError
from app.fleet.schemas import DepotFields
from app.fleet.service import depots, only_depot, vehicles
from app.orders.service import build_problem, orders
from app.rules.schemas import Rules
from app.rules.service import save_rules
from solvers.errors import InputError
from solvers.routing import Options, solve
from solvers.routing.rest_rules import PRESETS
from solvers.routing.rules import Allowance, PassingPoint, Reloading

MONDAY = dt.date(2027, 1, 18)
HOUR = 3600
SWISS = {
    "driving_limit": "4:30",
    "driving_rest_min": 45,
    "split_first_min": 15,
    "split_second_min": 30,
    "work_limit": "6 h",
    "work_rest_min": 15,
    "daily_driving": "9",
    "daily_pauses": [{"work": "6:00", "minutes": 30}, {"work": "9:00", "minutes": 45}],
}


@pytest.fixture(autouse=True)
def _records(sheets, session):
    sheets.load_clean()
    depots.add(session, DepotFields(id="Scale", lat=46.6, lon=6.6, passing_point=True))


@pytest.fixture
def day(session):
    def under(**rules):
        save_rules(session, Rules.parse(rules))
        return build_problem(session, MONDAY)

    return under


def in_hours(spans):
    return [(start / HOUR, end / HOUR) for start, end in spans]


def test_all_are_off_by_default(day):
    problem = day().model_dump(exclude_defaults=True)
    keys = {*problem, *problem["vehicles"][0], *problem["orders"][0]}
    further = "drivers precedences speeds balance reloading rest_rules no_driving via hired"
    assert keys.isdisjoint([*further.split(), "overtime", "overload", "lateness", "carrier_price"])


def test_trips_and_passing_points(day, session):
    vehicles.change(session, "T01", {"max_trips": 3, "via": "Scale: 10 6-18; Mill"})
    vehicles.change(session, "T02", {"max_trips": 2, "reload_min": 0, "reload_depot": "Scale"})
    first, second, third = day(reload_min=20).vehicles
    assert first.reloading == Reloading(duration=1200, max_trips=3)
    assert second.reloading == Reloading(location="depot:Scale", max_trips=2)
    assert third.reloading is None
    assert first.via == (
        PassingPoint(location="depot:Scale", duration=600, window=(6 * HOUR, 18 * HOUR)),
        PassingPoint(location="depot:Mill"),
    )
    assert only_depot(session) == "Mill"


def test_a_passing_point_cannot_go_unnoticed(day, session):
    with pytest.raises(InputError, match='no passing point "Scales"; did you mean "Scale"'):
        vehicles.change(session, "T01", {"via": "Scales"})
    vehicles.change(session, "T01", {"via": "Scale"})
    with pytest.raises(ConflictError, match="passing point or reloading depot of T01"):
        depots.delete(session, "Scale")
    depots.change(session, "Scale", {"retired": True})
    with pytest.raises(ConflictError, match=r"still call there: Scale \(T01\)"):
        day()


def test_rest_rules_are_the_companys_or_the_vehicles(day, session):
    with pytest.raises(InputError, match="not set yet"):
        vehicles.change(session, "T01", {"rest_rules": "own"})
    day(**SWISS)
    vehicles.change(session, "T01", {"rest_rules": "own"})
    vehicles.change(session, "T02", {"rest_rules": "none"})
    fleet = day(rest_rules="eu", **SWISS).vehicles
    assert [truck.rest_rules for truck in fleet] == [PRESETS["swiss"], None, "eu"]
    with pytest.raises(InputError, match="follow our own rules: T01"):
        day()


def test_allowances_go_from_the_particular_to_the_general(day, session):
    vehicles.change(session, "T01", {"overtime_min": 0, "overload_price": 50})
    vehicles.change(session, "T03", {"hired": True})
    customers.change(session, "0102", {"lateness_min": 5})
    customers.change(session, "0103", {"lateness_min": 5})
    orders.change(session, "A3", {"lateness_min": 0})
    problem = day(
        lateness_min=15, lateness_price=60, overtime_min=30, overtime_price=90, overload_percent=2
    )
    late = [Allowance(max=900, price=60), Allowance(max=300, price=60), None]
    assert [order.lateness for order in problem.orders[:3]] == late
    assert [v.overtime for v in problem.vehicles] == [None, Allowance(max=1800, price=90), None]
    overloads = [vehicle.overload.get("kg") for vehicle in problem.vehicles]
    assert overloads == [Allowance(max=260, price=0.05), Allowance(max=300), None]


def test_a_carriers_price_is_the_orders_or_the_tariffs(day, session):
    customers.change(session, "0101", {"lat": 46.608 + 0.09, "lon": 6.524})  # 10 km north
    orders.change(session, "A2", {"carrier_price": 0})
    orders.change(session, "A3", {"no_carrier": True})
    customers.change(session, "0104", {"closed_dates": "2027-01-18"})
    problem = day(carrier_per_order=40, carrier_per_tonne=100, carrier_per_km=2)
    prices = [order.carrier_price for order in problem.orders[:4]]
    assert prices == [pytest.approx(40 + 126 + 20, abs=0.1), 0, None, None]


def test_balancing(day):
    assert 0 < day(balance="light").balance.weight < day(balance="firm").balance.weight


def test_bans_run_from_last_night_into_tomorrow(day):
    night = {"hours": "22-05", "types": ["Trailer"]}
    first, _, trailer = day(no_driving=[night, {"weekdays": "Tue"}, {"weekdays": "Sun"}]).vehicles
    assert in_hours(first.no_driving) == [(24, 48)]
    assert in_hours(trailer.no_driving) == [(0, 5), (22, 53)]


def test_speeds_by_hour_season_and_type(day):
    speeds = day(
        speeds=[
            {"percent": 70, "hours": "7-9, 8-10", "weekdays": "Mon"},
            {"percent": 90, "season": "1 Dec to 28 Feb", "types": ["trailer"]},
            {"percent": 80, "season": "1 Jul to 31 Aug"},
        ]
    ).speeds
    assert in_hours(period.window for period in speeds) == [(7, 10), (0, 48)]
    assert [(period.factor, period.types) for period in speeds] == [
        (0.7, None),
        (0.9, ("trailer",)),
    ]


@pytest.mark.parametrize(
    ("rules", "place"),
    [
        ({"speeds": [{"percent": 50, "types": ["bus"]}]}, "speeds[0].types"),
        ({"no_driving": [{"types": ["trailer"]}]}, "no_driving[0].hours"),
        ({"rest_rules": "own"}, "rest_rules"),
        ({"driving_limit": "4:30"}, "driving_rest_min"),
        ({"work_limit": "0:05", "work_rest_min": 5}, "work_limit"),
    ],
)
def test_rules_that_cannot_hold_are_refused(day, rules, place):
    with pytest.raises(InputError) as refusal:
        day(**rules)
    assert refusal.value.place == place


def test_early_times_mean_the_coming_night_to_a_night_shift(day, session):
    vehicles.change(session, "T01", {"shift": "22-06", "via": "Scale: 01:00-03:00; Mill: 5-23:30"})
    for order in ("A1", "A2"):
        orders.change(session, order, {"ready_at": "1h"})
    problem = day()
    assert in_hours(point.window for point in problem.vehicles[0].via) == [(25, 27), (5, 23.5)]
    # Only T01 may take A2, while A1 may also go by day.
    assert [order.release / HOUR for order in problem.orders[:2]] == [1, 25]


@pytest.mark.only_on("sqlite")
def test_a_day_with_every_rule_at_once_is_planned_in_full(day, session, sheets):
    sheets.load("drivers", "id,shift\nD1,5-19\nD2,6-20\n")
    vehicles.change(session, "T01", {"max_trips": 2, "via": "Scale: 5 min"})
    vehicles.change(session, "T03", {"hired": True})
    orders.change(session, "A2", {"first_or_last": "first"})
    orders.change(session, "A4", {"after": ["A1"], "carried_kg": 300, "ready_at": "7:30"})
    problem = day(
        rest_rules="swiss",
        lateness_min=10,
        overtime_min=30,
        overload_percent=2,
        carrier_per_order=5000,
        balance="light",
        no_driving=[{"hours": "22-5"}],
        speeds=[{"percent": 80, "hours": "7-9"}],
    )
    plan = solve(problem, Options(method="ruin", iterations=500, workers=1))
    assert (plan.feasible, plan.unassigned, plan.handed_over) == (True, (), ())
