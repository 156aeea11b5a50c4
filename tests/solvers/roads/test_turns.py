"""Turn restrictions."""

import pytest

BLOCK = """
    N P
W   X Q   E
    S
"""
DUAL_ROAD = """
A B C D
H G F E
"""


@pytest.fixture
def crossing(sketch):
    return sketch(BLOCK, metres=50).ways("WX XN XS XQ QE NPQ")


def test_a_forbidden_turn_is_driven_round(crossing):
    assert crossing.route("WN") == "WXN"
    crossing.restriction("WX", "X", "XN", restriction="no_left_turn")
    assert crossing.route("WN") == "WXQPN"
    assert (crossing.route("SN"), crossing.route("NW")) == ("SXN", "NXW")


def test_a_compulsory_turn_forbids_the_others(crossing):
    crossing.restriction("WX", "X", "XQ", restriction="only_straight_on")
    assert crossing.route("WE") == "WXQE"
    assert crossing.route("WS") == "WXQPNXS"  # round the block, sooner than turn on the spot


def test_a_u_turn_is_the_last_resort(sketch):
    road = sketch(BLOCK, metres=50).ways("WX XN XQ")
    assert road.restriction("WX", "X", "XN", restriction="no_left_turn").route("WN") == "WXQXN"


@pytest.mark.parametrize(
    ("tags", "bound"),
    [
        ({"restriction:hgv": "no_left_turn"}, {"truck"}),
        ({"type": "restriction:hgv", "restriction": "no_left_turn"}, {"truck"}),
        ({"restriction": "no_left_turn", "except": "psv; hgv"}, {"car", "van"}),
        ({"restriction": "no_left_turn", "except": "motorcar"}, {"truck"}),
        ({"restriction:bicycle": "no_left_turn"}, set()),
        ({"restriction:conditional": "no_left_turn @ (07:00-09:00)"}, set()),
    ],
)
def test_whom_a_restriction_binds(crossing, tags, bound):
    crossing.restriction("WX", "X", "XN", **tags)
    assert {
        name for name in ("car", "van", "truck") if crossing.route("WN", name) != "WXN"
    } == bound


def test_a_restriction_via_a_way_binds_only_those_who_come_from_its_start(sketch):
    road = sketch(DUAL_ROAD, metres=50).ways("AB BC CD DE EF FG GH HA", oneway="yes").ways("GB")
    assert road.route("AH") == "ABGH"
    road.restriction("AB", "GB", "GH", restriction="no_u_turn")
    assert road.route("AH") == "ABCDEFGH"
    assert road.route("FC") == "FGBC"


def test_via_ways_may_be_listed_in_any_order(bypass):
    bypass.ways("AMB", highway="footway").ways("AM BM")
    bypass.restriction("WA", "BM AM", "BE", restriction="no_straight_on")
    assert (bypass.route("WE", "truck"), bypass.route("ME")) == ("WACDBE", "MBE")


def test_no_u_turn_on_a_way_that_runs_through_leaves_it_open(sketch):
    road = sketch(BLOCK).ways("WXQ XN").restriction("WXQ", "X", "WXQ", restriction="no_u_turn")
    assert road.route("WQ") == "WXQ"
