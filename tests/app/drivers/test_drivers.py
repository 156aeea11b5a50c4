import datetime as dt

import pytest

from app.drivers.absences import read_absences, write_absences
from app.drivers.schemas import DriverFields
from app.drivers.service import drivers
from app.fleet.service import vehicles
from app.orders.service import build_problem
from solvers.errors import InputError

MONDAY = dt.date(2027, 1, 18)
HOUR = 3600


@pytest.fixture
def at_work(sheets, session):
    """Adds the driver D1, and gives Monday's drivers."""
    sheets.load_clean("fleet")

    def add(**fields):
        drivers.add(session, DriverFields.parse({"id": "D1", **fields}))
        return build_problem(session, MONDAY).drivers

    return add


def test_without_drivers_every_vehicle_has_its_own(at_work):
    assert at_work(retired=True) is None


def test_a_driver_reaches_the_day(at_work):
    (driver,) = at_work(name="Driver 1", vehicle_types=["2 Axle"], shift="6-15", max_work="8h30")
    assert (driver.name, driver.types) == ("Driver 1", ("2-axle",))
    assert (driver.shift, driver.max_work) == ((6 * HOUR, 15 * HOUR), 8.5 * HOUR)


@pytest.mark.parametrize(
    "away", [{"working_days": "Tue-Sat"}, {"absences": "2027-01-11 to 2027-01-18"}]
)
def test_a_day_with_everyone_away_has_no_driver(at_work, away):
    assert at_work(**away) == ()


def test_hours_away_go_by_the_calendar(at_work):
    absences = "2027-01-17 22-02, 2027-01-18 13-17, 2027-01-19 01:00-03:00, 2027-01-19"
    (driver,) = at_work(absences=absences)
    assert [(a / HOUR, b / HOUR) for a, b in driver.absences] == [(0, 2), (13, 17), (25, 27)]


@pytest.mark.parametrize(("shift", "hours"), [("0:30-6", (24.5, 30)), ("5-14", (5, 14))])
def test_early_hours_mean_the_night_if_a_vehicle_is_out_then(at_work, session, shift, hours):
    vehicles.change(session, "T01", {"shift": "22:00-06:00"})
    assert tuple(time / HOUR for time in at_work(shift=shift)[0].shift) == hours


def test_an_unknown_type_is_refused_but_one_that_went_blocks_nothing(at_work, session):
    with pytest.raises(InputError, match='type "trailor"; did you mean "trailer"'):
        at_work(vehicle_types=["trailor"])
    at_work(vehicle_types=["trailer"])
    vehicles.delete(session, "T03")
    drivers.change(session, "D1", {"name": "Driver 1"})
    assert build_problem(session, MONDAY).drivers[0].types == ()


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("18.1.2027 8h-12h", "2027-01-18 08:00-12:00"),
        ("18.01.2027 - 22.01.2027", "2027-01-18 to 2027-01-22"),
        ("18.01.27 - 22.01.27", "2027-01-18 to 2027-01-22"),
        ("18 janvier 2027 de 13h30 à 17h", "2027-01-18 13:30-17:00"),
        ("18.1.2027 ab 13 Uhr", "2027-01-18 13:00-24:00"),
        ("2027-01-18 to 2027-01-19 (1-5 pm)", "2027-01-18 to 2027-01-19 13:00-17:00"),
        ("2027-01-18 00:00:00", "2027-01-18"),
    ],
)
def test_absences_as_people_write_them(typed, stored):
    assert write_absences(read_absences(typed)) == stored


@pytest.mark.parametrize("typed", ["13:00-17:00", "2027-01-18 13:00", "2027-01-18 morning"])
def test_a_part_of_a_day_is_never_taken_for_all_of_it(typed):
    with pytest.raises(ValueError, match="like 2027-01-18"):
        read_absences(typed)
