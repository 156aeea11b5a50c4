"""Imports by command, by REST and by page."""

import json

import pytest
from bs4 import BeautifulSoup
from typer.testing import CliRunner

from app.cli import cli
from solvers.errors import InputError
from tests.fixtures.sheets import FOLDER, NAMES, clean
from tests.fixtures.waiting import wait_for_run

ROUTES = "id,Camion,Ordre\nA1,T01,2\nA2,t01,1\nA3,T01,3\nA4,T02,1\n"
SOLOMON = """\
TINY

VEHICLE
NUMBER     CAPACITY
  2         10

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0      0         0          0          0       100          0
    1      3         4          5          0       100          1
    2      6         8          5          0       100          1
"""


def test_the_commands(settings, tmp_path):
    def run(*words):
        return CliRunner().invoke(cli, [*map(str, words), "--data-dir", str(settings.data_dir)])

    assert "5 added" in run("import", "customers", FOLDER / "customers.csv", "--dry-run").stdout
    assert "5 added" in run("import", "customers", FOLDER / "customers.csv").stdout
    assert "\n0104,Mühle Süd,,3280,Murten,46.9283," in run("export", "customers").stdout
    run("export", "customers", "--out", tmp_path / "out.xlsx")
    assert "5 unchanged" in run("import", "customers", tmp_path / "out.xlsx").stdout
    assert "3 added" in run("import", "drivers", FOLDER / "drivers.csv").stdout
    assert "\nD03,Driver 03,trailer,,,2027-01-25,," in run("export", "drivers").stdout
    (tmp_path / "bad.csv").write_text("id,Zeit\nA,8h\nB,soon\n")
    refused = run("import", "customers", tmp_path / "bad.csv")
    assert isinstance(refused.exception, InputError)
    assert "row 2, column Zeit" in refused.stderr
    assert "row 3, column Zeit" in refused.stderr
    assert (
        "2 added"
        in run("import", "customers", tmp_path / "bad.csv", "--column", "Zeit=notes").stdout
    )


def test_rest_previews_and_refuses(client):
    request = {
        "files": {"file": "Réf,Last\nT1,x\n"},
        "data": {"options": '{"columns": {"Last": "payload_kg"}}'},
    }
    report = client.post("/api/v1/sheets/fleet/preview", **request).json()
    assert [column["target"] for column in report["columns"]] == ["id", "payload_kg"]
    assert report["findings"][0]["rows"] == [2]
    refusal = client.post("/api/v1/sheets/fleet", **request)
    assert (refusal.status_code, refusal.json()["error"]["field"]) == (422, "row 2, column Last")


@pytest.mark.parametrize("name", NAMES)
def test_every_column_of_a_template_is_known(client, name):
    template = client.get(f"/api/v1/sheets/{name}/template").content
    report = client.post(f"/api/v1/sheets/{name}/preview", files={"file": template}).json()
    assert len(report["columns"]) > 8
    assert all(column["target"] == column["header"] for column in report["columns"])


def test_the_page_tells_the_sheet_and_shows_text_as_text(client):
    content = clean("customers").replace("Mühle Süd", "<b>Mill</b>")
    preview = client.post("/import", files={"file": ("list.csv", content)})
    assert preview.url.path.endswith("/customers")
    assert "<b>Mill</b>" in BeautifulSoup(preview.text, "html.parser").select_one(".changes").text
    assert client.get("/api/v1/customers").json()["total"] == 0
    assert "5 added" in client.post(preview.url, data={"column:name": "notes"}).text
    assert client.get("/api/v1/customers/0104").json()["notes"] == "<b>Mill</b>"
    assert client.post(preview.url).status_code == 404


def test_a_sheet_with_routes_comes_in_as_a_plan_with_its_violations(stocked_client):
    def send():
        return stocked_client.post("/api/v1/sheets/orders", files={"file": ROUTES}).json()[
            "plan_ids"
        ]

    (plan_id,) = send()
    plan = stocked_client.get(f"/api/v1/plans/{plan_id}").json()
    assert [stop["order"] for stop in plan["routes"][0]["stops"] if "order" in stop] == [
        "A2",
        "A1",
        "A3",
    ]
    assert {(v["code"], v["vehicle"]) for v in plan["violations"]} == {
        ("capacity", "T01"),
        ("access", "T02"),
    }
    assert [left["order"] for left in plan["unassigned"]] == ["A5"]
    assert send() == [plan_id]


def test_a_route_needs_a_known_vehicle(sheets):
    sheets.load_clean()
    (error,) = sheets.findings("orders", ROUTES.replace("T02", "T9"), "error")
    assert error.startswith('row 5, column Camion: there is no vehicle "T9"')


def test_a_downloaded_day_is_planned_as_a_file(stocked_client):
    day = stocked_client.get("/api/v1/days/2027-01-18/problem").content
    run = stocked_client.post("/api/v1/problems", files={"file": day}, data={"time_limit": 0.2})
    plan_id = wait_for_run(stocked_client, run.json()["id"])["plan_id"]
    plan = stocked_client.get(f"/api/v1/plans/{plan_id}").json()
    assert (plan["feasible"], plan["unassigned"]) == (True, [])
    assert "Monday 18 January 2027" in stocked_client.get("/import").text


def test_a_benchmark_file_is_planned(client):
    waiting = client.post(
        "/import/problem", files={"file": SOLOMON}, data={"time_limit": 0.2}, follow_redirects=False
    )
    plan_id = wait_for_run(client, waiting.headers["location"].rpartition("/")[2])["plan_id"]
    assert client.get(f"/api/v1/plans/{plan_id}").json()["distance"] == 20


def test_the_page_names_a_vroom_feature_that_we_lack(client):
    content = json.dumps({"vehicles": [], "shipments": [{}]})
    refusal = client.post("/import/problem", files={"file": ("day.json", content)})
    assert refusal.status_code == 422
    assert "day.json, shipments" in refusal.text
