"""Clients that read and edit, four to a plan, while a run takes every core."""

import datetime as dt
import statistics
import time
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException
from random import Random
from typing import Any

import httpx
import psutil
from pydantic_core import from_json, to_json

from tests.fixtures.waiting import wait_for_run

CLIENTS, PLANS = 20, 5
TARGET_MS = 300


class Dispatcher:
    """Speaks plain `http.client`, as the clients share the machine with the server."""

    def __init__(self, api: httpx.Client, plan_id: int, run_id: int, date: dt.date, seed: int):
        self.plan_id = plan_id
        self.times: dict[str, list[float]] = defaultdict(list)
        self.outcomes: Counter[str] = Counter()
        self.acknowledged: list[tuple[int, dict[str, Any]]] = []
        self._random = Random(seed)
        self._connection = HTTPConnection(api.base_url.host, api.base_url.port, timeout=60)
        self._headers = {"Content-Type": "application/json", **api.headers}
        self._glances = [
            ("Read the run", f"/runs/{run_id}"),
            ("List orders", f"/orders?date={date}&limit=50"),
            ("Read the history", f"/plans/{plan_id}/history?limit=20"),
        ]

    def work(self, until: float, pause: float) -> None:
        with closing(self._connection):
            while time.monotonic() < until:
                time.sleep(self._random.uniform(0, 2 * pause))
                self._call(*self._random.choice(self._glances))
                if plan := self._call("Read the plan", f"/plans/{self.plan_id}"):
                    self._edit(plan)

    def _edit(self, plan: dict[str, Any]) -> None:
        routes = routes_of(plan)
        source, target = self._random.sample(list(routes), 2)
        order = self._random.choice(routes[source])
        position = self._random.randint(0, len(routes[target]))
        move = {"kind": "move", "order": order, "vehicle": target, "position": position}
        body = {"revision": plan["revision"], "edit": move}
        if len(routes[source]) > 1 and (
            edited := self._call("Edit", f"/plans/{self.plan_id}/edits", body)
        ):
            self.acknowledged.append((edited["revision"], move))

    def _call(self, name: str, path: str, body: Any = None) -> Any:
        method, content = ("POST", to_json(body)) if body else ("GET", None)
        began = time.perf_counter()
        try:
            self._connection.request(method, f"/api/v1{path}", content, self._headers)
            response = self._connection.getresponse()
            status, answer = response.status, response.read()
        except (OSError, HTTPException):
            self._connection.close()
            status, answer = None, b""
        stale = body and status == HTTPStatus.CONFLICT and b'"stale"' in answer
        self.times["Edit refused as stale" if stale else name].append(time.perf_counter() - began)
        self.outcomes["ok" if status == HTTPStatus.OK else "stale" if stale else "error"] += 1
        return from_json(answer) if status == HTTPStatus.OK else None


def routes_of(plan: dict[str, Any]) -> dict[str, list[str]]:
    return {
        route["vehicle"]: [stop["order"] for stop in route["stops"] if stop.get("order")]
        for route in plan["routes"]
    }


def keeps_every_edit(first: Any, last: Any, edits: list[tuple[int, dict[str, Any]]]) -> bool:
    """Each edit has a revision of its own, and replaying them in order gives the stored plan."""
    routes, edits = routes_of(first), sorted(edits, key=lambda edit: edit[0])
    for _, move in edits:
        routes = {v: [o for o in orders if o != move["order"]] for v, orders in routes.items()}
        routes[move["vehicle"]].insert(move["position"], move["order"])
    revisions = list(range(first["revision"] + 1, last["revision"] + 1))
    return [revision for revision, _ in edits] == revisions and routes == routes_of(last)


def report(
    server: psutil.Process, api: httpx.Client, date: dt.date, seconds: float, pause: float
) -> None:
    def plan_day(time_limit: float, until: str) -> Any:
        body = {"date": str(date), "options": {"time_limit": time_limit}}
        run = api.post("/api/v1/runs", json=body).raise_for_status().json()
        return wait_for_run(api, run["id"], lambda run: run[until])

    solved = plan_day(1, until="ended_at")["plan_id"]
    ids = [api.post(f"/api/v1/plans/{solved}/copies").json()["id"] for _ in range(PLANS)]
    before = {plan_id: api.get(f"/api/v1/plans/{plan_id}").json() for plan_id in ids}
    run_id = plan_day(2 * seconds + 60, until="plan_id")["id"]
    crowd = [Dispatcher(api, ids[n % PLANS], run_id, date, n) for n in range(CLIENTS)]
    spent, until = sum(server.cpu_times()[:2]), time.monotonic() + seconds
    with ThreadPoolExecutor(CLIENTS) as pool:
        list(pool.map(lambda client: client.work(until, pause), crowd))
    spent = sum(server.cpu_times()[:2]) - spent
    assert api.post(f"/api/v1/runs/{run_id}/stop").json()["status"] == "running"
    wait_for_run(api, run_id)

    def is_intact(plan_id: int) -> bool:
        edits = [e for client in crowd if client.plan_id == plan_id for e in client.acknowledged]
        return keeps_every_edit(before[plan_id], api.get(f"/api/v1/plans/{plan_id}").json(), edits)

    orders = sum(map(len, routes_of(before[ids[0]]).values()))
    print(f"\n{CLIENTS} clients on {PLANS} plans of {orders} orders for {seconds} s, in a run.")
    print(f"Each pauses {pause:g} s on average between its edits.\n")
    _print_times(crowd)
    outcomes = sum((client.outcomes for client in crowd), Counter())
    edits = sum(len(client.acknowledged) for client in crowd)
    print("\n| Errors | Edits acknowledged | Plans that lost one | Server's CPU a request, ms |")
    print("|--:|--:|--:|--:|")
    losing, cpu = sum(not is_intact(plan_id) for plan_id in ids), 1000 * spent / outcomes.total()
    print(f"| {outcomes['error']} | {edits:,} | {losing} | {cpu:.1f} |")


def _print_times(crowd: list[Dispatcher]) -> None:
    names = sorted({name for client in crowd for name in client.times})
    rows = {name: [1000 * t for client in crowd for t in client.times[name]] for name in names}
    rows["All"] = [ms for times in rows.values() for ms in times]
    print(f"| Request | Count | Median, ms | 95th percentile, ms | Slowest | Under {TARGET_MS} |")
    print("|---|--:|--:|--:|--:|---|")
    for name, times in rows.items():
        slow = sorted(times)[int(0.95 * len(times))]
        figures = f"{statistics.median(times):.0f} | {slow:.0f} | {max(times):.0f}"
        print(f"| {name} | {len(times):,} | {figures} | {'yes' if slow < TARGET_MS else 'no'} |")
