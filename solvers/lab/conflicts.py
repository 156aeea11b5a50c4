"""A positive cycle of the constraint graph, in words."""

from collections.abc import Sequence

from solvers.lab.schedule import Turn, Violation
from solvers.wording import counted, elapsed, listing

Reason = tuple[str, Turn] | tuple[str, Turn, int]
"""The rule behind an arc, the move that it is about, and for a lag the step that it runs from."""

MOST_NAMED = 4


def describe_cycle(arcs: Sequence[tuple[int, Reason]]) -> Violation:
    limits = [(-length, why) for length, why in arcs if why[0] in ("max", "lag", "input")]
    excess = sum(length for length, _ in arcs)
    said = _listed([_limit(seconds, why) for seconds, why in limits], "limits")
    demands = [text for length, why in arcs if (text := _demand(length, why))]
    if (moves := sum(why[0] == "carry" for _, why in arcs)) > 0:
        demands.append(f"{counted(moves, 'move')} of the robot")
    causes = _listed(demands, "stays") or "the robot's travel"
    if any(why[0] == "past" for _, why in arcs):
        said = f"{said}, and the past cannot change" if said else "the past cannot change"
    message = f"{said[0].upper()}{said[1:]}. That is {excess} s too little for {causes}."
    return Violation(
        message=message,
        moves=tuple(dict.fromkeys((why[1].sample, why[1].step) for _, why in arcs)),
        stays=tuple((why[1].sample, why[1].step) for _, why in limits),
    )


def _limit(seconds: int, why: Reason) -> str:
    sample, step, station, _ = why[1]
    if len(why) == 3:
        return f"sample {sample} must start step {step} within {seconds} s of ending step {why[2]}"
    if why[0] == "input":
        return f"sample {sample} must leave the input within {seconds} s"
    return f"sample {sample} may spend at most {seconds} s at {station} (step {step})"


def _demand(seconds: int, why: Reason) -> str:
    sample, step, station, _ = why[1]
    if why[0] == "min" and seconds:
        return f"sample {sample}'s {seconds} s at {station} (step {step})"
    if why[0] == "hold":
        return f"the hold on sample {sample}'s move to step {step} until {elapsed(seconds)}"
    if why[0] == "resume":
        return f"the robot's pause until {elapsed(seconds)}"
    return ""


def _listed(items: list[str], noun: str) -> str:
    """A long list loses its middle, since the last item closes the cycle."""
    if len(items) > MOST_NAMED + 1:
        items = [*items[: MOST_NAMED - 1], f"{len(items) - MOST_NAMED} more {noun}", items[-1]]
    return listing(items, len(items))
