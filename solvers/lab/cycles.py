"""What to repeat when samples keep coming (thesis 7.3.1)."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress

from pydantic import Field

from solvers.documents import Document
from solvers.lab.problem import Lab
from solvers.lab.schedule import ImpossibleError, Move, Schedule, Turn
from solvers.lab.timing import earliest_moves

LARGEST_BATCH = 50
MOST_TRIED = 12
ROUNDS = 4


class Batch(Document):
    """The first samples of a schedule, run to the end and then all over again."""

    samples: int
    per_sample: float


class Cycle(Document):
    """A stretch of a schedule that can be repeated for ever, with the lab never empty."""

    samples: int
    period: int = Field(description="Seconds for each round, once the rounds have settled.")
    per_sample: float
    start: int = Field(description="The first pick of the stretch in this schedule.")
    end: int = Field(description="Its last drop.")


def best_batch(lab: Lab, schedule: Schedule, largest: int = LARGEST_BATCH) -> Batch | None:
    """The number of samples, up to `largest`, that is quickest to repeat in this order."""
    order = _by_start(schedule.order)
    batches = []
    for samples in range(min(largest, schedule.samples), 0, -1):
        order = [turn for turn in order if turn.sample <= samples]
        # Without the triangle inequality, an order can fail for the lack of a sample.
        with suppress(ImpossibleError):
            last = earliest_moves(lab, order)[-1]
            seconds = (last.drop + lab.fetch_time(last.station, lab.input)) / samples
            batches.append(Batch(samples=samples, per_sample=round(seconds, 3)))
    return min(batches, key=lambda batch: (batch.per_sample, batch.samples), default=None)


def steady_cycle(lab: Lab, schedule: Schedule) -> Cycle | None:
    """The quickest stretch found that brings the lab back to the very state that it began in."""
    moves = schedule.moves
    cycles = [_cycle(lab, moves, start, end) for start, end in _returns(lab, moves, timed=True)]
    stretches = {
        (moves[end].drop - moves[start].drop, end - start): (start, end)
        for start, end in _returns(lab, moves[: 2 * LARGEST_BATCH * lab.last_step], timed=False)
    }
    for key in sorted(stretches, key=lambda key: key[0] / key[1])[:MOST_TRIED]:
        start, end = stretches[key]
        with suppress(ImpossibleError):
            rounds = earliest_moves(lab, _repeated(lab, schedule.order, start, end))
            cycles += (
                _cycle(lab, rounds, first, last).model_copy(
                    update={"start": moves[start + 1].pick, "end": moves[end].drop}
                )
                for first, last in _returns(lab, rounds, timed=True)
                if first >= start and last - first == end - start
            )
    return min(cycles, key=lambda cycle: (cycle.per_sample, cycle.samples), default=None)


def _cycle(lab: Lab, moves: Sequence[Move], start: int, end: int) -> Cycle:
    samples, period = (end - start) // lab.last_step, moves[end].drop - moves[start].drop
    return Cycle(
        samples=samples,
        period=period,
        per_sample=round(period / samples, 3),
        start=moves[start + 1].pick,
        end=moves[end].drop,
    )


def _returns(lab: Lab, moves: Sequence[Move], timed: bool) -> Iterator[tuple[int, int]]:
    """Pairs of moves after which the samples in progress have come the same way.

    If `timed`, they have also done so at the same times, counted back from the move.
    """
    in_progress: dict[int, list[Move]] = {}
    seen: defaultdict[Hashable, list[int]] = defaultdict(list)
    for index, move in enumerate(moves):
        in_progress.setdefault(move.sample, []).append(move)
        if move.step == lab.last_step:
            del in_progress[move.sample]
        if move.step != 1:
            continue
        state = tuple(
            (m.step, m.station, timed and (m.pick - move.drop, m.drop - move.drop))
            for path in in_progress.values()
            for m in path
        )
        yield from ((earlier, index) for earlier in seen[state][-1 if timed else 0 :])
        seen[state].append(index)


def _repeated(lab: Lab, order: list[Turn], start: int, end: int) -> list[Turn]:
    """The order up to `end`, then the stretch again, with each sample in its predecessor's role."""
    order = _by_start(order)
    stretch = order[start + 1 : end + 1]
    before, after = (_in_progress(order[: index + 1], lab.last_step) for index in (start, end))
    new = [turn.sample for turn in stretch if turn.step == 1]
    roles = {sample: sample for sample in (*before, *new)}
    result = order[: end + 1]
    for number in range(1, ROUNDS + 1):
        roles = {old: roles[now] for old, now in zip(before, after, strict=True)}
        roles |= {sample: sample + number * len(new) for sample in new}
        result += (turn._replace(sample=roles[turn.sample]) for turn in stretch)
    return result


def _in_progress(order: list[Turn], last_step: int) -> list[int]:
    steps = {turn.sample: turn.step for turn in order}
    return [sample for sample, step in steps.items() if step < last_step]


def _by_start(order: list[Turn]) -> list[Turn]:
    """Without holds, and with the samples numbered as they start."""
    numbers: dict[int, int] = {}
    return [Turn(numbers.setdefault(t.sample, len(numbers) + 1), t.step, t.station) for t in order]
