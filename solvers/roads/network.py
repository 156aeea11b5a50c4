"""An imported road network: arrays that hold for every vehicle and every set of speeds.

An edge is the stretch of a way between two junctions. Arc `2 * e` runs along edge `e` as it is
drawn, and arc `2 * e + 1` runs against it.
"""

import io
from dataclasses import dataclass, fields
from typing import Self

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from solvers.documents import Document
from solvers.roads.tags import Passage
from solvers.roads.vehicles import Kind

UNITS_PER_DEGREE = 10_000_000
METRES_PER_UNIT = 6_371_008.8 * np.pi / 180 / UNITS_PER_DEGREE
EDGES_PER_BOX = 32

PASSAGE = np.dtype([(name, np.float64) for name in Passage._fields])


class Restriction(Document):
    """After all of `arcs` but the last, that last one is forbidden, or is the `only` way on."""

    arcs: tuple[int, ...]
    only: bool
    kinds: tuple[Kind, ...]


class Summary(Document):
    """What an import found."""

    name: str
    junctions: int
    kilometres: dict[str, float] = Field(description="By road class.")
    turn_restrictions: int
    barriers: int
    skipped: dict[str, int] = Field(description="What was left out, and how many of each.")
    bounds: tuple[float, float, float, float] = Field(description="South, west, north, east.")


class _Header(Document):
    summary: Summary
    restrictions: tuple[Restriction, ...]


@dataclass(frozen=True, eq=False)
class Network:
    """Edges that are near on the ground are near in the arrays, which keeps searches in cache."""

    summary: Summary
    restrictions: tuple[Restriction, ...]
    passages: NDArray[np.void]
    """The distinct rules of passage. The first lets everyone through."""
    junction_passage: NDArray[np.int32]
    arc_passage: NDArray[np.int32]
    arc_tail: NDArray[np.int32]
    arc_bearing: NDArray[np.uint8]
    """The direction in which an arc sets out, in 256ths of a circle, clockwise."""
    length: NDArray[np.float32]
    road_class: NDArray[np.uint8]
    side_street: NDArray[np.bool_]
    stranded: NDArray[np.bool_]
    """The edges of fragments that no vehicle can both reach and leave."""
    first_point: NDArray[np.int64]
    points: NDArray[np.int32]
    boxes: NDArray[np.int32]
    """West, south, east and north of each run of `EDGES_PER_BOX` edges."""

    def edge_line(self, edge: int) -> NDArray[np.int32]:
        return self.points[self.first_point[edge] : self.first_point[edge + 1]]

    def to_bytes(self) -> bytes:
        header = _Header(summary=self.summary, restrictions=self.restrictions).model_dump_json()
        names = [part.name for part in fields(self) if part.name not in _Header.model_fields]
        arrays = {name: getattr(self, name) for name in names}
        buffer = io.BytesIO()
        np.savez_compressed(buffer, header=np.frombuffer(header.encode(), np.uint8), **arrays)
        return buffer.getvalue()

    @classmethod
    def from_bytes(cls, content: bytes) -> Self:
        with np.load(io.BytesIO(content)) as stored:
            arrays = dict(stored)
        header = _Header.model_validate_json(arrays.pop("header").tobytes())
        return cls(header.summary, header.restrictions, **arrays)


def steps(start: NDArray[np.int32], end: NDArray[np.int32]) -> NDArray[np.complex128]:
    """The move between near points, in metres: north is real and east is imaginary."""
    north = end[:, 1] - start[:, 1].astype(np.float64)
    east = end[:, 0] - start[:, 0].astype(np.float64)
    east *= np.cos(np.radians((start[:, 1] + north / 2) / UNITS_PER_DEGREE))
    return np.asarray((north + 1j * east) * METRES_PER_UNIT)


def degrees(points: NDArray[np.int32] | NDArray[np.float64]) -> list[tuple[float, float]]:
    """Latitudes and longitudes, to a tenth of a metre."""
    return [(lat, lon) for lon, lat in np.round(points / UNITS_PER_DEGREE, 6).tolist()]
