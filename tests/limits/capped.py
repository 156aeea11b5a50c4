"""Oversized input, each case a function. Run as a script, it reads them all under caps on memory
and processor time that reading any of them in full would break, and prints each refusal.
"""

import bz2
import io
import json
import resource
import struct
import sys
import tempfile
import zipfile
from pathlib import Path

import xlsxwriter

from app.places.lists import read_localities
from app.sheets.reading import read_grids
from solvers import lab, limits, routing
from solvers.errors import InputError
from solvers.roads import import_network
from solvers.routing.formats.solution import read_routes
from tests.limits import samples

SPARE_MEMORY = 400 * limits.MB
SECONDS = 60
CASES = {}


def refused_with(words):
    def register(case):
        CASES[case.__name__] = case, words
        return case

    return register


def problem(**keys):
    return routing.loads(json.dumps(samples.ESTIMATED | keys))


def places(count):
    return [{"id": str(number), "lat": 46, "lon": 6} for number in range(count)]


def zipped(members, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(file := io.BytesIO(), "w", method, compresslevel=1) as archive:
        for name, chunks in members.items():
            with archive.open(name, "w") as member:
                member.writelines(chunks)
    return file.getvalue()


def declaring(archive, size):
    """The archive, whose last member claims to unpack to this size."""
    at = archive.rindex(b"PK\x01\x02") + 24
    return archive[:at] + struct.pack("<I", size) + archive[at + 4 :]


def xlsx(cells):
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        for cell, value in cells.items():
            sheet.write(cell, value)
    return file.getvalue()


def extract(content):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "roads")).write_bytes(content)
        import_network(path)


@refused_with("orders: 10,001 is over the limit of 10,000 orders in a day")
def orders():
    problem(orders=[{}] * 10_001)


@refused_with("vehicles: 2,001 is over the limit of 2,000 vehicles")
def vehicles():
    problem(vehicles=[{}] * 2_001)


@refused_with("locations: 100,000 is over the limit of 12,000 locations")
def locations():
    problem(locations=places(100_000))


@refused_with("trips between two locations")
def locations_and_profiles_together():
    fleet = [{"id": str(n), "start": "0", "profile": str(n)} for n in range(50)]
    problem(locations=places(5000), vehicles=fleet, orders=[])


@refused_with("trips between two locations")
def vroom_speed_factors():
    fleet = [{"id": n, "start": [6, 46], "speed_factor": 1 + n / 50} for n in range(50)]
    jobs = [{"id": n, "location": [6 + n / 10_000, 46]} for n in range(5000)]
    routing.loads(json.dumps({"vehicles": fleet, "jobs": jobs}))


@refused_with("orders[0].windows: 101 is over the limit")
def windows():
    problem(orders=[{"id": "A", "location": "A", "windows": [[n, n] for n in range(101)]}])


@refused_with("vehicles[0].breaks: 11 is over the limit")
def breaks():
    problem(vehicles=[{"id": "V", "start": "depot", "breaks": [{}] * 11}])


@refused_with("travel.default.distance")
def matrix_of_empty_rows():
    problem(travel={"default": {"distance": [[]] * 100_000, "duration": []}})


@refused_with("travel_warnings[0]: input should be a valid string")
def millions_of_wrong_items():
    routing.loads('{"travel_warnings": [' + "0," * 3_000_000 + "0]}")


@refused_with("over the limit of 32 levels of nesting")
def deep_json():
    lab.loads('{"a":' * 500_000)


@refused_with("over the limit of 2,000,000 objects and lists")
def millions_of_empty_objects():
    routing.loads("[" + "{}," * 10_000_000 + "{}]")


@refused_with("a number with thousands of digits")
def endless_number():
    routing.loads("[" + "7" * 10_000_000 + "]")


@refused_with("DIMENSION: 1,000,000,000 is over the limit of 12,000 locations")
def vrplib_dimension():
    routing.loads(samples.VRPLIB.replace("DIMENSION : 3", "DIMENSION : 1000000000"))


@refused_with("VEHICLES: 1,000,000,000 is over the limit")
def solomon_fleet():
    routing.loads(samples.SOLOMON.replace("2 10\n", "1000000000 10\n"))


@refused_with("NODE_COORD_SECTION: is over the limit of 12,000 locations")
def vrplib_nodes():
    nodes = "".join(f"{n} {n} 0\n" for n in range(100_000))
    routing.loads(f"EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n{nodes}EDGE_WEIGHT_SECTION\n")


@refused_with("line 10002: must hold only numbers")
def vrplib_word_that_widens_every_cell():
    routing.loads("NODE_COORD_SECTION\n" + "1 2 3\n" * 10_000 + "1 2 " + "x" * 100_000)


@refused_with("lines in a benchmark file")
def solution_lines():
    read_routes("Cost 1\n" * 5_000_000, problem())


@refused_with("steps")
def lab_steps():
    lab.Lab.parse(samples.LAB.model_dump() | {"steps": [{"stations": ["In"]}] * 201})


@refused_with("samples")
def lab_samples():
    lab.solve(samples.LAB, 10**9)


@refused_with("4,000 MB is over the limit of 400 MB for the unpacked content")
def zip_bomb():
    read_localities(declaring(zipped({"CH.txt": [b"CH\t"]}), 4000 * limits.MB))


@refused_with("is damaged")
def zip_bomb_that_claims_to_be_small():
    read_localities(declaring(zipped({"CH.txt": [bytes(limits.MB)] * 450}), 1000))


@refused_with("4,001 MB is over the limit of 400 MB for the unpacked content")
def xlsx_bomb():
    read_grids(declaring(xlsx({"A1": "id"}), 4000 * limits.MB))


@refused_with("far outside its table")
def xlsx_with_opposite_corners():
    read_grids(xlsx({"A1": "id", "XFD1048576": "x"}))


@refused_with("over the limit of 1,500 MB of memory")
def xlsx_that_asks_for_three_gigabytes():
    read_grids(xlsx({"A1": "id", "CL1000000": "x"}))


@refused_with("Sheet1: is over the limit of 10,000,000 cells")
def xlsx_with_one_distant_cell():
    read_grids(xlsx({"XFD1048576": "x"}))


@refused_with("far outside its table")
def ods_with_repeated_cells():
    table = (
        b'<office:document-content><office:body><office:spreadsheet><table:table table:name="A">'
        b'<table:table-row table:number-rows-repeated="1000000"><table:table-cell '
        b'table:number-columns-repeated="16000" office:value-type="float" office:value="1"/>'
        b"</table:table-row></table:table></office:spreadsheet></office:body>"
        b"</office:document-content>"
    )
    kind = b"application/vnd.oasis.opendocument.spreadsheet"
    parts = {"mimetype": [kind], "META-INF/manifest.xml": [b"<a/>"], "content.xml": [table]}
    read_grids(zipped(parts))


@refused_with("over the limit of 500,000 rows")
def csv_rows():
    read_grids(b"id\n" + b"a\n" * 10_000_000)


@refused_with("over the limit of 10,000,000 cells")
def csv_cells():
    read_grids(b"id,name\n" + b"a," * 11_000_000)


@refused_with("row 1: is over the limit of 1,000 columns")
def csv_columns():
    read_grids(b"id," * 100_000)


@refused_with("over the limit of 32,767 characters in a cell")
def csv_cell():
    read_grids(b"id\n" + b"a" * 10_000_000)


@refused_with("is over the limit of 4,000 MB for an unpacked road extract")
def pbf_bomb():
    header = b"\x0a\x09OSMHeader\x18\x05"
    unpacks_to_32_mb = b"\x10\x80\x80\x80\x10"
    extract((struct.pack(">I", len(header)) + header + unpacks_to_32_mb) * 1000)


@refused_with("is over the limit of 30 MB")
def compressed_extract():
    limits.UNPACKED_EXTRACT = limits.Size(30 * limits.MB, "")  # The real one takes seconds.
    extract(bz2.compress(b'<osm version="0.6">') + bz2.compress(b" " * limits.MB) * 100_000)


@refused_with("node 1: 20,000 is over the limit of 100 roads that meet in one junction")
def junction():
    nodes = '<node id="1" lat="46" lon="6"/><node id="2" lat="46.1" lon="6"/>'
    way = '<way id="{}"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/></way>'
    ways = "".join(map(way.format, range(20_000)))
    extract(f'<osm version="0.6">{nodes}{ways}</osm>'.encode())


def main():
    in_use = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (in_use + SPARE_MEMORY,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS))
    outcomes = {}
    for name, (case, _) in CASES.items():
        try:
            case()
            outcomes[name] = "Accepted."
        except InputError as refusal:
            outcomes[name] = f"Refused: {refusal}"
        except Exception as error:
            outcomes[name] = type(error).__name__
    json.dump(outcomes, sys.stdout)


if __name__ == "__main__":
    main()
