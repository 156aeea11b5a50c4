"""Where stops land, and what is said when they do not."""

import math

import numpy as np
import pytest

from solvers.roads import VEHICLES, Router, fill_travel
from solvers.routing import Problem, Tour, evaluate
from tests.fixtures.sketch import at


def day(stops, profiles=("default",)):
    """The first stop is the depot."""
    return Problem.parse(
        {
            "locations": [{"id": n, "lat": lat, "lon": lon} for n, (lat, lon) in stops.items()],
            "vehicles": [{"id": p, "profile": p, "start": next(iter(stops))} for p in profiles],
            "orders": [{"id": name, "location": name} for name in list(stops)[1:]],
        }
    )


def test_a_stop_lands_part_way_along_an_edge(sketch):
    table = sketch("A       B").ways("AB").table([at(300, 40), at(1500, -10), "B"])
    assert table.gap == pytest.approx([40, 10, 0], abs=0.1)
    expected = [[0, 1200, 1700], [1200, 0, 500], [1700, 500, 0]]
    assert table.distance == pytest.approx(np.array(expected), abs=1)


def test_a_stop_behind_on_a_one_way_street_is_reached_round_the_block(sketch):
    block = sketch("A   B\n\nD   C").ways("ABCDA", oneway="yes")
    table = block.table([at(200, 0), at(700, 0)])
    assert table.distance == pytest.approx(np.array([[0, 500], [2500, 0]]), abs=1)
    assert block.route([at(700, 0), at(200, 0)]) == "BCDA"


def test_a_lone_one_way_street_leads_one_way(sketch):
    table = sketch("A   B   C").ways("AB BC", oneway="yes").table("AC")
    assert table.distance == pytest.approx(np.array([[0, 2000], [math.inf, 0]]), abs=1)


def test_a_stranded_fragment_is_passed_over(sketch):
    town = sketch("A         B\n    FG").ways("AB FG")
    table = town.table("AF")
    assert (table.gap[1], table.distance[0, 1]) == pytest.approx((250, 1000), abs=1)


def test_a_one_way_street_with_no_way_back_is_passed_over(sketch):
    assert sketch("A       B T").ways("AB").ways("BT", oneway="yes").route("TA") == "BA"


def test_a_large_island_is_no_fragment(sketch):
    islands = sketch("A   B\n\nC   D").ways("AB CD")
    assert (islands.route("CD"), islands.route("AC")) == ("CD", None)


def test_a_truck_stops_at_the_mouth_of_a_short_low_passage(sketch):
    yard = sketch("A         BY", metres=60).ways("AB").ways("BY", maxheight="2")
    assert (yard.route("AY"), yard.route("AY", "truck")) == ("ABY", "AB")


def test_a_weak_bridge_leaves_the_trailer_no_road_and_the_customer_is_named(sketch):
    valley = sketch("D     N  B C F").ways("DNB CF").ways("BC", maxweight="3.5")
    problem = day({name: valley.nodes[name] for name in "DNF"}, ["van", "trailer"])
    routers = {name: Router(valley.network(), VEHICLES[name]) for name in ("van", "trailer")}
    problem = fill_travel(problem, routers, "valley")
    assert problem.travel_warnings == ("No road for trailer between the depot and F.",)
    assert problem.travel["trailer"].distance[0].tolist() == [0, 1500, math.inf]
    assert evaluate(problem, [Tour(vehicle="van", orders=("N", "F"))]).feasible
    plan = evaluate(problem, [Tour(vehicle="trailer", orders=("N", "F"))])
    assert ({v.code for v in plan.violations}, plan.travel_source) == ({"no_road"}, "valley")


def test_far_and_misplaced_stops_are_named(sketch):
    stops = {"depot": at(0, 0), "near": at(500, 50), "far": at(900, 600), "swapped": (6.5, 46.5)}
    problem = fill_travel(day(stops), {"default": sketch("A   B").ways("AB").router()}, "roads")
    assert problem.travel["default"].distance[0].tolist() == [0, 500, 900, math.inf]
    assert problem.travel_warnings == (
        "No road within 5 km of swapped. Check the position, and that the roads cover it.",
        "Far from the nearest road: far (600 m).",
    )


def test_a_vehicle_that_no_road_admits(sketch):
    table = sketch("A   B").ways("AB", hgv="no").table("AB", "truck")
    assert table.distance.tolist() == [[0, math.inf], [math.inf, 0]]


def test_no_stops(sketch):
    assert sketch("A   B").ways("AB").table([]).distance.shape == (0, 0)
