"""Resident memory over many runs. Each has a problem of its own, so no cache can hide a leak."""

import datetime as dt
import statistics

import httpx
import psutil

from tests.fixtures.waiting import wait_for_run

MB = 1e6
ROWS = 10
FLAT_MB = 5
"""Growth over 100 runs that still counts as flat."""


def report(server: psutil.Process, api: httpx.Client, date: dt.date, runs: int) -> None:
    order = api.get("/api/v1/orders", params={"date": str(date)}).json()["items"][0]["id"]
    sizes: dict[str, list[float]] = {"Server": [], "Worker": []}
    for number in range(runs):
        api.patch(f"/api/v1/orders/{order}", json={"kg": 100 + number}).raise_for_status()
        body = {"date": str(date), "options": {"time_limit": 0.15, "seed": number}}
        run = wait_for_run(api, api.post("/api/v1/runs", json=body).json()["id"])
        assert run["status"] == "done", run
        api.get(f"/api/v1/plans/{run['plan_id']}/desk").raise_for_status()
        sizes["Server"].append(server.memory_info().rss / MB)
        sizes["Worker"].append(sum(c.memory_info().rss for c in server.children(True)) / MB)

    shown = range(runs // ROWS, runs + 1, runs // ROWS)
    print(f"\nResident MB after each run; the slope is fitted to the last {runs // 2}.\n")
    print(f"| Process | {' | '.join(map(str, shown))} | MB in 100 runs | Under {FLAT_MB} |")
    print(f"|---|{'--:|' * (len(shown) + 1)}---|")
    for name, values in sizes.items():
        late = values[runs // 2 :]
        slope = 100 * statistics.linear_regression(range(len(late)), late).slope
        figures = " | ".join(f"{values[number - 1]:.0f}" for number in shown)
        print(f"| {name} | {figures} | {slope:+.1f} | {'yes' if slope < FLAT_MB else 'no'} |")
