"""Synthetic labs in the manner of the thesis' random one (7.3.2), with the rules of 7.4 added."""

import random
from typing import Any

from solvers.lab.problem import Lab


def synthetic_lab(seed: int) -> Lab:
    """A lab in which one sample at a time is always possible."""
    draw = random.Random(seed)
    stations = [_station(draw, number) for number in range(1, draw.randint(6, 12))]
    names = [station["name"] for station in stations]
    blocking = {station["name"] for station in stations if station["blocking"]}
    steps: list[dict[str, Any]] = [{"stations": ["In"]}]
    for _ in range(draw.randint(8, 18)):
        name = draw.choice([name for name in names if name not in steps[-1]["stations"]])
        least = draw.randint(15, 60) if name in blocking else int(30 * 30 ** draw.random())
        most = None if draw.random() < 0.1 else int(least * draw.uniform(1.1, 2.5))
        others = [other for other in names if other != name and other not in blocking]
        spare = [draw.choice(others)] if others and draw.random() < 0.15 else []
        steps.append({"stations": [name, *spare], "min": least, "max": most})
    steps.append({"stations": ["Out"]})
    lags = [
        {"from": step, "to": step + 2, "max": 2 * steps[step + 1]["min"] + 40}
        for step in draw.sample(range(1, len(steps) - 2), 2)
    ]
    size = len(stations) + 2
    fetch = [[draw.randint(2, 9) for _ in range(size)] for _ in range(size)]
    racks = [{"name": "In"}, {"name": "Out"}]
    document = {"stations": racks + stations, "steps": steps, "lags": lags, "fetch": fetch}
    return Lab.parse({"name": f"synthetic {seed}", **document})


def _station(draw: random.Random, number: int) -> dict[str, Any]:
    blocking = draw.random() < 0.2
    return {
        "name": f"Station {number}",
        "blocking": blocking,
        "capacity": 1 if blocking else draw.choice([1, 2, 3, 6, 10, 10]),
        "activation": "explicit" if not blocking and draw.random() < 0.25 else "implicit",
    }
