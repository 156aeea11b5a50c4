"""The benchmark instances, each with its rounding, its budget and its best known value."""

import csv
import os
import sys
from dataclasses import dataclass
from pathlib import Path

import vrplib

from benchmarks.routing import referee

SOLOMON_SAMPLE = "R102 R104 R108 R112 R201 R205 R211 RC101 RC104 RC107 RC202 RC208"
WEEK = ("monday", "tuesday", "wednesday", "thursday", "friday")


@dataclass(frozen=True)
class Case:
    suite: str
    path: Path
    rounding: str
    best_cost: float
    best_vehicles: int = 0

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def seconds(self) -> float:
        """By the number of customers: 5 at about 100, 15 up to 400, 30 above."""
        instance = referee.read(self.path)
        customers = len(instance["node_coord"]) - len(instance.get("depot", [0]))
        return 5 if customers <= 100 else 15 if customers <= 400 else 30

    def gap(self, cost: float) -> float:
        return 100 * (cost / self.best_cost - 1)


def data_folder() -> Path:
    if "TOURNEE_DATA" not in os.environ:
        sys.exit("Set TOURNEE_DATA to the folder of benchmark data.")
    return Path(os.environ["TOURNEE_DATA"])


def academic() -> list[Case]:
    solomon = [data_folder() / f"solomon/dimacs/{name}.vrp" for name in SOLOMON_SAMPLE.split()]
    return [
        *(_with_solution("Solomon", path, "dimacs") for path in solomon),
        *_folder("Homberger", "homberger", "dimacs"),
        *_folder("X", "cvrp/x", "round"),
    ]


def rich() -> list[Case]:
    return [
        *_folder("Site-dependent", "rich/site_dependent", "milli"),
        *_folder("Multi-depot", "rich/multi_depot", "milli"),
        *_folder("Mixed fleet", "rich/heterogeneous_fleet", "exact"),
    ]


def multi_trip() -> list[Case]:
    return _folder("Multi-trip", "rich/multi_trip", "dimacs")


def solomon_by_vehicles() -> list[Case]:
    folder = data_folder() / "solomon"
    return [
        _from_row(row["instance"][:-2], folder / f"instances/{row['instance']}.txt", row)
        for row in _rows(folder / "best_known.csv")
    ]


def classics() -> list[Case]:
    folder = data_folder() / "cvrp"
    return [
        _from_row(row["set"], folder / row["set"] / f"{row['instance']}.vrp", row)
        for row in _rows(folder / "best_known.csv")
        if row["set"] in ("cmt", "taillard")
    ]


def feed_day(day: str) -> Path:
    return data_folder() / f"feed-week/{day}.json"


def _folder(suite: str, folder: str, rounding: str) -> list[Case]:
    paths = sorted((data_folder() / folder).glob("*.vrp"))
    return [_with_solution(suite, path, rounding) for path in paths]


def _with_solution(suite: str, path: Path, rounding: str) -> Case:
    """The best known value is that of the published routes, whose stated costs vary in scale."""
    routes = vrplib.read_solution(path.with_suffix(".sol"))["routes"]
    cost = referee.cost(path, rounding, dict(enumerate(routes)), check=False)
    return Case(suite, path, rounding, cost)


def _from_row(suite: str, path: Path, row: dict[str, str]) -> Case:
    return Case(suite, path, "exact", float(row["distance"]), int(row["vehicles"]))


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))
