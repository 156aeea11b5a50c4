"""Installs the wheel outside the checkout, where it must solve, serve and back up."""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
import venv
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

CHECKOUT = Path(__file__).resolve().parent.parent
PATIENCE = 300
PROBLEM = {
    "locations": [{"id": "depot", "lat": 46.6, "lon": 6.5}, {"id": "A", "lat": 46.7, "lon": 6.6}],
    "vehicles": [{"id": "van", "start": "depot"}],
    "orders": [{"id": "O1", "location": "A"}],
}


def install(folder: Path) -> Path:
    pip, environment = [sys.executable, "-m", "pip", "--quiet"], folder / "venv"
    subprocess.run([*pip, "wheel", "--no-deps", "--wheel-dir", folder, CHECKOUT], check=True)
    venv.create(environment, symlinks=True)
    wheel, pins = next(folder.glob("*.whl")), CHECKOUT / "constraints.txt"
    inside = [*pip, "--python", environment / "bin" / "python"]
    subprocess.run([*inside, "install", "--no-compile", "--constraint", pins, wheel], check=True)
    return environment / "bin" / "tournee"


def check_solve(tournee: Path, folder: Path) -> None:
    (folder / "problem.json").write_text(json.dumps(PROBLEM))
    command = [tournee, "solve", "problem.json", "--time-limit", "0.5", "--out", "plan.json"]
    subprocess.run(command, cwd=folder, check=True)
    plan = json.loads((folder / "plan.json").read_text())
    assert [stop["order"] for stop in plan["routes"][0]["stops"]] == ["O1"], plan


def check_serve(tournee: Path, folder: Path) -> None:
    command = [tournee, "serve", "--demo", "--port", "0", "--data-dir", "data"]
    with subprocess.Popen(command, cwd=folder, stderr=subprocess.PIPE, text=True) as server:
        try:
            greeting = server.stderr.readline()
            address = re.search(r"http://\S+", greeting)
            assert address, greeting + server.stderr.read()
            check_demo(address[0])
            check_backup(tournee, folder)
        finally:
            server.terminate()


def check_backup(tournee: Path, folder: Path) -> None:
    for command in ("backup", "restore"):
        subprocess.run(
            [tournee, command, "copy.sqlite", "--data-dir", "data"], cwd=folder, check=True
        )


def check_demo(address: str) -> None:
    def fetch(path: str, body: object = None) -> str:
        data = None if body is None else json.dumps(body).encode()
        request = Request(address + path, data, {"Content-Type": "application/json"})
        with build_opener(ProxyHandler({})).open(request, timeout=PATIENCE) as response:
            return response.read().decode()

    assert "Plan this day" in fetch("/")
    assert "Leaflet 1.9.4" in fetch("/leaflet/leaflet.js")
    assert "mountMap" in fetch("/static/plans/desk/main.js")
    date = json.loads(fetch("/api/v1/orders?limit=1"))["items"][0]["date"]
    run = json.loads(fetch("/api/v1/runs", {"date": date, "options": {"time_limit": 1}}))
    deadline = time.monotonic() + PATIENCE
    while not run["ended_at"] and time.monotonic() < deadline:
        time.sleep(0.5)
        run = json.loads(fetch(f"/api/v1/runs/{run['id']}"))
    assert run["status"] == "done", run
    assert "Loading order" in fetch(f"/plans/{run['plan_id']}/sheets")


if __name__ == "__main__":
    for name in [name for name in os.environ if name.startswith("TOURNEE_")]:
        del os.environ[name]  # One of them could name a real database.
    with tempfile.TemporaryDirectory() as temporary:
        installed = install(Path(temporary))
        check_solve(installed, Path(temporary))
        check_serve(installed, Path(temporary))
    print("The installed wheel solves a file, serves the demo and backs it up.")
