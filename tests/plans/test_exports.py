import csv
import io
import zipfile
from xml.etree import ElementTree

import pytest
from python_calamine import CalamineWorkbook

from tests.fixtures.plans import FORMULA, MARKUP, street


@pytest.fixture
def export(client, day_plan):
    day_plan.edit("move", order="D", vehicle=None)
    return lambda suffix: client.get(f"{day_plan.url}/export.{suffix}")


def test_csv_has_every_order_once_and_no_formula(export):
    rows = list(csv.DictReader(io.StringIO(export("csv").content.decode("utf-8-sig"))))
    assert [(row["vehicle"], row["stop"], row["name"], row["kg"]) for row in rows] == [
        ("V1", "1", "Moulin d'Échallens", "400"),
        ("V1", "2", MARKUP, "400"),
        ("V2", "1", f"'{FORMULA}", "400"),
        ("", "", "Dairy", "400"),
    ]


def test_xlsx_holds_text_as_text_and_numbers_as_numbers(export, day_plan):
    file = io.BytesIO(export("xlsx").content)
    assert b"<f>" not in zipfile.ZipFile(file).read("xl/worksheets/sheet1.xml")
    file.seek(0)
    book = CalamineWorkbook.from_filelike(file)
    assert [row[4] for row in book.get_sheet_by_name("Stops").to_python()[2:4]] == [MARKUP, FORMULA]
    kilometres = [row[5] for row in book.get_sheet_by_name("Routes").to_python()[1:]]
    assert sum(kilometres) == pytest.approx(day_plan.get()["distance"] / 1000)


def test_geojson_puts_longitude_first(export):
    route, *others = export("geojson").json()["features"]
    assert route["geometry"]["coordinates"] == [
        [6.5, 46.5],
        [6.625, 46.55],
        [6.75, 46.5],
        [6.5, 46.5],
    ]
    kinds = {one["properties"].get("name"): one["properties"]["kind"] for one in others}
    assert (kinds[MARKUP], kinds["Dairy"], kinds["Depot"]) == ("stop", "unplanned", "depot")


def test_gpx_has_a_route_for_each_vehicle(export):
    gpx = ElementTree.fromstring(export("gpx").content)
    names = [
        [name.text for name in route.iterfind(".//{*}name")] for route in gpx.iterfind("{*}rte")
    ]
    assert names == [
        ["V1", "Depot", "Moulin d'Échallens", MARKUP, "Depot"],
        ["V2", "Depot", FORMULA, "Depot"],
    ]


def test_the_map_takes_no_name_for_markup_script_or_template(client, plan_of):
    problem = street()
    problem["locations"][1]["name"] = MARKUP + "`${x}`{{ 7 * 1111 }}</script>"
    page = client.get(f"{plan_of(problem, V1='A').url}/export.html").text
    assert "&#60;img src&#61;x" in page
    for live in ("<img", "${x}", " 7777", "{{"):
        assert live not in page


def test_a_problem_without_positions_gives_tables_but_no_map(client, plan_of):
    problem = street()
    problem["locations"] = [{"id": place["id"]} for place in problem["locations"]]
    url = plan_of(problem, V1="AB").url
    assert client.get(f"{url}/export.xlsx").status_code == 200
    assert "latitudes" in client.get(f"{url}/export.gpx").json()["error"]["message"]
