"""Any cell, sheet, list of localities or road extract is read, or refused with a cause."""

import io
import math
import zipfile
from collections import Counter
from contextlib import suppress

import numpy as np
import osmium
import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.notation import clock, dates, hours, numbers, seasons, text
from app.places.lists import read_localities
from app.sheets.reading import read_grids
from solvers.errors import InputError
from solvers.roads import Router, import_network, tags
from tests.fixtures.sheets import FOLDER, LOCALITIES, NAMES, clean
from tests.fixtures.sketch import Sketch
from tests.limits import samples
from tests.limits.fuzzing import TOKENS, spoil_bytes, spoil_text, spoilt, tries

CHANCE = st.randoms(use_true_random=True)
PIECES = [
    *"0159 .,:-/;'e\nh",
    "12",
    "30",
    "2027",
    " to ",
    "min",
    "pm",
    "jun",
    "mon",
    "kg",
    "²",
    "٣",
]
NOTATIONS = [
    (clock.read_time, clock.write_time, "8h30"),
    (clock.read_duration, clock.write_time, "10.5 h"),
    (hours.read_hours, hours.write_hours, "08:00 - 11:30, 22:00 - 06:00"),
    (hours.read_breaks, hours.write_breaks, "30 min 07:30 - 10:00, 12:00 - 13:00"),
    (dates.read_periods, dates.write_periods, "2 Jan 2027, 2027-07-19 to 30.7.27"),
    (seasons.read_seasons, seasons.write_seasons, "1 Jun to 30 Sep, Mon - Fri: 6 - 12"),
    (text.read_list, text.write_list, 'van, "T1, old"'),
    (numbers.WEIGHT.read, lambda kg: numbers.unmistakable(repr(kg)), "1'250,5 kg"),
]


@pytest.mark.parametrize(("read", "write", "sound"), NOTATIONS, ids=[n[2] for n in NOTATIONS])
@tries(60)
@given(data=st.data())
def test_what_is_read_from_a_cell_can_be_written_and_read_again(read, write, sound, data):
    jumbles = st.lists(st.sampled_from(PIECES), max_size=8).map("".join)
    cell = text.tidy(data.draw(spoilt(spoil_text, sound) | jumbles))
    try:
        value = read(cell)
    except ValueError as refusal:
        cause = str(refusal)
    else:
        assert read(write(value)) == value
        return
    assert '"' in cause or "overlap" in cause or "limit" in cause


@pytest.mark.parametrize("name", NAMES)
def test_a_sheet_is_refused_or_stored(sheets, name):
    sheets.load_clean()

    @tries(30)
    @given(spoilt(spoil_text, clean(name)), st.sampled_from(["utf-8", "cp1252", "utf-16"]))
    def load(content, encoding):
        with suppress(InputError):
            assert not sheets.load(name, content.encode(encoding, "replace")).errors
            assert not sheets.preview(name, sheets.export(name)).errors

    load()


def repacked(content, change):
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(copy, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(name, old.read(name)))
    return copy.getvalue()


@pytest.mark.only_on("sqlite")
def test_a_workbook_is_refused_or_read(sheets):
    sheets.load_clean()
    xlsx, xls = sheets.export("orders", "xlsx"), (FOLDER / "orders.xls").read_bytes()

    def spoil_sheet(content, chance):
        def change(name, part):
            if "sheet1" not in name:
                return part
            return spoil_text(part.decode(), chance).encode(errors="replace")

        return repacked(content, change)

    @tries(10)
    @given(spoilt(spoil_bytes, xlsx, xls) | spoilt(spoil_sheet, xlsx))
    def read(content):
        with suppress(InputError):
            assert read_grids(content)

    read()


@tries(100)
@given(spoilt(spoil_text, LOCALITIES, samples.GEONAMES), CHANCE)
def test_a_list_of_localities_is_refused_or_lies_on_the_globe(listed, chance):
    content = listed.encode(errors="replace")
    if chance.random() < 0.3:
        with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("CH.txt", listed[:100].encode(errors="replace"))
        content = spoil_bytes(packed.getvalue(), chance)
    with suppress(InputError):
        for locality in read_localities(content):
            assert abs(locality["lat"]) <= 90
            assert abs(locality["lon"]) <= 180
            assert "\0" not in locality["name"] + locality["region"]


VALUES = st.lists(st.sampled_from([*TOKENS, "ft", "mph", ".", "0000", ";", "CH:zone", "yes"]))


@tries(100)
@given(st.dictionaries(st.sampled_from(sorted(tags.MEANINGFUL_KEYS)), VALUES.map("".join)))
def test_any_tags_give_limits_above_zero(tagged):
    road = tags.read_road(tagged | {"highway": "primary"}, Counter())
    for passage in [tags.read_barrier(tagged, Counter()), *(road[:2] if road else ())]:
        assert all(limit > 0 for limit in passage[3:])
        assert min(passage.speed, passage.truck_speed) >= 1


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_an_extract_is_refused_or_gives_a_table(tmp_path):
    sketch = Sketch(tmp_path, "a b c\n\nd e f").ways("abc def be", maxspeed="50").ways("ad cf")
    sketch.node("e", barrier="gate").restriction("abc", "b", "be", restriction="no_left_turn")
    xml = sketch.write().read_text()
    with osmium.SimpleWriter(
        osmium.io.File(str(tmp_path / "pbf"), "pbf,pbf_compression=none")
    ) as w:
        for entity in osmium.FileProcessor(sketch.path):
            w.add(entity)
    texts = spoilt(spoil_text, xml).map(lambda text: text.encode(errors="replace"))

    @tries(30)
    @given(texts | spoilt(spoil_bytes, (tmp_path / "pbf").read_bytes()))
    def route(content):
        sketch.path.write_bytes(content)
        with suppress(InputError):
            table = Router(import_network(sketch.path), workers=1).table([*sketch.nodes.values()])
            assert np.all((table.duration == math.inf) | (table.duration < 1e9))

    route()
