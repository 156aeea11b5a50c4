import datetime as dt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.notation import numbers
from app.notation.clock import read_duration, write_time
from app.notation.dates import read_date, read_periods, write_periods
from app.notation.hours import (
    read_breaks,
    read_hours,
    read_span,
    write_breaks,
    write_hours,
    write_span,
)
from app.notation.seasons import read_seasons, write_seasons
from app.notation.text import read_list, write_list


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("8:00-12:00", "08:00-12:00"),
        ("08h00 – 12h", "08:00-12:00"),
        ("8h-noon", "08:00-12:00"),
        ("8.30-11.45", "08:30-11:45"),
        ("0830-1145", "08:30-11:45"),
        ("08:00:00 - 12:00:00", "08:00-12:00"),
        ("de 8h à midi et de 13h30 à 17h", "08:00-12:00, 13:30-17:00"),
        ("von 8 bis 12 Uhr / 13.30-17 Uhr", "08:00-12:00, 13:30-17:00"),
        ("8-12 14-17", "08:00-12:00, 14:00-17:00"),
        ("8 am to 12:30 PM; 1-5 p.m.", "08:00-12:30, 13:00-17:00"),
        ("before 10:00", "00:00-10:00"),
        ("ab 14 Uhr", "14:00-24:00"),
        ("18:00-midnight", "18:00-24:00"),
        ("23:00-01:00", "23:00-01:00"),
        ("24/7", "00:00-24:00"),
        ("Fermé", "closed"),
        ("GESCHLOSSEN", "closed"),
    ],
)
def test_hours(typed, meant):
    assert write_hours(read_hours(typed)) == meant


@pytest.mark.parametrize(
    "typed", ["8:00", "noon", "-", "0", "8-5", "16:00-13:30", "8.5-12", "08:61-12:00", "mornings"]
)
def test_doubtful_hours_are_never_taken_as_no_window(typed):
    with pytest.raises(ValueError, match=r"start|not a time"):
        read_hours(typed)


@settings(derandomize=True, max_examples=200)
@given(st.integers(0, 1439), st.integers(1, 1440))
def test_a_written_span_reads_back(start, length):
    span = (60 * start, 60 * (start + length))
    assert read_span(write_span(span)) == span


@pytest.mark.parametrize(
    "typed", ["10:15", "10h15", "10 h 15 min", "10:15:00", "615 min", "615", "10,25 h", "0.427083"]
)
def test_durations(typed):
    assert write_time(read_duration(typed)) == "10:15"


def test_a_duration_that_could_be_decimal_is_refused():
    with pytest.raises(ValueError, match="could be 10:15 or 10:09"):
        read_duration("10.15")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("1h 11h45-13h; 30' 7h30-10h", "30 min 07:30-10:00, 60 min 11:45-13:00"),
        ("30 Min. 07.30 - 10.00", "30 min 07:30-10:00"),
        ("45 min 12:00 to 13:00", "45 min 12:00-13:00"),
        ("45 min at 12:00", "45 min 12:00-12:00"),
        ("12:00 - 13:00", "60 min 12:00-12:00"),
        ("12:00 bis 13:00", "60 min 12:00-12:00"),
    ],
)
def test_breaks(typed, meant):
    assert write_breaks(read_breaks(typed)) == meant == write_breaks(read_breaks(meant))


@pytest.mark.parametrize("typed", ["30 min", "30 min 8:00-12:00, 60 min 11:00-13:00"])
def test_breaks_need_windows_that_do_not_overlap(typed):
    with pytest.raises(ValueError, match="window"):
        read_breaks(typed)


@pytest.mark.parametrize(
    "typed",
    [
        *("2027-01-18", "2027/1/18", "20270118", "2027-01-18 00:00:00", "2027-01-18T08:00:00Z"),
        *("18.1.27", "18/01/2027", "1/18/2027", "46405", "18-Jan-27", "January 18th, 2027"),
        *("lundi 18 janvier 2027", "Mo, 18. Januar 2027", "Mon 18.01.2027"),
    ],
)
def test_dates(typed):
    assert read_date(typed) == dt.date(2027, 1, 18)


def test_day_and_month_are_not_guessed():
    with pytest.raises(ValueError, match="day or the month first"):
        read_date("01/02/2027")
    assert read_date("01/02/2027", "month-first") == dt.date(2027, 1, 2)
    assert read_date("01.02.2027") == dt.date(2027, 2, 1)


def test_periods_and_seasons():
    periods = read_periods("19.7.2027 - 30.7.2027; 2.1.2027")
    assert write_periods(periods) == "2027-01-02, 2027-07-19 to 2027-07-30"
    (winter,) = read_seasons("1.11. - 31 mars, Fr-Mo: 9-12")
    assert write_seasons((winter,)) == "1 Nov to 31 Mar, Mon Fri Sat Sun: 09:00-12:00"
    covered = [winter.covers(dt.date(2027, *day)) for day in ((1, 18), (1, 19), (7, 19))]
    assert covered == [True, False, False]


@pytest.mark.parametrize(
    "typed",
    ["12500", "12'500", "12’500 kg", "12 500,0", "12.500,00", "12,500.0", "12,5 t", "1.25E4"],
)
def test_weights(typed):
    assert numbers.WEIGHT.read(typed) == 12500


@pytest.mark.parametrize("typed", ["12,500", "12.500", "NaN", "inf", "3 pallets", "1,2,3", "ca. 5"])
def test_doubtful_weights_are_refused(typed):
    with pytest.raises(ValueError, match=r"could be|not a number"):
        numbers.WEIGHT.read(typed)


def test_only_one_reading_is_likely():
    assert numbers.WEIGHT.read("12.500", unit="t") == 12500
    assert numbers.PAYLOAD.read("13,000") == 13000
    assert numbers.RATE.read("1.900") == 1.9
    assert numbers.MONEY.read("Fr. 180.-") == 180


def test_a_list_of_names_reads_back():
    names = ["T01", "van, small", 'the "big" one']
    assert read_list(write_list(names)) == names
