"""Turns an OpenStreetMap extract into a `Network`."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from solvers.errors import InputError
from solvers.roads.edges import Edges, cut_into_edges
from solvers.roads.graph import stranded_edges
from solvers.roads.network import EDGES_PER_BOX, PASSAGE, Network, Summary, degrees, steps
from solvers.roads.osm import Extract, read_extract
from solvers.roads.signs import INCOMPLETE, place_signs
from solvers.roads.tags import Passage
from solvers.roads.terrain import classify
from solvers.roads.vehicles import ROAD_CLASSES

_READING_SHARE = 0.85


def import_network(
    path: str | Path,
    *,
    name: str | None = None,
    on_progress: Callable[[float, str], None] | None = None,
) -> Network:
    """Import a PBF or XML extract. `on_progress` gets the share that is done, and a few words."""
    report = on_progress or (lambda share, words: None)
    name = name or Path(path).name
    try:
        extract = read_extract(Path(path), lambda share, s: report(share * _READING_SHARE, s))
        report(_READING_SHARE, "Joining the roads")
        return build_network(extract, name)
    except InputError as error:
        raise error.inside(name) from None


def build_network(extract: Extract, name: str) -> Network:
    edges = cut_into_edges(extract)
    length, bends, arc_bearing = _measure(edges)
    road_class = classify(extract, edges, length, bends)
    restrictions = place_signs(extract, edges)
    passages, junction_passage, arc_passage = _number_passages(extract, edges)
    extract.skipped["nodes that the extract lacks"] = int((~extract.placed).sum())

    km = np.bincount(road_class, length, len(ROAD_CLASSES)) / 1000
    south_west, north_east = degrees(np.array([edges.points.min(0), edges.points.max(0)]))
    summary = Summary(
        name=name,
        junctions=len(edges.junction_ids),
        kilometres=dict(zip(ROAD_CLASSES, km.round(1).tolist(), strict=True)),
        turn_restrictions=len(extract.signs) - extract.skipped[INCOMPLETE],
        barriers=int(np.count_nonzero(junction_passage)),
        skipped=+extract.skipped,
        bounds=(*south_west, *north_east),
    )
    side_street = np.array([road.side_street for road in extract.roads])
    network = Network(
        summary=summary,
        restrictions=restrictions,
        passages=passages,
        junction_passage=junction_passage,
        arc_passage=arc_passage,
        arc_tail=edges.arc_tail,
        arc_bearing=arc_bearing,
        length=length,
        road_class=road_class,
        side_street=side_street[extract.way_roads[edges.way]],
        stranded=np.zeros(len(length), bool),
        first_point=edges.first_point,
        points=edges.points,
        boxes=_boxes(edges),
    )
    return replace(network, stranded=stranded_edges(network))


def _measure(edges: Edges) -> tuple[NDArray[np.float32], NDArray[np.float64], NDArray[np.uint8]]:
    """Each edge's metres and degrees of bending, and each arc's bearing."""
    first, last = edges.first_point[:-1], edges.first_point[1:] - 1
    step = steps(edges.points, np.roll(edges.points, -1, axis=0))
    step[last] = 0
    turn = step * np.roll(step, 1).conj()
    bends = np.where(turn == 0, 0, np.abs(np.angle(turn, deg=True)))
    setting_out = np.column_stack([step[first], -step[last - 1]]).ravel()
    bearing = np.round(np.angle(setting_out) * 128 / np.pi).astype(np.int64) % 256
    length = np.add.reduceat(np.abs(step), first).astype(np.float32)
    return length, np.add.reduceat(bends, first), bearing.astype(np.uint8)


def _number_passages(
    extract: Extract, edges: Edges
) -> tuple[NDArray[np.void], NDArray[np.int32], NDArray[np.int32]]:
    numbers = {Passage(): 0}

    def number(passage: Passage) -> int:
        return numbers.setdefault(passage, len(numbers))

    of_road = np.array([(number(r.forward), number(r.backward)) for r in extract.roads], np.int32)
    of_junction = np.zeros(len(edges.junction_ids), np.int32)
    barred = np.isin(edges.junction_ids, list(extract.barriers))
    of_junction[barred] = [number(extract.barriers[i]) for i in edges.junction_ids[barred].tolist()]
    of_arc = of_road[extract.way_roads[edges.way]].ravel()
    return np.array([tuple(passage) for passage in numbers], PASSAGE), of_junction, of_arc


def _boxes(edges: Edges) -> NDArray[np.int32]:
    first = edges.first_point[:-1:EDGES_PER_BOX]
    lows, highs = np.minimum.reduceat(edges.points, first), np.maximum.reduceat(edges.points, first)
    return np.hstack([lows, highs])
