"""Proofs, without a search, that a batch has no schedule."""

from itertools import islice

from solvers.lab.problem import Lab
from solvers.lab.protocol import Protocol, Stage
from solvers.lab.schedule import ImpossibleError, Turn, Violation
from solvers.lab.timing import earliest_moves

MOST_WAYS = 200


def refute(lab: Lab, samples: int) -> None:
    """Raise `ImpossibleError` if the rules plainly contradict each other."""
    protocol = Protocol(lab)
    for message in (_lags(protocol), _output(lab, samples), _input(protocol, samples)):
        if message:
            raise ImpossibleError(Violation(message=message))
    if samples == 1 and (conflict := conflict_alone(lab)):
        raise ImpossibleError(conflict)


def conflict_alone(lab: Lab) -> Violation | None:
    """Why even one sample cannot go through the lab, if so.

    For more samples this is no proof: where the times break the triangle inequality, another
    sample's move can be a short cut.
    """
    ways = _ways(lab)
    conflicts = []
    for way in ways:
        try:
            earliest_moves(lab, _turns(1, way))
        except ImpossibleError as error:
            conflicts.append(error.conflict)
        else:
            return None
    return conflicts[0] if len(ways) <= MOST_WAYS else None


def serial_order(lab: Lab, samples: int) -> list[Turn]:
    """One sample after another, each by the first stations that will do."""
    way = _ways(lab)[0]
    return [turn for sample in range(1, samples + 1) for turn in _turns(sample, way)]


def _ways(lab: Lab) -> list[list[Stage]]:
    protocol = Protocol(lab)
    ways = [[protocol.start]]
    for _ in range(lab.last_step):
        longer = ([*way, after] for way in ways for after in protocol.successors[way[-1]])
        ways = list(islice(longer, MOST_WAYS + 1))
    return ways


def _turns(sample: int, way: list[Stage]) -> list[Turn]:
    return [Turn(sample, stage.step, stage.station) for stage in way[1:]]


def _lags(protocol: Protocol) -> str:
    for lag in protocol.lab.lags:
        times = protocol.time_to(lag.target)
        least = min(times[s] - protocol.least_stay(s) for s in protocol.at(lag.source))
        if least > lag.max:
            return (
                f"Step {lag.target} must start within {lag.max} s of the end of step {lag.source}, "
                f"but the moves and stays in between take {least:.0f} s."
            )
    return ""


def _output(lab: Lab, samples: int) -> str:
    racks = [lab.station(name) for name in lab.steps[-1].stations]
    # The robot cannot leave a blocking rack, so only the last sample can go to one.
    room = sum(rack.capacity or samples for rack in racks if not rack.blocking)
    room += any(rack.blocking for rack in racks)
    if room >= samples:
        return ""
    names = " and ".join(rack.name for rack in racks)
    return f"The last step, at {names}, can take only {room} of the {samples} samples."


def _input(protocol: Protocol, samples: int) -> str:
    """The last sample to leave the input has waited for the robot and for room in the lab."""
    lab, start = protocol.lab, protocol.start
    if (wait := lab.steps[0].max) is None:
        return ""
    least = (samples - 1) * protocol.work_to(1)[start]
    cause = "the robot takes the others in"
    for step in range(1, lab.last_step):
        used = {name for k in range(1, step + 1) for name in lab.steps[k].stations}
        room = sum(lab.station(name).capacity or samples for name in used)
        ahead = (samples - 1 - room) * protocol.work_to(step + 1)[start]
        if samples - 1 > room:
            ahead = max(ahead, (samples - 1) // (room + 1) * protocol.time_to(step + 1)[start])
        if ahead > least:
            least, cause = ahead, f"the stations up to step {step} make room"
    if least <= wait:
        return ""
    return (
        f"Samples may wait at most {wait} s at {lab.input}, but the last of {samples} "
        f"waits at least {least:.0f} s while {cause}."
    )
