"""The client, against a real server and against a stand-in that misbehaves."""

import math
import socket

import numpy as np
import pytest

from benchmarks.roads.agreement import compare, stops_anywhere, stops_on_roads
from benchmarks.roads.osrm_server import running_osrm
from solvers.roads import Osrm, OsrmError, Router, import_network

PAIR = [(46.5, 6.5), (46.6, 6.6)]


def test_a_real_table_follows_the_one_way_street(real_osrm, town):
    table = Osrm(real_osrm).table([town.nodes["F"], town.nodes["G"]])
    assert table.distance == pytest.approx(np.array([[0, 500], [1500, 0]]), rel=0.01)
    assert 0 < table.duration[0, 1] < table.duration[1, 0]


def test_a_real_line_follows_the_road(real_osrm, town):
    [line] = Osrm(real_osrm).lines([(town.nodes["A"], town.nodes["D"])])
    assert np.array(line) == pytest.approx(np.array([town.nodes[n] for n in "ABCD"]), abs=1e-5)


def test_a_table_above_the_real_size_limit_is_tiled(real_osrm, town):
    stops, shares = stops_anywhere(town.network(), 201, seed=0), []
    whole = Osrm(real_osrm).table(stops, shares.append)
    some = np.arange(0, 201, 20)
    part = Osrm(real_osrm).table([stops[row] for row in some])
    assert np.array_equal(whole.duration[np.ix_(some, some)], part.duration)
    assert np.array_equal(whole.gap[some], part.gap)
    assert (len(shares), shares[-1]) == (9, 1)


def test_tiles_shrink_to_a_real_server_with_a_lower_limit(osrm_tools, real_osrm, town):
    stops = stops_anywhere(town.network(), 30, seed=0)
    with running_osrm(osrm_tools, town.path, "--max-table-size", "10") as strict:
        table = Osrm(strict).table(stops)
    assert np.array_equal(table.duration, Osrm(real_osrm).table(stops).duration)


def test_swapped_coordinates_get_no_road_though_the_real_server_says_ok(real_osrm, town):
    stops = [town.nodes["A"], town.nodes["L"][::-1]]
    assert Osrm(real_osrm).table(stops).distance.tolist() == [[0, math.inf], [math.inf, 0]]
    assert Osrm(real_osrm).lines([tuple(stops)]) == [None]


@pytest.mark.parametrize("size", [0, 1])
def test_tiny_tables(real_osrm, town, size):
    assert Osrm(real_osrm).table([town.nodes["A"]] * size).distance.tolist() == [[0]] * size


@pytest.mark.parametrize("name", ["geneva", "liechtenstein"])
def test_our_distances_agree_with_the_real_server(osrm_tools, extracts, name):
    network = import_network(extracts[name])
    stops = stops_on_roads(network, 100, seed=0)
    with running_osrm(osrm_tools, extracts[name]) as address:
        agreement = compare(Router(network).table(stops), Osrm(address).table(stops))
    assert agreement.median < 0.03
    assert agreement.within_15_percent >= 0.9


def test_coordinates_go_longitude_first_and_without_exponents(stand_in):
    stand_in.answers = [stand_in.table([[0, 1], [1, 0]])]
    Osrm(stand_in.address + "/osrm/").table([(51.5, -1e-5), (46.5, 6.5)])
    path = "/osrm/table/v1/driving/-0.000010,51.500000;6.500000,46.500000"
    assert stand_in.requests == [path + "?annotations=duration,distance"]


def test_case_22_negative_and_null_cells_are_flagged_and_never_zero(stand_in):
    distances = [[0, -0.4, 9], [None, 0, 9], [9, 9, -0.1]]
    stand_in.answers = [stand_in.table(distances, [[0, 5, 5], [5, 0, -2], [None, 5, 0]])]
    table = Osrm(stand_in.address).table([*PAIR, (46.7, 6.7)])
    none = math.inf
    assert table.distance.tolist() == [[0, none, 9], [none, 0, none], [none, 9, 0]]
    assert table.duration.tolist() == [[0, none, 5], [none, 0, none], [none, 5, 0]]
    assert table.notes == (
        "OSRM gave a negative time or distance for 2 of the legs; they count as no road.",
        "OSRM found no route for 2 of the legs.",
    )


def test_passing_faults_are_retried(stand_in):
    stand_in.answers = [(503, "busy"), stand_in.HANG_UP, stand_in.table([[0, 7], [8, 0]])]
    assert Osrm(stand_in.address, pause=0).table(PAIR).distance.tolist() == [[0, 7], [8, 0]]


def test_retries_are_bounded(stand_in):
    stand_in.answers = [(502, "bad gateway")]
    with pytest.raises(OsrmError, match="answered with HTTP 502, in 3 attempts"):
        Osrm(stand_in.address, pause=0).table(PAIR)
    assert len(stand_in.requests) == 3


def test_a_silent_server_times_out(stand_in):
    stand_in.answers = [stand_in.SILENCE]
    with pytest.raises(OsrmError, match=r"did not answer within 0\.05 s, in 2 attempts"):
        Osrm(stand_in.address, timeout=0.05, attempts=2, pause=0).table(PAIR)


def test_a_server_that_is_down_is_named_without_its_password():
    with socket.socket() as bound_but_deaf:
        bound_but_deaf.bind(("127.0.0.1", 0))
        host = f"127.0.0.1:{bound_but_deaf.getsockname()[1]}"
        with pytest.raises(OsrmError, match=f"^OSRM at http://{host}: cannot be reached"):
            Osrm(f"http://user:secret@{host}", pause=0).table(PAIR)


@pytest.mark.parametrize(
    ("status", "body", "cause"),
    [
        (200, "<html>Welcome</html>", "other than OSRM's JSON"),
        (200, '{"code": "Ok", "dist', "other than OSRM's JSON"),
        (404, [], r"other than OSRM's JSON \(HTTP 404\)"),
        (400, {"code": "NoSegment", "message": "No match"}, r"refused .*NoSegment: No match"),
        (200, {"code": "Ok"}, "distances: is required"),
        (200, {"distances": [[0, 1]]}, "not 2 by 2"),
        (200, {"durations": [[0, 1], [1]]}, "not 2 by 2"),
        (200, {"distances": [[0, "far"], [1, 0]]}, r"distances\[0\]\[1\]"),
        (200, {"durations": [[0, math.nan], [1, 0]]}, r"durations\[0\]\[1\]"),
        (200, {"sources": []}, "where it put each stop"),
    ],
)
def test_a_malformed_answer_is_a_clear_error_and_is_not_retried(stand_in, status, body, cause):
    if isinstance(body, dict) and "code" not in body:
        body = stand_in.table([[0, 1], [1, 0]])[1] | body
    stand_in.answers = [(status, body)]
    with pytest.raises(OsrmError, match=cause):
        Osrm(stand_in.address).table(PAIR)
    assert len(stand_in.requests) == 1


def test_a_leg_without_a_route_has_no_line(stand_in):
    stand_in.answers = [(400, {"code": "NoRoute"})]
    assert Osrm(stand_in.address).lines([tuple(PAIR)]) == [None]


@pytest.mark.parametrize("address", ["", "localhost:5000", "http://", "http://127.0.0.1:port"])
def test_a_bad_address_is_refused(address):
    with pytest.raises(OsrmError, match="must be a server's address"):
        Osrm(address)


@pytest.mark.parametrize("address", ["http://a..b", "http://xn--", "http://a:99999", "http://a:-1"])
def test_an_address_that_no_server_can_have_is_refused_unasked(address):
    with pytest.raises(OsrmError, match="must be a server's address"):
        Osrm(address)
