"""Travel tables for a problem: its own, or an estimate from the coordinates."""

from collections.abc import Sequence

import numpy as np

from solvers.routing.problem import Location, Problem, Travel

EARTH_RADIUS = 6_371_000
PLANE = "plane"
"""The `travel_source` of benchmark files, whose times and distances have no unit."""


def estimate_travel(
    locations: Sequence[Location], detour: float = 1.3, speed_kmh: float = 50
) -> Travel:
    """Great-circle distances stretched by `detour`, driven at one speed."""
    lat = np.radians([location.lat or 0 for location in locations])
    lon = np.radians([location.lon or 0 for location in locations])
    points = np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
    distance = np.empty((len(points), len(points)))
    for row, point in zip(distance, points, strict=True):  # by row, to keep temporaries small
        offsets = points - point
        chords = np.sqrt(np.einsum("ij,ij->i", offsets, offsets))
        row[:] = np.rint(2 * EARTH_RADIUS * detour * np.arcsin(np.minimum(chords / 2, 1)))
    return Travel(distance=distance, duration=np.rint(distance * (3.6 / speed_kmh)))


def with_travel(problem: Problem) -> Problem:
    """The problem with a table for every profile, and the name of their source."""
    if problem.travel is not None:
        return problem.model_copy(update={"travel_source": problem.travel_source or "given"})
    profiles = {vehicle.profile for vehicle in problem.vehicles}
    travel = dict.fromkeys(profiles, estimate_travel(problem.locations))
    return problem.model_copy(update={"travel": travel, "travel_source": "estimate"})
