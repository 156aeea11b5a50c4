"""`tournee matrix`, and its options on `tournee solve`."""

import json

import pytest
from typer.testing import CliRunner

from app.cli import cli
from solvers.errors import InputError
from solvers.routing import load


def tournee(*arguments):
    return CliRunner().invoke(cli, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def problem(tmp_path, lake):
    document = {
        "locations": [{"id": n, "lat": lake.nodes[n][0], "lon": lake.nodes[n][1]} for n in "DFL"],
        "vehicles": [{"id": "V", "start": "D"}, {"id": "T", "start": "D", "profile": "truck"}],
        "orders": [{"id": name, "location": name} for name in "FL"],
    }
    path = tmp_path / "day.json"
    path.write_text(json.dumps(document))
    return path


def test_matrix_fills_in_each_profile(problem, lake, tmp_path):
    result = tournee("matrix", problem, "--roads", lake.write(), "--out", tmp_path / "out.json")
    travel = json.loads((tmp_path / "out.json").read_text())["travel"]
    assert travel["default"]["distance"][0] == [0, 4000, 2457]
    assert travel["truck"]["distance"][0] == [0, 4000, None]
    assert "Warning: No road for truck between the depot and L." in result.stderr
    assert load(tmp_path / "out.json").orders == load(problem).orders


def test_a_size_may_be_given_for_all_profiles_or_for_one(problem, lake):
    sizes = ["--vehicle", "truck=van", "--vehicle", "trailer"]
    travel = json.loads(tournee("matrix", problem, "--roads", lake.write(), *sizes).stdout)[
        "travel"
    ]
    assert [travel[name]["distance"][0][2] for name in ("default", "truck")] == [None, 2457]


def test_matrix_from_a_real_server(problem, real_osrm):
    document = json.loads(tournee("matrix", problem, "--osrm", real_osrm).stdout)
    assert document["travel_source"] == "OSRM"
    assert document["travel"]["truck"]["distance"][0][1] == pytest.approx(1500, rel=0.01)


def test_solve_takes_the_same_options(problem, lake, tmp_path):
    options = ["--roads", lake.write(), "--shortest", "--iterations", 200, "--workers", 1]
    tournee("solve", problem, *options, "--out", tmp_path / "plan.json")
    plan = json.loads((tmp_path / "plan.json").read_text())
    assert plan["travel_source"] == "road network (sketch.osm, shortest)"
    assert (plan["distance"], plan["unassigned"]) == (9414, [])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("", "give the roads with"),
        ("--roads absent.pbf", "absent.pbf: cannot be read"),
        ("--roads x --osrm {osrm}", "not both"),
        ("--osrm {osrm} --shortest", "need --roads"),
        ("--osrm truck={osrm}", 'no server for the profile "default"'),
        ("--osrm truk={osrm}", 'did you mean "truck"'),
        ("--roads x --vehicle trailr", 'did you mean "trailer"'),
    ],
)
def test_bad_options(problem, stand_in, options, message):
    with pytest.raises(InputError, match=message):
        tournee("matrix", problem, *options.format(osrm=stand_in.address).split())
