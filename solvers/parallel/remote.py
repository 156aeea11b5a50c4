"""What runs inside a Dask worker."""

import hashlib
import pickle
from functools import cache
from pathlib import Path
from typing import Any

from distributed import get_worker

from solvers.budget import Reading
from solvers.parallel.parcel import carry_out


class Desk:
    """What a worker holds for one search. Dask drops it when the master leaves or dies."""

    def __init__(self, problem: bytes) -> None:
        self.shared = pickle.loads(problem)
        self.halted: set[int] = set()


def execute(desk: Desk, name: str, number: int, content: bytes, readings: list[Reading]) -> bytes:
    held = get_worker().data

    def should_stop() -> bool:
        return number in desk.halted or desk_key(name) not in held

    return carry_out(desk.shared, content, readings, should_stop)


def halt(name: str, number: int, dask_worker: Any) -> None:
    """Have a task end now, with the best that it has."""
    dask_worker.data[desk_key(name)].halted.add(number)


def desk_key(name: str) -> str:
    """Tasks are given the name, as Dask would replace the key by what it stands for."""
    return f"desk-{name}"


@cache
def version() -> str:
    """A digest of the solvers' source: two checkouts may differ and share a version number."""
    digest = hashlib.sha256()
    for source in sorted(Path(__file__).parents[1].rglob("*.py"), key=Path.as_posix):
        digest.update(source.read_text("utf-8").encode())
    return digest.hexdigest()[:12]
