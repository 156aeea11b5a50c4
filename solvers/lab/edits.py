"""Changes by hand. Each gives a schedule that is timed afresh, or says why there is none."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Literal

from pydantic import Field

from solvers.documents import Document
from solvers.errors import InputError
from solvers.lab.evaluate import paths, summarise
from solvers.lab.problem import Lab
from solvers.lab.schedule import ImpossibleError, Move, Schedule, Turn, Violation
from solvers.lab.timing import earliest_moves, past_moves, time_order


class MoveEdit(Document):
    """Put a move elsewhere in the robot's order, with the blocking stays that it is tied to."""

    kind: Literal["move"]
    sample: int
    step: int
    position: int = Field(ge=0, description="Its index in `moves` afterwards.")


class HoldEdit(Document):
    kind: Literal["hold"]
    sample: int
    step: int
    until: int | None = Field(ge=0, le=10**12, description="The earliest pick. Null: no hold.")


class AddSampleEdit(Document):
    kind: Literal["add_sample"]


class RemoveSampleEdit(Document):
    """The samples after it are numbered down by one."""

    kind: Literal["remove_sample"]
    sample: int


Edit = MoveEdit | HoldEdit | AddSampleEdit | RemoveSampleEdit

DISTANCES = 8
"""A new sample is tried at so many distances behind the last, up to the whole way."""


def apply_edit(lab: Lab, schedule: Schedule, edit: Edit) -> Schedule:
    """Raises `ImpossibleError` with the conflict if the rules forbid the change."""
    order = schedule.order
    match edit:
        case MoveEdit():
            order = _moved(lab, order, _index(order, edit.sample, edit.step), edit.position)
        case HoldEdit():
            index = _index(order, edit.sample, edit.step)
            order[index] = order[index]._replace(not_before=edit.until)
        case AddSampleEdit():
            return _with_another_sample(lab, schedule)
        case RemoveSampleEdit():
            _index(order, edit.sample, 1)
            if schedule.samples == 1:
                raise InputError("sample", "a schedule needs at least one sample")
            return _without_sample(lab, schedule, edit.sample)
    return _retimed(lab, schedule, order)


def _retimed(lab: Lab, schedule: Schedule, order: list[Turn]) -> Schedule:
    past = past_moves(schedule, schedule.freeze.until) if schedule.freeze else []
    for move, turn in zip(past, order, strict=False):
        if move.turn != turn:
            raise _has_happened(move.sample, move.step)
    return time_order(lab, order, freeze=schedule.freeze, past=past)


def _has_happened(sample: int, step: int) -> ImpossibleError:
    message = f"The move of sample {sample} to step {step} has happened, and cannot change."
    return ImpossibleError(Violation(message=message, moves=((sample, step),)))


def _index(order: list[Turn], sample: int, step: int) -> int:
    for index, turn in enumerate(order):
        if (turn.sample, turn.step) == (sample, step):
            return index
    raise InputError("sample", f"there is no move of a sample {sample} to a step {step}")


def _moved(lab: Lab, order: list[Turn], index: int, position: int) -> list[Turn]:
    if position >= len(order):
        raise InputError("position", f"must be less than {len(order)}, the number of moves")

    def is_tied_to_next(turns: list[Turn], at: int) -> bool:
        return 0 <= at < len(turns) - 1 and lab.station(turns[at].station).blocking

    first = last = index
    while is_tied_to_next(order, first - 1):
        first -= 1
    while is_tied_to_next(order, last):
        last += 1
    rest = order[:first] + order[last + 1 :]
    place = min(max(0, position - (index - first)), len(rest))
    if position > index and place == first:
        place = min(place + 1, len(rest))
    # Nothing fits inside another sample's blocking stay, so go on to its far side.
    while place != first and is_tied_to_next(rest, place - 1):
        place += 1 if place > first else -1
    return rest[:place] + order[first : last + 1] + rest[place:]


def _without_sample(lab: Lab, schedule: Schedule, sample: int) -> Schedule:
    if schedule.freeze and paths(schedule.moves)[sample][0].pick < schedule.freeze.until:
        raise _has_happened(sample, 1)
    # Timed under the old numbers, so that a conflict names the samples that the user sees.
    order = [turn for turn in schedule.order if turn.sample != sample]
    past = past_moves(schedule, schedule.freeze.until) if schedule.freeze else []
    moves = [
        move.model_copy(update={"sample": move.sample - 1}) if move.sample > sample else move
        for move in earliest_moves(lab, order, schedule.freeze, past)
    ]
    return summarise(lab, moves, schedule.freeze)


def _with_another_sample(lab: Lab, schedule: Schedule) -> Schedule:
    """The new sample goes the way of the last, and starts as far before the end as it can."""
    lab.check_batch(schedule.samples + 1)
    order, last = schedule.order, paths(schedule.moves)[schedule.moves[-1].sample]
    new = [Turn(schedule.samples + 1, move.step, move.station) for move in last]
    place = schedule.moves.index(last[0])
    for ending in _endings(lab, schedule.moves[place:], last, new):
        with suppress(ImpossibleError):
            # Most endings fail by themselves, which is quick to see.
            earliest_moves(lab, _from_the_start(order[:place], ending))
            return _retimed(lab, schedule, order[:place] + ending)
    return _retimed(lab, schedule, order + new)


def _from_the_start(before: list[Turn], ending: list[Turn]) -> list[Turn]:
    """An ending, with the earlier moves of the samples in it."""
    samples = {turn.sample for turn in ending}
    return [turn for turn in before if turn.sample in samples] + ending


def _endings(
    lab: Lab, ending: Sequence[Move], last: list[Move], new: list[Turn]
) -> Iterator[list[Turn]]:
    """Those in which the new sample follows the last one at a growing distance."""
    length = last[-1].drop - last[0].pick
    for part in range(1, DISTANCES):
        shift = length * part // DISTANCES
        timed = sorted(
            [
                *_trips(lab, [(move.pick, move.turn) for move in ending]),
                *_trips(
                    lab, [(move.pick + shift, turn) for move, turn in zip(last, new, strict=True)]
                ),
            ],
            key=lambda trip: trip[0],
        )
        yield [turn for _, trip in timed for turn in trip]


def _trips(lab: Lab, picks: list[tuple[int, Turn]]) -> list[tuple[int, list[Turn]]]:
    """Moves that blocking stays tie together, each group with its first pick."""
    trips: list[tuple[int, list[Turn]]] = []
    for pick, turn in picks:
        if not trips or not lab.station(trips[-1][1][-1].station).blocking:
            trips.append((pick, []))
        trips[-1][1].append(turn)
    return trips
