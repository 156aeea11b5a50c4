"""The lab scheduler beside the thesis' figures and CP-SAT: python -m benchmarks.lab [PART ...]

With TOURNEE_DATA set, every schedule also goes before the referee in the `tools` folder beside it.
"""

import argparse
import gc
import multiprocessing
import os
import random
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from app.labs.examples import example
from benchmarks.lab_synthetic import synthetic_lab
from solvers.lab import CassirasRule, Lab, Options, Schedule, check, solve, warm_up

WORKERS = 2
SECONDS = 30
TARGETS = [
    ("bacteria", 10, 933),
    ("bacteria", 20, 840),
    ("bacteria", 50, 800),
    ("bacteria", 200, 787),
    ("random", 15, 260),
    ("random", 50, 224),
]
THESIS = [
    # The method, the lab, the samples, the thesis' figure, and our seconds for it.
    ("cassiras", "bacteria", 50, 942, 10),
    ("cassiras", "random", 50, 285, 10),
    ("agora", "bacteria", 20, 876, 30),
    ("agora", "random", 15, 266, 10),
]


def thesis(scale: float) -> None:
    heading(
        "Method", "Lab", "Samples", "s per sample", "Thesis", "Difference", "Within 3%", "Search, s"
    )
    for method, name, samples, figure, seconds in THESIS:
        started = time.monotonic()
        found = searched(example(name), samples, seconds * scale, method)
        above = found / figure - 1
        took = time.monotonic() - started
        row(method, name, samples, found, figure, f"{above:+.1%}", met(above <= 0.03), took)
    heading("One run of CASSIRAS, 50 samples", "Median, ms", "Slowest, ms", "Within 20 ms")
    for name in ("bacteria", "random"):
        times = [_one_run(example(name), limit) for limit in range(1, 13)]
        row(f"{name}, N from 1 to 12", statistics.median(times), max(times), met(max(times) <= 20))


def _one_run(lab: Lab, limit: int) -> float:
    from solvers.lab.methods.cassiras import Builder
    from solvers.lab.methods.space import Space

    started = time.thread_time()
    Builder(Space(lab, 50)).run(CassirasRule(), limit, 0)
    return 1000 * (time.thread_time() - started)


def auto(scale: float, with_peer: bool = True) -> None:
    heading("Lab", "Samples", "auto", "Target", "Met", *["CP-SAT"] * with_peer)
    for name, samples, target in TARGETS:
        lab = example(name)
        found = searched(lab, samples, SECONDS * scale)
        peer = [_peer(lab, samples, SECONDS * scale)] if with_peer else []
        row(name, samples, found, target, met(found <= target), *peer)


def _peer(lab: Lab, samples: int, seconds: float) -> float:
    with _own_process() as process:
        return refereed(lab, process.submit(_cpsat, lab, samples, seconds).result())


def _cpsat(lab: Lab, samples: int, seconds: float) -> Schedule:
    from benchmarks.lab_cpsat import solve_with_cpsat

    return solve_with_cpsat(lab, samples, seconds, WORKERS)


def large(scale: float) -> None:
    heading("1,000 bacteria samples", "Measured", "Target", "Met")
    with _own_process() as process:
        found, first, megabytes = process.submit(_large, SECONDS * scale).result()
    row("Seconds per sample", found, 790, met(found <= 790))
    row("First schedule in a new process, s", first, 2, met(first <= 2))
    row("Peak memory, MB", megabytes, 1000, met(megabytes < 1000))


def _large(seconds: float) -> tuple[float, float, float]:
    lab, started, news = example("bacteria"), time.monotonic(), []
    schedule = solve(
        lab,
        1000,
        Options(time_limit=seconds, workers=WORKERS),
        on_progress=lambda progress: progress.best and news.append(time.monotonic()),
    )
    first = min(news, default=time.monotonic()) - started
    return refereed(lab, schedule), first, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def synthetic(scale: float) -> None:
    heading("Synthetic lab, 30 samples, 3 s", "cassiras", "beam", "auto")
    for seed in (11, 12, 13):
        methods = ("cassiras", "beam", "auto")
        row(seed, *(searched(synthetic_lab(seed), 30, 3 * scale, method) for method in methods))


def edits(scale: float) -> None:
    """Whole requests, storage included, on a schedule of 50 bacteria samples."""
    from fastapi.testclient import TestClient

    from app.labs import schedules, service
    from app.main import create_app
    from app.runs.worker import Worker
    from app.settings import Settings

    lab, draw = example("bacteria"), random.Random(0)
    found = solve(lab, 50, Options(iterations=40, workers=1))
    gc.freeze()  # A server does not hold the compiler, whose objects slow each collection.
    with tempfile.TemporaryDirectory() as folder:
        application = create_app(Settings(data_dir=Path(folder), demo=False), Worker())
        with TestClient(application, base_url="http://127.0.0.1") as client:
            with application.state.database.transaction() as session:
                schedules.add(session, service.add(session, lab).id, lab, "auto", found)
            heading(
                "Edit, 50 samples", "Accepted", "Median, ms", "95th percentile, ms", "Within 100 ms"
            )
            for kind in ("move", "hold", "add_sample", "remove_sample"):
                answers = [_edit(client, found, kind, draw) for _ in range(max(3, int(30 * scale)))]
                accepted, times = zip(*answers, strict=True)
                slow = statistics.quantiles(times, n=20, method="inclusive")[-1]
                row(
                    kind,
                    f"{sum(accepted)} of {len(times)}",
                    statistics.median(times),
                    slow,
                    met(slow <= 100),
                )


def _edit(client, schedule: Schedule, kind: str, draw: random.Random) -> tuple[bool, float]:
    index = draw.randrange(3, len(schedule.moves) - 3)
    move, path = schedule.moves[index], "/api/v1/schedules/1"
    which = {"sample": move.sample, "step": move.step}
    fields = {
        "move": {**which, "position": index + draw.choice([-2, -1, 1, 2])},
        "hold": {**which, "until": move.pick + 60},
        "add_sample": {},
        "remove_sample": {"sample": move.sample},
    }
    request = {
        "revision": client.get(path).json()["revision"],
        "edit": {"kind": kind, **fields[kind]},
    }
    started = time.monotonic()
    answer = client.post(f"{path}/edits", json=request)
    took = time.monotonic() - started
    if answer.is_success:
        client.post(
            f"{path}/edits", json={"revision": answer.json()["revision"], "edit": {"kind": "undo"}}
        )
    elif answer.json()["error"]["code"] != "impossible":
        sys.exit(answer.text)
    return answer.is_success, 1000 * took


def searched(lab: Lab, samples: int, seconds: float, method: str = "auto") -> float:
    options = Options(method=method, time_limit=seconds, workers=WORKERS)
    return refereed(lab, solve(lab, samples, options))


def refereed(lab: Lab, schedule: Schedule) -> float:
    """Seconds per sample, of a schedule that keeps every rule."""
    if violations := check(lab, schedule):
        sys.exit(violations[0].message)
    if data := os.environ.get("TOURNEE_DATA"):
        referee = Path(data).resolve().parent / "tools" / "check_schedule.py"
        with tempfile.TemporaryDirectory() as folder:
            files = [Path(folder, name) for name in ("lab.json", "schedule.json")]
            for file, document in zip(files, (lab, schedule), strict=True):
                file.write_text(document.model_dump_json())
            subprocess.run([sys.executable, referee, *files], check=True, capture_output=True)
    return schedule.per_sample


def _own_process() -> ProcessPoolExecutor:
    """For a cold start, and because OR-Tools and highspy each bring their own HiGHS."""
    return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"))


def heading(*names: str) -> None:
    print()
    row(*names)
    row(*["---"] * len(names))


def row(*cells: object) -> None:
    print(
        "|",
        " | ".join(f"{c:,.1f}" if isinstance(c, float) else str(c) for c in cells),
        "|",
        flush=True,
    )


def met(condition: bool) -> str:
    return "yes" if condition else "NO"


def main() -> None:
    parts = {"large": large, "thesis": thesis, "auto": auto, "synthetic": synthetic, "edits": edits}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)}; all by default")
    parser.add_argument("--quick", action="store_true", help="a fifteenth of every time limit")
    parser.add_argument("--no-peer", action="store_true", help="leave CP-SAT out")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(parts):
        parser.error(f"there is no part {min(unknown)}")
    parts["auto"] = lambda scale: auto(scale, with_peer=not arguments.no_peer)
    warm_up()
    for name in arguments.parts or parts:
        parts[name](1 / 15 if arguments.quick else 1)


if __name__ == "__main__":
    main()
