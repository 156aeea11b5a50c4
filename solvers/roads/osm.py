"""Reads the roads, barriers and turn restrictions of an OpenStreetMap extract."""

import math
from array import array
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import osmium
from numpy.typing import NDArray

from solvers import limits
from solvers.roads import tags as meaning
from solvers.roads.files import damaged, inspect
from solvers.roads.tags import Passage, Road
from solvers.roads.vehicles import KINDS, Kind

_UNKNOWN = 2**31 - 1
"""The coordinate that osmium gives to a node that it has not seen."""
_BYTES_PER_ROAD = 600
"""About what a road and its share of everything else take in a PBF file. Only paces progress."""
_BARRIER_KEYS = ("barrier", "maxheight", "maxwidth", "maxweight")


class Sign(NamedTuple):
    """A turn restriction as it is mapped, by the ids of its members."""

    kinds: tuple[Kind, ...]
    only: bool
    from_ways: list[int]
    via_nodes: list[int]
    via_ways: list[int]
    to_ways: list[int]


@dataclass
class Extract:
    """The ways of a file, end to end: way `w` has the nodes from `first[w]` to `first[w + 1]`."""

    way_ids: NDArray[np.int64]
    way_roads: NDArray[np.int64]
    first: NDArray[np.int64]
    node_ids: NDArray[np.int64]
    points: NDArray[np.int32]
    """Longitude and latitude of each of `node_ids`, in ten-millionths of a degree."""
    roads: list[Road]
    barriers: dict[int, Passage] = field(default_factory=dict)
    signs: list[Sign] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)

    @property
    def placed(self) -> NDArray[np.bool_]:
        lon, lat = self.points.T
        return np.asarray((np.abs(lon) <= 1_800_000_000) & (np.abs(lat) <= 900_000_000))


def read_extract(path: Path, on_progress: Callable[[float, str], None]) -> Extract:
    """Read a PBF or XML file, which is told by its content."""
    file_format = inspect(path, lambda: on_progress(0, "Checking the file"))
    file = osmium.io.File(str(path), file_format)
    expected_roads = 1 + path.stat().st_size / _BYTES_PER_ROAD
    collector = _Collector()
    on_progress(0, "Reading the file")
    for count, entity in enumerate(_entities(_road_filter(file)), 1):
        try:
            collector.add(entity)
        except UnicodeDecodeError:
            raise damaged("a tag is not text in UTF-8") from None
        if count % 2000 == 0:
            roads = len(collector.way_ids)
            on_progress(1 - math.exp(-roads / expected_roads), f"Read {roads:,} roads")
    extract = collector.extract()
    missing = ~extract.placed
    # One pass misses nodes that follow their ways or have an editor's negative ids. Looking
    # again is slow, so a PBF file that was merely cut at a border is spared it.
    if missing.any() and (file_format != "pbf" or missing.mean() > 0.5):
        _place_nodes(file, extract, missing)
    return extract


def _road_filter(file: osmium.io.File) -> osmium.FileProcessor:
    wanted = {
        osmium.osm.NODE: osmium.filter.KeyFilter(*_BARRIER_KEYS),
        osmium.osm.WAY: osmium.filter.TagFilter(*(("highway", h) for h in meaning.CATEGORIES)),
        osmium.osm.RELATION: osmium.filter.KeyFilter("type"),
    }
    processor = osmium.FileProcessor(file).with_locations()
    for entities, sieve in wanted.items():
        sieve.enable_for(entities)
        processor.with_filter(sieve)
    return processor


def _entities(processor: osmium.FileProcessor) -> Iterator[Any]:
    try:
        yield from processor
    except (
        RuntimeError,
        ValueError,
        IndexError,
        MemoryError,
        osmium.InvalidLocationError,
    ) as error:
        raise damaged(error) from None


def _place_nodes(file: osmium.io.File, extract: Extract, missing: NDArray[np.bool_]) -> None:
    wanted = extract.node_ids[missing].tolist()
    found = dict.fromkeys(wanted, (_UNKNOWN, _UNKNOWN))
    for node in _entities(osmium.FileProcessor(file, osmium.osm.NODE)):
        if node.id in found:
            found[node.id] = (node.location.x, node.location.y)
    extract.points[missing] = [found[node] for node in wanted]


class _Collector:
    def __init__(self) -> None:
        self.way_ids, self.way_roads, self.first = array("q"), array("q"), array("q", [0])
        self.node_ids, self.points = array("q"), array("i")
        self.roads: dict[Road, int] = {}
        self.barriers: dict[int, Passage] = {}
        self.signs: list[Sign] = []
        self.skipped: Counter[str] = Counter()
        self._known: dict[tuple[tuple[str, str], ...], tuple[Road | None, Counter[str]]] = {}

    def add(self, entity: Any) -> None:
        if entity.is_way():
            self._add_way(entity)
        elif entity.is_node():
            self.barriers[entity.id] = meaning.read_barrier(dict(entity.tags), self.skipped)
        elif entity.is_relation() and entity.tags["type"].startswith("restriction"):
            self._add_sign(entity)

    def extract(self) -> Extract:
        return Extract(
            np.asarray(self.way_ids),
            np.asarray(self.way_roads),
            np.asarray(self.first),
            np.asarray(self.node_ids),
            np.asarray(self.points).reshape(-1, 2),
            list(self.roads),
            self.barriers,
            self.signs,
            self.skipped,
        )

    def _add_way(self, way: Any) -> None:
        road = self._road(way)
        if road is None or len(way.nodes) < 2:
            return
        if len(self.node_ids) + len(way.nodes) > limits.ROAD_POINTS.most:
            raise limits.ROAD_POINTS.exceeded()
        for node in way.nodes:
            self.node_ids.append(node.ref)
            self.points.extend((node.x, node.y))
        self.way_ids.append(way.id)
        self.way_roads.append(self.roads.setdefault(road, len(self.roads)))
        self.first.append(len(self.node_ids))

    def _road(self, way: Any) -> Road | None:
        """A country has millions of ways but few sets of tags, so each set is read once."""
        tags = tuple((k, v) for k, v in way.tags if k.partition(":")[0] in meaning.MEANINGFUL_KEYS)
        if tags not in self._known:
            skipped: Counter[str] = Counter()
            self._known[tags] = meaning.read_road(dict(tags), skipped), +skipped
        road, skipped = self._known[tags]
        if skipped:
            self.skipped.update(skipped)
        return road

    def _add_sign(self, relation: Any) -> None:
        def members(role: str, member_type: str) -> list[int]:
            return [m.ref for m in relation.members if (m.role, m.type) == (role, member_type)]

        tags = dict(relation.tags)
        self.skipped[meaning.CONDITIONAL] += meaning.count_conditionals(tags)
        signs = {kind: meaning.read_restriction(tags, kind) or "" for kind in KINDS}
        for prefix in ("no_", "only_"):
            if kinds := tuple(kind for kind in KINDS if signs[kind].startswith(prefix)):
                ways = members("from", "w"), members("via", "n"), members("via", "w")
                self.signs.append(Sign(kinds, prefix == "only_", *ways, members("to", "w")))
