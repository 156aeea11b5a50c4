"""How fast customers are imported and listed: `python -m benchmarks.sheets [--quick]`.

An import is timed as the whole command, start-up included, on synthetic customers. The pages
are fetched from the application in this process.
"""

import argparse
import csv
import io
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from random import Random
from statistics import median

import xlsxwriter
from fastapi.testclient import TestClient

from app.database import open_database
from app.demo.villages import load_villages
from app.main import create_app
from app.settings import Settings

TARGET_SECONDS = {5_000: 3, 50_000: 30}
TARGET_PAGE_MS = 200
HEADER = ["N° client", "Nom", "Rue", "NPA", "Localité", "Lat", "Lon", "Horaires", "Véhicules"]


def customers(count: int) -> list[list[str | float]]:
    random, villages = Random(0), load_villages()
    rows: list[list[str | float]] = []
    for number in random.sample(range(count), count):
        place = random.randrange(len(villages))
        name, lat, lon = villages[place]
        hours = (
            f"{random.randint(5, 9)}h{random.randrange(60):02}-12h, 13h30-{random.randint(15, 19)}h"
        )
        lat, lon = (round(value + random.uniform(-0.01, 0.01), 5) for value in (lat, lon))
        site = [f"Rue du Château {number % 90}", 1000 + place, name, lat, lon]
        rows.append(
            [f"{number:06}", f"Ferme {number}", *site, hours, random.choice(["", "T01, T02"])]
        )
    return rows


def write_csv(path: Path, count: int) -> None:
    """As a Swiss Excel saves it: Windows-1252, semicolons and decimal commas."""
    text = io.StringIO()
    rows = ([str(cell).replace(".", ",") for cell in row] for row in customers(count))
    csv.writer(text, delimiter=";").writerows([HEADER, *rows])
    path.write_bytes(text.getvalue().encode("cp1252"))


def write_xlsx(path: Path, count: int) -> None:
    with xlsxwriter.Workbook(path) as book:
        page = book.add_worksheet()
        for number, row in enumerate([HEADER, *customers(count)]):
            page.write_row(number, 0, row)


def time_import(sheet: str, file: Path, data_dir: Path, expected: str) -> float:
    command = [sys.executable, "-m", "app.cli", "import", sheet, file, "--data-dir", data_dir]
    start = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if expected not in done.stdout:
        sys.exit(f"The import went wrong:\n{done.stdout}{done.stderr}")
    return seconds


def report_imports(folder: Path, counts: list[int]) -> None:
    print("| Customers | File | First import (s) | Again (s) | Target (s) |\n|--:|---|--:|--:|--:|")
    for count in counts:
        for suffix, write in (("csv", write_csv), ("xlsx", write_xlsx)):
            file, data_dir = folder / f"{count}.{suffix}", folder / f"{count}-{suffix}"
            write(file, count)
            first = time_import("customers", file, data_dir, f"{count:,} added")
            again = time_import("customers", file, data_dir, f"{count:,} unchanged")
            print(f"| {count:,} | {suffix} | {first:.2f} | {again:.2f} | {TARGET_SECONDS[count]} |")


def report_pages(folder: Path, count: int) -> None:
    file, settings = folder / "orders.csv", Settings(data_dir=folder / f"{count}-csv")
    lines = (f"O{n},{n:06},2027-{n % 12 + 1}-{n % 25 + 1},{n % 900}" for n in range(count))
    file.write_text("\n".join(["id,customer,date,kg", *lines]))
    time_import("orders", file, settings.data_dir, f"{count:,} added")
    paths = [
        *("/customers", "/customers?sort=-name", "/customers?q=chateau+orbe"),
        *(f"/customers?sort=locality&offset={count - 100}", "/customers?position=far"),
        *("/orders", "/orders?q=orbe&sort=-kg", f"/orders?sort=customer&offset={count - 100}"),
        *("/days/2027-01-01", "/weeks/2027-01-01"),
    ]
    print(f"\nWith {count:,} customers and as many orders; the target is {TARGET_PAGE_MS} ms.\n")
    print("| Page | Median (ms) | Slowest of 10 (ms) |\n|---|--:|--:|")
    application = create_app(settings)
    # Without the lifespan, so that no worker compiles the solvers beside the measurement.
    with open_database(settings) as application.state.database:
        client = TestClient(application, base_url="http://127.0.0.1")
        for path in paths:
            times = [time_page(client, path) for _ in range(11)][1:]
            print(f"| `{path}` | {median(times):.0f} | {max(times):.0f} |")


def time_page(client: TestClient, path: str) -> float:
    start = time.perf_counter()
    client.get(path).raise_for_status()
    return 1000 * (time.perf_counter() - start)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="5,000 customers only")
    counts = list(TARGET_SECONDS)[: 1 if parser.parse_args().quick else None]
    with tempfile.TemporaryDirectory() as folder:
        report_imports(Path(folder), counts)
        report_pages(Path(folder), counts[-1])


if __name__ == "__main__":
    main()
