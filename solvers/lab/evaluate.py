"""The one judge of schedules, in plain Python: which rules they break, and their figures."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from solvers.lab.bounds import lower_bound
from solvers.lab.problem import Lab
from solvers.lab.protocol import Stage
from solvers.lab.schedule import Freeze, Move, RobotTime, Schedule, Turn, Violation

PER_SAMPLE_TOLERANCE = 0.051  # Other programs round to one decimal.


def check(lab: Lab, schedule: Schedule) -> list[Violation]:
    """Every rule that the schedule breaks."""
    order, moves = schedule.order, schedule.moves
    if faults := list(process_faults(lab, order, schedule.samples)):
        return faults
    return [
        *place_faults(lab, order),
        *_robot_faults(lab, moves),
        *(fault for path in paths(moves).values() for fault in _chemistry_faults(lab, path)),
        *_figure_faults(lab, schedule),
    ]


def summarise(lab: Lab, moves: Sequence[Move], freeze: Freeze | None = None) -> Schedule:
    """The schedule document of moves that take every sample through the lab."""
    samples, makespan = len(moves) // lab.last_step, moves[-1].drop
    bound = lower_bound(lab, samples)
    return Schedule(
        samples=samples,
        makespan=makespan,
        per_sample=round(_per_sample(lab, moves, samples), 3),
        lower_bound=bound,
        gap=round(makespan / bound.makespan - 1, 6) if bound.makespan else None,
        optimal=makespan == bound.makespan,
        robot=_robot_time(lab, moves),
        freeze=freeze,
        moves=tuple(moves),
    )


def paths(moves: Sequence[Move]) -> dict[int, list[Move]]:
    """Each sample's moves, in order."""
    by_sample: dict[int, list[Move]] = {}
    for move in moves:
        by_sample.setdefault(move.sample, []).append(move)
    return by_sample


def with_sources(lab: Lab, moves: Sequence[Move]) -> Iterator[tuple[str, Move]]:
    """Each move, with the station that it picks from."""
    where: dict[int, str] = {}
    for move in moves:
        yield where.get(move.sample, lab.input), move
        where[move.sample] = move.station


def process_faults(lab: Lab, order: Sequence[Turn], samples: int) -> Iterator[Violation]:
    """Each sample goes through each step once, in turn, at a station that can do it."""
    reached: Counter[int] = Counter()
    for turn in order:
        sample, step, station, _ = turn
        if not (1 <= sample <= samples and 1 <= step <= lab.last_step):
            yield _fault(f"There is no step {step} of a sample {sample} to move to.", turn)
            continue
        if step != reached[sample] + 1:
            due = reached[sample] + 1
            message = f"Sample {sample} cannot go to step {step} when step {due} is its next."
            yield Violation(message=message, moves=((sample, step), (sample, due)))
        if station not in lab.steps[step].stations:
            yield _fault(f"Step {step} of sample {sample} cannot be done at {station}.", turn)
        reached[sample] = step
    for sample in range(1, samples + 1):
        if reached[sample] < lab.last_step:
            yield Violation(message=f"Sample {sample} stops at step {reached[sample]}.")


def place_faults(lab: Lab, order: Sequence[Turn]) -> Iterator[Violation]:
    """The rules that need no times: blocking, reserved places and capacities."""
    for before, turn in pairwise(order):
        if before.sample != turn.sample and lab.station(before.station).blocking:
            message = (
                f"The robot must stay with sample {before.sample} at {before.station}, "
                f"so it cannot move sample {turn.sample} next."
            )
            yield _fault(message, before, turn)
    stages: dict[int, Stage] = {}
    holders: dict[str, dict[int, Turn]] = {name: {} for name in lab.index}
    for turn in order:
        old = stages.get(turn.sample) or Stage(0, lab.input)
        new = old.then(lab, turn.station)
        if new is None:
            yield _fault(f"Sample {turn.sample} does not return to its reserved place.", turn)
        stages[turn.sample] = new = new or Stage(turn.step, turn.station)
        for name in old.places - new.places:
            del holders[name][turn.sample]
        holders[turn.station][turn.sample] = turn
        capacity = lab.station(turn.station).capacity
        if capacity is not None and len(holders[turn.station]) > capacity:
            places = "its one place is" if capacity == 1 else f"all its {capacity} places are"
            message = f"{turn.station} has no room for sample {turn.sample}: {places} taken."
            yield _fault(message, *holders[turn.station].values())


def _robot_faults(lab: Lab, moves: Sequence[Move]) -> Iterator[Violation]:
    before = None
    for source, move in with_sources(lab, moves):
        ready = before.drop + lab.fetch_time(before.station, source) if before else 0
        if move.pick < ready:
            yield _at(move, f"is picked at {move.pick} s, but the robot needs until {ready} s")
        if move.drop - move.pick < (carry := lab.carry_time(source, move.station)):
            yield _at(move, f"is carried in {move.drop - move.pick} s, but that takes {carry} s")
        before = move


def _chemistry_faults(lab: Lab, path: list[Move]) -> Iterator[Violation]:
    begins, ends = {lab.last_step: path[-1].drop}, {0: path[0].pick}
    if (wait := lab.steps[0].max) is not None and path[0].pick > wait:
        yield _at(path[0], f"waits {path[0].pick} s at the input, and {wait} s is the most")
    for move, onward in pairwise(path):
        if move.begin is None or move.end is None:
            yield _at(move, "has no active period")
            return
        begins[move.step], ends[move.step] = move.begin, move.end
        slack = (move.begin - move.drop, onward.pick - move.end)
        if min(slack) < 0 or (any(slack) and not lab.can_wait(move.step, move.station)):
            yield _at(move, "has an active period that does not fit its stay")
        step, active = lab.steps[move.step], move.end - move.begin
        if active < step.min:
            yield _at(move, f"lasts {active} s, and {step.min} s is the least")
        if step.max is not None and active > step.max:
            yield _at(move, f"lasts {active} s, and {step.max} s is the most")
    for lag in lab.lags:
        if (gap := begins[lag.target] - ends[lag.source]) > lag.max:
            cause = f"starts {gap} s after step {lag.source} ends, and {lag.max} s is the most"
            yield _at(path[lag.target - 1], cause)


def _figure_faults(lab: Lab, schedule: Schedule) -> Iterator[Violation]:
    if schedule.makespan != (makespan := schedule.moves[-1].drop):
        yield Violation(message=f"The makespan is {makespan} s, not {schedule.makespan} s.")
    actual = _per_sample(lab, schedule.moves, schedule.samples)
    if abs(schedule.per_sample - actual) > PER_SAMPLE_TOLERANCE:
        yield Violation(message=f"per_sample is {actual:.1f} s, not {schedule.per_sample} s.")


def _per_sample(lab: Lab, moves: Sequence[Move], samples: int) -> float:
    return (moves[-1].drop + lab.fetch_time(moves[-1].station, lab.input)) / samples


def _robot_time(lab: Lab, moves: Sequence[Move]) -> RobotTime:
    makespan = moves[-1].drop or 1
    carrying = sum(move.drop - move.pick for move in moves)
    fetching = blocked = 0
    for (_, before), (source, move) in pairwise(with_sources(lab, moves)):
        if lab.station(before.station).blocking:
            blocked += move.pick - before.drop
        else:
            fetching += lab.fetch_time(before.station, source)
    return RobotTime(
        carrying=round(carrying / makespan, 6),
        fetching=round(fetching / makespan, 6),
        blocked=round(blocked / makespan, 6),
        idle=round((makespan - carrying - fetching - blocked) / makespan, 6),
    )


def _fault(message: str, *turns: Turn) -> Violation:
    return Violation(message=message, moves=tuple((turn.sample, turn.step) for turn in turns))


def _at(move: Move, cause: str) -> Violation:
    return _fault(f"Sample {move.sample}, step {move.step} ({move.station}) {cause}.", move.turn)
