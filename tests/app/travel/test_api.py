"""The settings, the upload, and the cache."""

import pytest

from app.errors import ConflictError
from app.travel import networks
from solvers.roads import Router


def test_the_default_is_an_adjustable_estimate(dispatcher):
    dispatcher.add_fleet(lorry=9000)
    dispatcher.add_orders("F")
    plan = dispatcher.plan_by_hand(LORRY="F")
    assert (plan["travel_source"], plan["distance"]) == ("estimate", 6500)
    dispatcher.choose(detour=2, speed_kmh=36)
    [route] = dispatcher.plan_by_hand(LORRY="F")["routes"]
    assert (route["distance"], route["driving"]) == (10_000, 1000)
    geometry = dispatcher.call("GET", f"/plans/{plan['id']}/geometry")
    assert (geometry["on_roads"], [len(leg) for leg in geometry["legs"]["LORRY"]]) == (
        False,
        [2, 2],
    )


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({"source": "network"}, "source"),
        ({"source": "osrm"}, "osrm_url"),
        ({"osrm_urls": {"van": "localhost"}}, "osrm_urls.van"),
        ({"detour": 0.5}, "detour"),
        ({"speeds": {"town_1": 0}}, "speeds.town_1"),
        ({"vehicles": {"van": {"hieght": 2}}}, "vehicles.van.hieght"),
    ],
)
def test_bad_settings_name_their_field(dispatcher, body, field):
    assert dispatcher.call("PUT", "/travel/settings", 422, **body)["error"]["field"] == field


def test_an_upload_is_imported_in_the_background(dispatcher, settings):
    dispatcher.call("GET", "/travel/network", 404)
    run = dispatcher.upload(name="C:\\maps\\lake.osm")
    network = dispatcher.call("GET", "/travel/network")
    assert (run["status"], run["progress"]["fraction"]) == ("done", 1)
    assert (network["name"], network["junctions"]) == ("lake.osm", 4)
    assert not any((settings.data_dir / "extracts").iterdir())


def test_a_bad_upload_keeps_the_network(on_roads):
    run = on_roads.upload(b"id,name\n", name="customers.csv")
    assert run["status"] == "failed"
    assert run["error"].startswith("customers.csv: is not an OpenStreetMap extract")
    assert on_roads.call("GET", "/travel/network")["name"] == "lake.osm"


def test_one_import_at_a_time(session, settings, lake):
    with lake.write().open("rb") as file:
        networks.start_import(session, settings, "lake.osm", file)
        with pytest.raises(ConflictError):
            networks.start_import(session, settings, "lake.osm", file)


def test_a_network_in_use_is_not_removed(on_roads):
    plan = on_roads.plan_by_hand(LORRY="F")
    on_roads.call("DELETE", "/travel/network", 409)
    on_roads.choose(source="estimate")
    assert on_roads.call("GET", f"/plans/{plan['id']}/geometry")["on_roads"]
    on_roads.call("DELETE", "/travel/network")
    geometry = on_roads.call("GET", f"/plans/{plan['id']}/geometry")
    assert not geometry["on_roads"]
    assert "There is no road network" in geometry["notice"]


def test_tables_are_cached_until_what_they_depend_on_changes(on_roads, monkeypatch):
    tables, table = [], Router.table
    monkeypatch.setattr(Router, "table", lambda *args: tables.append(1) or table(*args))

    def drive():
        [route] = on_roads.plan_by_hand(LORRY="F")["routes"]
        return route["distance"], route["driving"], len(tables)

    assert drive() == drive() == (8000, 524, 1)
    on_roads.choose(source="network", speeds={"plain_1": 36})
    assert drive() == (8000, 800, 2)
    on_roads.call("PATCH", "/customers/F", **on_roads.position("C"))
    assert drive() == (6500, 650, 3)
    on_roads.lake.ways("DC")
    on_roads.upload()
    assert drive() == (5220, 522, 4)


def test_the_background_holds_the_roads_in_view(dispatcher):
    view = "/travel/background?south=46.4&west=6.4&north=46.6&east=6.6"
    assert dispatcher.call("GET", view)["credit"] is None
    dispatcher.upload()
    background = dispatcher.call("GET", view)
    assert len(background["main_roads"]) == 3
    assert "OpenStreetMap" in background["credit"]


def test_checking_a_server(dispatcher, real_osrm, stand_in):
    assert dispatcher.call("POST", "/travel/osrm/check", url=real_osrm) == {"warnings": []}
    dispatcher.call("POST", "/depots", id="Bern", lat=46.95, lon=7.45)
    [warning] = dispatcher.call("POST", "/travel/osrm/check", url=real_osrm)["warnings"]
    assert warning.startswith("No road within 5 km of Bern")
    stand_in.answers = [(200, "<html>")]
    fault = dispatcher.call("POST", "/travel/osrm/check", 502, url=stand_in.address)
    assert "check the address" in fault["error"]["message"]
