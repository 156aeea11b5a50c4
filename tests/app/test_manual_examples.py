"""The manual's examples run, page by page, in a folder that has the files that they name."""

import json
import shutil
from pathlib import Path

import osmium
import pytest
import xlsxwriter

from app.runs import service as runs
from tests.fixtures.manual import PAGES, ROOT, Reader, blocks, is_example, shell_lines, stays_here
from tests.fixtures.sheets import LOCALITIES, NAMES, Sheets, cells_of, clean
from tests.fixtures.sketch import Sketch
from tests.fixtures.waiting import wait_until

pytestmark = pytest.mark.only_on("sqlite")

SOLOMON = """\
R101

VEHICLE
NUMBER CAPACITY
2 200

CUSTOMER
CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME
0 0 0 0 0 230 0
1 3 4 10 0 100 10
2 6 8 10 0 100 10
"""


def has_examples(page):
    lines = [line for block in blocks(page) for line in shell_lines(block)]
    scripts = [block.text for block in blocks(page) if block.language == "python"]
    return any(map(is_example, lines)) or any(map(stays_here, scripts))


def first_document(page):
    return next(block.text for block in blocks(page) if block.language == "json")


def write_roads(problem):
    """One road through the problem's locations."""
    sketch = Sketch(Path(), "AB").ways("AB")
    ends = [(place["lat"], place["lon"]) for place in json.loads(problem)["locations"][:2]]
    sketch.nodes = dict(zip("AB", ends, strict=True))
    with osmium.SimpleWriter("switzerland.osm.pbf") as writer:
        osmium.apply(str(sketch.write()), writer)
    shutil.copy("switzerland.osm.pbf", "liechtenstein.osm.pbf")


@pytest.fixture
def files(tmp_path, monkeypatch):
    """Small synthetic stand-ins for the reader's own files."""
    monkeypatch.chdir(tmp_path)
    problem = first_document("docs/formats.md")
    texts = {f"{name}.csv": clean(name) for name in NAMES} | {
        "monday.json": problem,
        "day.json": problem,
        "R101.txt": SOLOMON,
        "localities.csv": LOCALITIES,
        "monday.ods": clean("orders"),  # A sheet's kind is told from its content.
    }
    for name, text in texts.items():
        Path(name).write_text(text, "utf-8")
    for name in NAMES:
        with xlsxwriter.Workbook(f"{name}.xlsx") as workbook:
            sheet = workbook.add_worksheet()
            for number, row in enumerate(cells_of(name)):
                sheet.write_row(number, 0, row)
    for name in ("bacteria.json", "lab.json"):
        shutil.copy(ROOT / "app/labs/examples/bacteria.json", name)
    write_roads(problem)


@pytest.fixture
def reader(files, settings, database, live_server, monkeypatch, tournee, cheap_hashes):
    """Beside a server that holds the clean sheets."""
    monkeypatch.setenv("TOURNEE_DATA_DIR", str(settings.data_dir))
    monkeypatch.setenv("TOURNEE_DATABASE_URL", settings.database_url)
    with database.transaction() as session:
        Sheets(session).load_clean()

    def is_idle():
        with database.transaction() as session:
            return not runs.active(session)

    return Reader(monkeypatch, tournee, live_server, lambda: wait_until(is_idle))


@pytest.mark.parametrize("page", list(filter(has_examples, PAGES)))
def test_the_examples_run(reader, page):
    for block in blocks(page):
        reader.follow(block)
    assert reader.examples_run
