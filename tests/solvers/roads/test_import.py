"""Files as they come."""

import bz2
import gzip
import re
import subprocess
import sys

import osmium
import pytest

from solvers.errors import InputError
from solvers.roads import Network, Router, import_network
from solvers.roads.outline import outline
from tests.fixtures.sketch import at


def as_pbf(path):
    target = path.with_suffix(".pbf")
    with osmium.SimpleWriter(target) as writer:
        for entity in osmium.FileProcessor(path):
            writer.add(entity)
    return target.read_bytes()


def reordered(path):
    head, *elements, tail = path.read_text().splitlines()
    return "\n".join([head, *reversed(elements), tail]).encode()


FORMS = {
    "pbf": as_pbf,
    "gzip": lambda path: gzip.compress(path.read_bytes()),
    "bzip2": lambda path: bz2.compress(path.read_bytes()),
    "utf-16": lambda path: path.read_text().encode("utf-16"),
    "nodes last": reordered,
    "negative ids": lambda path: re.sub(rb'( id| ref)="', rb'\1="-', path.read_bytes()),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_roads_whatever_its_name(bypass, tmp_path, form):
    bypass.node("C", barrier="bollard").restriction(
        "WA", "A", "AMB", restriction="only_straight_on"
    )
    upload = tmp_path / "upload"
    upload.write_bytes(FORMS[form](bypass.write()))
    assert import_network(upload, name="sketch.osm").summary == bypass.network().summary


def test_a_way_is_cut_where_the_extract_lacks_a_node(bypass):
    del bypass.nodes["M"]
    assert bypass.route("WE") == "WACDBE"


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda path: b"", "is not an OpenStreetMap extract"),
        (lambda path: b"id,name\n1,Mill\n", "is not an OpenStreetMap extract"),
        (lambda path: path.read_bytes()[:-40], "is damaged or cut short"),
        (lambda path: as_pbf(path)[:-20], "is damaged or cut short"),
        (lambda path: path.read_bytes().replace(b'lat="46', b'lat="x'), "is damaged"),
        (lambda path: path.read_bytes().replace(b"primary", b"footway"), "holds no road"),
    ],
)
def test_a_bad_file_is_named_with_its_fault(bypass, tmp_path, spoil, cause):
    (tmp_path / "bad.osm").write_bytes(spoil(bypass.write()))
    with pytest.raises(InputError, match=f"^bad.osm: {cause}"):
        import_network(tmp_path / "bad.osm")


def test_a_network_survives_storage(bypass):
    network = bypass.restriction("WA", "A", "AMB", restriction="no_straight_on").network()
    stored = Network.from_bytes(network.to_bytes())
    table = Router(stored).table([bypass.nodes["W"], bypass.nodes["E"]])
    assert table.distance.round().tolist() == [[0, 3000], [2000, 0]]
    assert stored.summary == network.summary


def test_the_outline_ranks_the_roads_in_view(bypass):
    network = bypass.ways("AMB", highway="motorway").ways("BE", highway="service").network()
    assert [len(lines) for lines in outline(network, network.summary.bounds)] == [1, 2, 0, 1]
    assert outline(network, (*at(9000, 9000), *at(9900, 9900))) == [[], [], [], []]


def test_importing_the_package_does_not_load_numba():
    check = "import sys, solvers.roads, app.travel.service; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check]).returncode == 0
