"""Fills in a problem's travel from a source for each of its profiles."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial

import numpy as np

from solvers import limits
from solvers.errors import InputError
from solvers.roads.source import FAR_SNAP, FARTHEST_SNAP, Position, Source, Table
from solvers.routing.problem import Location, Problem, Travel

NETWORK_LABEL = "road network"
OSRM_LABEL = "OSRM"
_MOST_NAMED = 8


def network_label(name: str, shortest: bool) -> str:
    return f"{NETWORK_LABEL} ({name}, {'shortest' if shortest else 'fastest'})"


def fill_travel(
    problem: Problem,
    sources: Mapping[str, Source],
    label: str,
    on_progress: Callable[[float], None] | None = None,
) -> Problem:
    """The problem with `travel` in whole metres and seconds, its `label`, and any warnings."""
    limits.check_travel(len(problem.locations), len(set(sources.values())))
    positions = positions_of(problem)
    distinct = sorted(set(positions))
    numbers = {position: number for number, position in enumerate(distinct)}
    rows = np.array([numbers[position] for position in positions], np.intp)
    cells = np.ix_(rows, rows)

    shared = list(dict.fromkeys(sources.values()))
    travel: dict[Source, Travel] = {}
    warnings: list[str] = []

    def report(done: int, share: float) -> None:
        if on_progress:
            on_progress((done + share) / len(shared))

    for done, source in enumerate(shared):
        found = source.table(distinct, partial(report, done))
        table = Table(found.distance[cells].round(), found.duration[cells].round(), found.gap[rows])
        travel[source] = Travel(distance=table.distance, duration=table.duration)
        profiles = [profile for profile, own in sources.items() if own is source]
        warnings += [*found.notes, *_warnings(problem, table, profiles, len(shared) > 1)]
    return problem.model_copy(
        update={
            "travel": {profile: travel[source] for profile, source in sources.items()},
            "travel_source": label,
            "travel_warnings": tuple(dict.fromkeys(warnings)),
        }
    )


def positions_of(problem: Problem) -> list[Position]:
    positions = []
    for number, location in enumerate(problem.locations):
        if location.lat is None or location.lon is None:
            cause = f'"{location.id}" needs lat and lon to be placed on a road'
            raise InputError(f"locations[{number}]", cause)
        positions.append((location.lat, location.lon))
    return positions


def _warnings(
    problem: Problem, table: Table, profiles: Sequence[str], name_profiles: bool
) -> Iterator[str]:
    def some(chosen: Sequence[int], with_gap: bool = False) -> str:
        names = [
            _name(problem.locations[row]) + (f" ({_length(table.gap[row])})" if with_gap else "")
            for row in chosen[:_MOST_NAMED]
        ]
        more = len(chosen) - len(names)
        return ", ".join(names) + (f" and {more} more" if more else "")

    astray = table.gap > FARTHEST_SNAP
    if rows := np.flatnonzero(astray).tolist():
        advice = "Check the position, and that the roads cover it."
        yield f"No road within {_length(FARTHEST_SNAP)} of {some(rows)}. {advice}"
    if rows := np.flatnonzero((table.gap > FAR_SNAP) & ~astray).tolist():
        yield f"Far from the nearest road: {some(rows, with_gap=True)}."
    if rows := [row for row in _cut_off(problem, table, profiles) if not astray[row]]:
        whom = f" for {', '.join(profiles)}" if name_profiles else ""
        yield f"No road{whom} between the depot and {some(rows)}."


def _cut_off(problem: Problem, table: Table, profiles: Sequence[str]) -> list[int]:
    """The locations of orders that no vehicle of these profiles can both reach and leave."""
    row = {location.id: number for number, location in enumerate(problem.locations)}
    trips = {(v.start, v.end) for v in problem.vehicles if v.profile in profiles}
    road = np.isfinite(table.distance)
    served = np.full(len(row), not trips)
    for start, end in trips:
        served |= road[row[start]] & (end is None or road[:, row[end]])
    return sorted({row[o.location] for o in problem.orders if not served[row[o.location]]})


def _name(location: Location) -> str:
    return location.name or location.id


def _length(metres: float) -> str:
    return f"{metres:.0f} m" if metres < 1000 else f"{round(metres / 1000, 1):g} km"
