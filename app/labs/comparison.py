"""How one lab differs from another, in words."""

from collections.abc import Iterator

from app.labs.schemas import Difference
from solvers.lab import Lab

ABSENT = "none"
STARTS = {"implicit": "on arrival", "explicit": "when told"}


def differences(before: Lab, after: Lab) -> list[Difference]:
    old, new = dict(_facts(before)), dict(_facts(after))
    for subject, (one, other) in _travel(before, after).items():
        old[subject], new[subject] = one, other
    return [
        Difference(subject=subject, before=old.get(subject, ABSENT), after=new.get(subject, ABSENT))
        for subject in old | new
        if old.get(subject) != new.get(subject)
    ]


def _facts(lab: Lab) -> Iterator[tuple[str, str]]:
    for station in lab.stations:
        yield f"{station.name}: capacity", str(station.capacity or "no limit")
        yield f"{station.name}: starts", STARTS[station.activation]
        yield f"{station.name}: robot stays", "yes" if station.blocking else "no"
    for number, step in enumerate(lab.steps):
        yield f"Step {number}: stations", " or ".join(step.stations)
        yield f"Step {number}: least time", f"{step.min:,} s"
        yield f"Step {number}: greatest time", "no limit" if step.max is None else f"{step.max:,} s"
        if step.reserve_until is not None:
            yield f"Step {number}: keeps its place", f"until step {step.reserve_until}"
    for lag in sorted(lab.lags, key=lambda lag: -lag.max):
        yield f"Time limit from step {lag.source} to {lag.target}", f"{lag.max:,} s"


def _travel(before: Lab, after: Lab) -> dict[str, tuple[str, str]]:
    """Between the stations that both have."""
    shared = [name for name in before.index if name in after.index]
    return {
        f"{verb} from {a} to {b}": (f"{time(before, a, b):,} s", f"{time(after, a, b):,} s")
        for verb, time in (("Fetch", Lab.fetch_time), ("Carry", Lab.carry_time))
        for a in shared
        for b in shared
    }
