"""How quickly the desk answers: `python -m benchmarks.desk [--quick]`.

A real server holds the demo's synthetic Friday: plain, ten times over, and with the demo's drivers,
second trips and carrier. One client makes random moves on a solved plan, first alone and then
while another run searches on every core.
"""

import argparse
import datetime as dt
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

import httpx
from playwright.sync_api import Browser, sync_playwright

from app.customers.service import customers
from app.database import open_database
from app.demo import generator
from app.demo.service import seed
from app.fleet.service import depots, vehicles
from app.orders.service import orders
from app.settings import Settings
from tests.fixtures.browser import launch_chromium

MONDAY, FRIDAY = dt.date(2031, 3, 3), dt.date(2031, 3, 7)
PAGE_LOADS = 3


class Case(NamedTuple):
    name: str
    store: Callable[[Path], None]
    search_seconds: float
    answer_target_ms: int
    page_target_ms: int


def store_friday(folder: Path, copies: int) -> None:
    """Each copy has its own trucks and its own customers, a little way from the originals."""
    random, clientele = Random(1), generator.customers()
    friday = [order for order in generator.orders(MONDAY, clientele) if order.date == FRIDAY]

    def copied(records: list[Any], changes: Callable[[Any, int], dict[str, Any]]) -> list[Any]:
        return [
            r.model_dump() | {"id": f"{r.id}-{n}"} | changes(r, n)
            for n in range(copies)
            for r in records
        ]

    def moved(customer: Any, _: int) -> dict[str, float]:
        return {axis: getattr(customer, axis) + random.gauss(0, 0.01) for axis in ("lat", "lon")}

    with open_database(Settings(data_dir=folder)) as database, database.transaction() as session:
        depots.write_many(session, [generator.DEPOT.model_dump()], [])
        vehicles.write_many(session, copied(generator.fleet(), lambda *_: {}), [])
        customers.write_many(session, copied(clientele, moved), [])
        orders.write_many(
            session, copied(friday, lambda o, n: {"customer": f"{o.customer}-{n}"}), []
        )


def store_demo(folder: Path) -> None:
    with open_database(Settings(data_dir=folder)) as database, database.transaction() as session:
        seed(session, today=MONDAY)


CASES = [
    Case("170", partial(store_friday, copies=1), 2.5, 50, 1000),
    Case("170, with drivers and trips", store_demo, 2.5, 50, 1000),
    Case("1,700", partial(store_friday, copies=10), 7, 200, 3000),
]


@contextmanager
def serving(folder: Path) -> Iterator[str]:
    command = [sys.executable, "-m", "app.cli", "serve", "--port", "0", "--data-dir", str(folder)]
    offline = os.environ | {"TOURNEE_TILE_URL": "", "TOURNEE_LEAFLET_CDN": ""}
    with subprocess.Popen(command, env=offline, stderr=subprocess.PIPE, text=True) as server:
        try:
            assert server.stderr
            yield re.findall(r"http://\S+", server.stderr.readline())[0]
        finally:
            server.terminate()


def start_run(api: httpx.Client, seconds: float, until: str) -> Any:
    body = {"date": str(FRIDAY), "options": {"time_limit": seconds}}
    run = api.post("/runs", json=body).raise_for_status().json()
    while not run[until] and not run["ended_at"]:
        time.sleep(0.2)
        run = api.get(f"/runs/{run['id']}").json()
    assert run["plan_id"], run
    return run


def time_requests(api: httpx.Client, plan_id: int, moves: int, draw: int) -> dict[str, list[float]]:
    """Every move is undone, so that each is made on a solved plan."""
    random, path = Random(draw), f"/plans/{plan_id}"
    desk = api.get(f"{path}/desk").json()
    revision, times = desk["revision"], defaultdict(list)

    def timed(name: str, method: str, address: str, **request: Any) -> None:
        began = time.perf_counter()
        api.request(method, path + address, **request).raise_for_status()
        times[name].append(1000 * (time.perf_counter() - began))

    def random_move() -> dict[str, Any]:
        source, target = random.sample(desk["tours"], 2)
        position = random.choice([None, random.randint(0, len(target["orders"]))])
        order = random.choice(source["orders"])
        return {"kind": "move", "order": order, "vehicle": target["vehicle"], "position": position}

    for move in range(moves):
        timed("Preview", "POST", "/previews", json={"edit": random_move()})
        timed("Edit", "POST", "/edits", json={"revision": revision, "edit": random_move()})
        timed("Redraw's data", "GET", "/desk", params={"known_problem": desk["problem_key"]})
        timed("Undo", "POST", "/edits", json={"revision": revision + 1, "edit": {"kind": "undo"}})
        if move % 5 == 0:
            timed("Best place", "GET", "/places", params={"order": random_move()["order"]})
        revision += 2
    return times


def time_page(browser: Browser, address: str) -> float:
    """From the request until all three views are painted, with an empty browser cache."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        page.goto(address, wait_until="commit")
        page.wait_for_function("() => document.querySelector('#desk:not([aria-busy])')")
        page.evaluate("new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)))")
        return float(page.evaluate("performance.now()"))


def measure(browser: Browser, folder: Path, case: Case, moves: int) -> Iterator[str]:
    def row(what: str, state: str, times: list[float], slow: float, target: int | None) -> str:
        verdict = f"{target} | {'yes' if slow <= target else 'no'}" if target else " | "
        figures = f"{statistics.median(times):.0f} | {slow:.0f}"
        return f"| {case.name} | {what} | {state} | {figures} | {verdict} |"

    case.store(folder)
    with (
        serving(folder) as address,
        httpx.Client(base_url=f"{address}/api/v1", timeout=120, trust_env=False) as api,
    ):
        plan_id = start_run(api, case.search_seconds, until="ended_at")["plan_id"]
        while api.get("/health").json()["warming"]:
            time.sleep(0.2)
        for draw, state in enumerate(["idle", "during a run"]):
            run = start_run(api, 900, until="plan_id") if draw else None
            loads = [time_page(browser, f"{address}/plans/{plan_id}") for _ in range(PAGE_LOADS)]
            yield row("Page usable", state, loads, max(loads), case.page_target_ms)
            for name, times in time_requests(api, plan_id, moves, draw).items():
                slow = statistics.quantiles(times, n=20, method="inclusive")[-1]
                target = None if name == "Best place" else case.answer_target_ms
                yield row(name, state, times, slow, target)
            assert run is None or api.get(f"/runs/{run['id']}").json()["status"] == "running"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="10 moves in place of 60")
    moves = 10 if parser.parse_args().quick else 60
    print("| Orders | What | Server | Median, ms | 95th percentile, ms | Target, ms | Met |")
    print("|---|---|---|--:|--:|--:|---|")
    with sync_playwright() as playwright, launch_chromium(playwright) as browser:
        for case in CASES:
            with tempfile.TemporaryDirectory() as folder:
                for row in measure(browser, Path(folder), case, moves):
                    print(row, flush=True)
    print(f"\nThe page's second figure is the slowest of {PAGE_LOADS} loads, the first included.")


if __name__ == "__main__":
    main()
