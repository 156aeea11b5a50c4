"""Plans on real roads, from the run to the exports."""

import math

import pytest


def passes(dispatcher, line, letter):
    return any(math.dist(point, dispatcher.lake.nodes[letter]) < 1e-5 for point in line)


def test_an_unreachable_customer_is_named_and_the_rest_are_planned(on_roads):
    on_roads.add_orders("L")
    plan_id = on_roads.solve()["plan_id"]
    plan = on_roads.call("GET", f"/plans/{plan_id}")
    assert (plan["travel_source"], plan["distance"]) == ("road network (lake.osm, fastest)", 8000)
    [left_out] = plan["unassigned"]
    assert (left_out["order"], left_out["reasons"][0]["code"]) == ("L", "no_road")
    problem = on_roads.call("GET", f"/plans/{plan_id}/problem")
    assert problem["travel_warnings"] == ["No road between the depot and Farm L."]


def test_each_type_gets_its_own_roads(on_roads):
    on_roads.add_orders("L")
    on_roads.call("POST", "/vehicles", id="VAN", type="small", payload_kg=1000)
    assert on_roads.plan_by_hand(VAN="L")["feasible"]
    assert not on_roads.plan_by_hand(LORRY="L")["feasible"]
    on_roads.choose(source="network", vehicles={"lorry": {"weight": 3}})
    assert on_roads.plan_by_hand(LORRY="L")["feasible"]


def test_lines_follow_the_roads_after_an_edit(on_roads):
    plan = on_roads.plan_by_hand(LORRY="B")
    on_roads.edit(plan, kind="move", order="F", vehicle="LORRY", position=0)
    legs = on_roads.call("GET", f"/plans/{plan['id']}/geometry")["legs"]["LORRY"]
    corners = [[letter for letter in "AC" if passes(on_roads, leg, letter)] for leg in legs]
    assert corners == [["A", "C"], ["C"], ["A"]]


def test_a_late_order_joins_on_the_roads(on_roads):
    plan = on_roads.plan_by_hand(LORRY="BF")
    on_roads.add_orders("C")
    plan = on_roads.edit(plan, kind="catch_up")
    assert (plan["unassigned"], plan["distance"]) == ([], 8000)
    assert plan["travel_source"].startswith("road network")


@pytest.mark.parametrize("suffix", ["geojson", "gpx", "html"])
def test_exports_follow_the_roads_and_credit_them(on_roads, suffix):
    plan = on_roads.plan_by_hand(LORRY="BF")
    text = on_roads.client.get(f"/api/v1/plans/{plan['id']}/export.{suffix}").text
    assert f"{on_roads.lake.nodes['C'][1]:.6f}" in text
    assert f"{on_roads.lake.nodes['A'][0]:.6f}" in text
    assert "OpenStreetMap" in text


def test_a_plan_on_a_real_osrm_server(dispatcher, real_osrm, town):
    dispatcher.lake = town
    dispatcher.add_fleet(lorry=9000)
    dispatcher.add_orders("A")
    dispatcher.choose(source="osrm", osrm_urls={"lorry": real_osrm})
    plan = dispatcher.plan_by_hand(LORRY="A")
    assert (plan["travel_source"], plan["distance"]) == ("OSRM", pytest.approx(3000, rel=0.01))
    out, back = dispatcher.call("GET", f"/plans/{plan['id']}/geometry")["legs"]["LORRY"]
    assert passes(dispatcher, out, "B")
    assert passes(dispatcher, back, "C")


def test_a_failing_server_fails_the_run_and_leaves_old_plans_readable(dispatcher, stand_in):
    dispatcher.add_fleet(lorry=9000)
    dispatcher.add_orders("F")
    dispatcher.choose(source="osrm", osrm_url=stand_in.address)
    stand_in.answers = [stand_in.table([[0, 7], [8, 0]]), (400, {"code": "InvalidOptions"})]
    plan = dispatcher.plan_by_hand(LORRY="F")
    geometry = dispatcher.call("GET", f"/plans/{plan['id']}/geometry")
    assert geometry["notice"].startswith("Routes are drawn as straight lines. OSRM at")
    dispatcher.add_orders("B")
    run = dispatcher.solve()
    assert (run["status"], run["plan_id"]) == ("failed", None)
    assert "InvalidOptions" in run["error"]
