"""Records this version's stored data: `python -m tests.storage.record_version`.

It fills a database with a little of everything, all synthetic, and writes it to `versions/` as
SQL, beside what the API answers about it.
"""

import json
import sqlite3
import tempfile
import tomllib
from contextlib import closing
from pathlib import Path

from fastapi.testclient import TestClient

from app.main import create_app
from app.runs.worker import Worker
from app.settings import Settings
from tests.fixtures.accounts import PASSWORD, sign_in
from tests.fixtures.labs import line
from tests.fixtures.plans import QUICK, Editor, add_record, store_day, street
from tests.fixtures.processes import CHECKOUT
from tests.fixtures.sketch import Sketch
from tests.fixtures.waiting import wait_for_run

VERSIONS = Path(__file__).parent / "versions"
ROAD_DATE = "2031-03-04"
LOCALITIES = "CH\t9999\tNulle-Part\tVaud\tVD\t\t\t\t\t46.5\t6.5\t4\n"
QUESTIONS = [
    *("/customers?status=all", "/vehicles", "/depots", "/orders", "/places"),
    *("/drivers", "/settings/rules"),
    *("/plans", "/plans/1/desk", "/plans/1/history", "/plans/2", "/plans/2/problem"),
    *("/plans/3", "/plans/3/geometry", "/runs", "/travel/settings", "/travel/network"),
    *("/labs/1", "/schedules/1", "/schedules/1/history", "/accounts", "/tokens"),
]


def call(client, method, path, **request):
    response = client.request(method, f"/api/v1{path}", **request)
    assert response.is_success, (path, response.text)
    return response.json() if response.content else None


def finish(client, path, **request):
    run = wait_for_run(client, call(client, "POST", path, **request)["id"])
    assert run["status"] == "done", run


def store_plans(client):
    plan = store_day(client)
    plan.edit("pin", orders=["A"])
    plan.edit("lock", vehicle="V2")
    plan.edit("reverse", vehicle="V1")
    plan.edit("undo")
    call(client, "PATCH", "/plans/1", json={"name": "Tournée du lundi", "final": True})
    finish(client, "/runs", json={"problem": street(), "options": QUICK})


def store_roads(client, folder):
    roads = Sketch(folder, "D   F\n\nA   B").ways("DABF")
    finish(client, "/travel/network", files={"file": ("roads.osm", roads.write().read_bytes())})
    call(client, "PUT", "/travel/settings", json={"source": "network"})
    call(client, "POST", "/places/localities", files={"file": ("CH.txt", LOCALITIES)})
    lat, lon = roads.nodes["F"]
    add_record(client, "customers", id="F", lat=lat, lon=lon, allowed_vehicles=["V1"])
    order = {"customer": "F", "date": ROAD_DATE, "kg": 12.5}
    add_record(client, "orders", id="F", priority=2, ready_at="08:30", **order)
    add_record(client, "orders", id="G", after=["F"], carrier_price=80, **order)
    Editor.create(client, {"V1": "FG"}, date=ROAD_DATE)


def store_rules(client):
    add_record(client, "drivers", id="D1", shift="06:00-18:00", absences="2031-07-14 to 2031-07-25")
    add_record(client, "vehicles", id="H1", payload_kg=3000, hired=True, max_trips=2)
    call(client, "PUT", "/settings/rules", json={"reload_min": 25})


def store_lab(client):
    lab = line(("Bath", 10, 12, {"capacity": 2})).model_dump_json()
    call(client, "POST", "/labs/import", files={"file": ("lab.json", lab)})
    finish(client, "/labs/1/runs", json={"samples": 3, "options": {"iterations": 8, "workers": 1}})


def store_account(client):
    call(client, "POST", "/accounts", json={"name": "admin", "password": PASSWORD})
    sign_in(client, "admin").raise_for_status()
    return call(client, "POST", "/tokens", json={"label": "synthetic"})["token"]


def record(folder, version):
    settings = Settings(data_dir=folder, database_url="", cluster="")
    with (
        closing(Worker()) as worker,
        TestClient(create_app(settings, worker), base_url="http://127.0.0.1") as client,
    ):
        token = store_account(client)
        store_plans(client)
        store_rules(client)
        store_roads(client, folder)
        store_lab(client)
        answers = {path: call(client, "GET", path) for path in QUESTIONS}
    with closing(sqlite3.connect(folder / "tournee.sqlite")) as database:
        (VERSIONS / f"{version}.sql").write_text("\n".join([*database.iterdump(), ""]), "utf-8")
    known = {"password": PASSWORD, "token": token, **answers}
    lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in known.items())
    (VERSIONS / f"{version}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text("utf-8"))["project"]
    with tempfile.TemporaryDirectory() as temporary:
        record(Path(temporary), project["version"])
