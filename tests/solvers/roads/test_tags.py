"""Each tag rule, on a small file."""

import math

import pytest

from solvers.roads import VEHICLES, units

SHORT, LONG = "WAMBE", "WACDBE"


def takes_the_short_way(bypass):
    routes = {name: bypass.route("WE", name) for name in VEHICLES}
    assert set(routes.values()) <= {SHORT, LONG}
    return " ".join(name for name, route in routes.items() if route == SHORT)


@pytest.mark.parametrize(
    ("tags", "east", "west"),
    [
        ({}, True, True),
        ({"oneway": "yes"}, True, False),
        ({"oneway": "true"}, True, False),
        ({"oneway": "1"}, True, False),
        ({"oneway": "-1"}, False, True),
        ({"oneway": "reversible"}, False, False),
        ({"oneway:motor_vehicle": "yes"}, True, False),
        ({"oneway:bicycle": "yes"}, True, True),
        ({"highway": "motorway"}, True, False),
        ({"highway": "motorway", "oneway": "no"}, True, True),
        ({"junction": "roundabout"}, True, False),
        ({"motor_vehicle:backward": "no"}, True, False),
        ({"maxweight:forward": "1"}, False, True),
    ],
)
def test_directions(bypass, tags, east, west):
    bypass.ways("AMB", **tags)
    assert bypass.route("WE") == (SHORT if east else LONG)
    assert bypass.route("EW") == (SHORT if west else LONG)[::-1]


@pytest.mark.parametrize(
    ("tags", "allowed"),
    [
        ({"access": "no"}, ""),
        ({"access": "agricultural"}, ""),
        ({"access": "no", "vehicle": "yes"}, "car van truck trailer"),
        ({"vehicle": "yes", "motor_vehicle": "no"}, ""),
        ({"motor_vehicle": "no", "hgv": "designated"}, "truck trailer"),
        ({"motor_vehicle": "forestry;yes"}, "car van truck trailer"),
        ({"hgv": "no"}, "car van"),
        ({"hgv": "destination"}, "car van"),
        ({"goods": "no"}, "car truck trailer"),
        ({"motorcar": "no"}, ""),
        ({"highway": "footway"}, ""),
        ({"highway": "track"}, ""),
        ({"area": "yes"}, ""),
        ({"maxweight": "3.5"}, "car van"),
        ({"maxweight": "18 t"}, "car van truck"),
        ({"maxweight": "3,4"}, "car"),
        ({"maxweight": "none"}, "car van truck trailer"),
        ({"maxweightrating": "7500 kg"}, "car van"),
        ({"maxweightrating:hgv": "3"}, "car van"),
        ({"maxheight": "3.8"}, "car van truck"),
        ({"maxheight": "8'2\""}, "car"),
        ({"maxheight": "default"}, "car van truck trailer"),
        ({"maxheight": "below_default"}, "car van"),
        ({"maxwidth": "2.2"}, "car van"),
        ({"maxlength": "12 m"}, "car van truck"),
    ],
)
def test_access_and_limits(bypass, tags, allowed):
    assert takes_the_short_way(bypass.ways("AMB", **tags)) == allowed


@pytest.mark.parametrize(
    ("tags", "allowed"),
    [
        ({"barrier": "bollard"}, ""),
        ({"barrier": "bollard", "motor_vehicle": "yes"}, "car van truck trailer"),
        ({"barrier": "gate"}, "car van truck trailer"),
        ({"barrier": "gate", "access": "no"}, ""),
        ({"barrier": "gate", "access": "private"}, ""),
        ({"barrier": "gate", "locked": "yes"}, ""),
        ({"barrier": "lift_gate", "hgv": "no"}, "car van"),
        ({"barrier": "height_restrictor", "maxheight": "2.2"}, "car"),
    ],
)
def test_barriers(bypass, tags, allowed):
    assert takes_the_short_way(bypass.node("M", **tags)) == allowed


@pytest.mark.parametrize("shortest", [False, True])
@pytest.mark.parametrize("access", ["destination", "delivery", "private"])
def test_case_21_a_local_street_leads_to_a_stop_but_is_no_shortcut(sketch, access, shortest):
    picture = """
    W A M B E
        S
    \n\n\n\n\n\n\n\n
      C   D
    """
    town = sketch(picture).ways("WA BE ACDB").ways("AMB", access=access)
    town.ways("MS", motor_vehicle="delivery")
    assert town.route("WS", shortest=shortest) == "WAMS"
    assert town.route("SE", shortest=shortest) == "SMBE"
    assert town.route("WE", shortest=shortest) == LONG
    assert town.route("AB", shortest=shortest) == "ACDB"


def test_a_yard_behind_a_private_gate_is_reached(sketch):
    farm = sketch("A     B G Y").ways("AB BGY").node("G", barrier="gate", access="private")
    assert (farm.route("AY"), farm.route("YA")) == ("ABGY", "YGBA")


def test_a_pedestrian_street_that_allows_deliveries_is_reached(sketch):
    town = sketch("A   B   S").ways("AB").ways("BS", highway="pedestrian", goods="delivery")
    assert town.route("AS", "van") == "ABS"
    assert town.route("AS", "truck") is None


@pytest.mark.parametrize(
    ("read", "text", "value"),
    [
        (units.kmh, "30 mph", 48.28),
        (units.kmh, "walk", 6),
        (units.kmh, "ch:urban", 50),
        (units.kmh, "de:zone:30", 30),
        (units.kmh, "ch:zone30", 30),
        (units.kmh, "ch:rural", math.inf),
        (units.kmh, "signals", math.inf),
        (units.kmh, "60;40", 40),
        (units.kmh, "0", None),
        (units.metres, "12 ft 6 in", 3.81),
        (units.metres, "13'", 3.96),
        (units.metres, "3,5m", 3.5),
        (units.tonnes, "10 st", 9.07),
        (units.tonnes, "heavy", None),
    ],
)
def test_units(read, text, value):
    assert read(text) == pytest.approx(value, abs=0.01)


def test_what_is_skipped_is_counted(bypass):
    bypass.ways("AMB WA", hgv__conditional="no @ (22:00-05:00)").ways("BE", maxweight="heavy")
    bypass.ways("EZ").restriction("absent", "A", "AMB", restriction="no_left_turn")
    assert bypass.route("WE", "truck") == SHORT
    assert bypass.network().summary.skipped == {
        "conditional tags": 2,
        "limits that cannot be read": 1,
        "nodes that the extract lacks": 1,
        "turn restrictions whose roads are missing or do not meet": 1,
    }
