"""Runs a search on every core, and turns its best order into a schedule."""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait

from solvers.budget import Budget, Progress, available_cores
from solvers.errors import InputError
from solvers.lab.bounds import lower_bound
from solvers.lab.evaluate import summarise
from solvers.lab.feasibility import conflict_alone, refute, serial_order
from solvers.lab.options import Options
from solvers.lab.problem import MAX_SAMPLES, Lab
from solvers.lab.schedule import (
    Freeze,
    ImpossibleError,
    Move,
    NoScheduleError,
    NotFoundError,
    Schedule,
    Turn,
    Violation,
)
from solvers.lab.timing import earliest_moves, past_moves, time_order

OnProgress = Callable[[Progress[Schedule]], None]

NEWS_SECONDS = 0.1
WRITING_SHARE = 0.1
"""The most of its time that a search spends on writing out schedules for `on_progress`."""
SECONDS_TO_WRITE_A_MOVE = 4e-5

_DEFAULTS = Options()


def solve(
    lab: Lab,
    samples: int,
    options: Options = _DEFAULTS,
    *,
    on_progress: OnProgress | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Schedule:
    """The best schedule found. Raises `ImpossibleError` on proof, else `NotFoundError`."""
    _check_samples(samples)
    refute(lab, samples)
    return _Search(lab, samples, options, on_progress).run(should_stop)


def replan(
    lab: Lab,
    schedule: Schedule,
    at: int,
    options: Options = _DEFAULTS,
    *,
    delay: int = 0,
    added: int = 0,
    on_progress: OnProgress | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Schedule:
    """Keep all that began before `at`, pause the robot for `delay`, and search the rest again."""
    if options.method not in ("auto", "beam"):
        raise InputError("method", f"{options.method} cannot keep a past; use auto or beam")
    if added < 0:
        raise InputError("added", "cannot be negative")
    _check_samples(samples := schedule.samples + added)
    refute(lab, samples)
    freeze = _freeze(schedule, at, delay)
    search = _Search(lab, samples, options, on_progress, freeze, past_moves(schedule, at))
    search.start = [turn._replace(not_before=None) for turn in schedule.order]
    return search.run(should_stop)


def warm_up() -> None:
    """Compile the kernels, or load them from the cache."""
    from solvers.lab.methods.dispatch import compile_kernels

    compile_kernels("auto", lambda: None)


def _check_samples(samples: int) -> None:
    if not 1 <= samples <= MAX_SAMPLES:
        raise InputError("samples", f"must be from 1 to {MAX_SAMPLES}, not {samples}")


def _freeze(schedule: Schedule, at: int, delay: int) -> Freeze | None:
    earlier = schedule.freeze or Freeze(until=0, resume=0)
    if at < earlier.until:
        raise InputError("at", f"the past is already frozen up to {earlier.until} s")
    if delay < 0:
        raise InputError("delay", "cannot be negative")
    resume = max(at + delay, earlier.resume)
    return Freeze(until=at, resume=resume) if resume else None


class _Search:
    def __init__(
        self,
        lab: Lab,
        samples: int,
        options: Options,
        on_progress: OnProgress | None,
        freeze: Freeze | None = None,
        past: Sequence[Move] = (),
    ) -> None:
        self.lab, self.samples, self.options = lab, samples, options
        self.on_progress, self.freeze, self.past = on_progress, freeze, past
        self.start: list[Turn] = []
        """An order that may still do, and that the search then has to beat."""
        self._written: tuple[list[Turn], Schedule] | None = None
        self._next_writing = 0.0

    def run(self, should_stop: Callable[[], bool] | None) -> Schedule:
        # Numba loads with the first search, not with the package.
        from solvers.lab.methods.dispatch import compile_kernels, tasks
        from solvers.lab.methods.race import Race

        lab, options = self.lab, self.options
        compile_kernels(options.method, lambda: self._tell(Progress("compiling")))
        bound = lower_bound(lab, self.samples).makespan
        budget = Budget(options.seconds, options.iterations, should_stop)
        race = Race(budget, options.workers or available_cores(), options.seed, bound)
        writing = SECONDS_TO_WRITE_A_MOVE * self.samples * lab.last_step
        race.reserve = min(writing, budget.seconds / 2)
        if first := self._known_schedule():
            race.offer(first.makespan, lambda: first.order)
        with ThreadPoolExecutor(race.workers) as pool:
            work = tasks(lab, self.samples, self.freeze, self.past, options, race)
            futures = [pool.submit(task) for task in work]
            try:
                while (waited := wait(futures, NEWS_SECONDS, FIRST_EXCEPTION)).not_done:
                    for future in waited.done:
                        future.result()
                    self._report(budget, race.best[1], race.seconds_left > 2 * race.reserve)
            finally:
                race.abandoned = True
        for future in futures:
            future.result()
        schedule = self._write(race.best[1]) if race.best[1] else self._last_resort(race.proved)
        if race.proved and not self.freeze:
            return schedule.model_copy(update={"optimal": True})
        return schedule

    def _known_schedule(self) -> Schedule | None:
        if len(self.start) < self.samples * self.lab.last_step:
            return None
        try:
            return self._write(self.start)
        except ImpossibleError:
            return None

    def _report(self, budget: Budget, order: list[Turn], has_time: bool) -> None:
        best, now = None, time.monotonic()
        is_new = order and not (self._written and self._written[0] is order)
        if self.on_progress and is_new and has_time and now >= self._next_writing:
            best = self._write(order)
            self._next_writing = now + (time.monotonic() - now) / WRITING_SHARE
        self._tell(Progress("searching", budget.fraction, budget.elapsed, budget.iterations, best))

    def _tell(self, news: Progress[Schedule]) -> None:
        if self.on_progress:
            self.on_progress(news)

    def _write(self, order: list[Turn]) -> Schedule:
        if not (self._written and self._written[0] is order):
            moves = earliest_moves(self.lab, order, self.freeze, self.past)
            # The gaps that algorithm A2 leaves come as holds, but they are nobody's wish.
            moves = [
                m.model_copy(update={"not_before": None}) if m.not_before is not None else m
                for m in moves
            ]
            self._written = order, summarise(self.lab, moves, self.freeze)
        return self._written[1]

    def _last_resort(self, proved: bool) -> Schedule:
        """A search that was cut short can still offer one sample at a time."""
        if not proved and not self.freeze and (order := serial_order(self.lab, self.samples)):
            try:
                return time_order(self.lab, order)
            except ImpossibleError:
                pass
        raise self._failure(proved)

    def _failure(self, proved: bool) -> NoScheduleError:
        cause = conflict_alone(self.lab)
        if not cause and (order := self.start or serial_order(self.lab, self.samples)):
            try:
                earliest_moves(self.lab, order, self.freeze, self.past)
            except ImpossibleError as error:
                way = "In the present order" if self.start else "With one sample at a time"
                reason = f"{way}, {error.conflict.message[0].lower()}{error.conflict.message[1:]}"
                cause = error.conflict.model_copy(update={"message": reason})
        cause = cause or Violation(message="")
        if proved:
            message = f"No order of moves keeps every limit. {cause.message}".strip()
            return ImpossibleError(cause.model_copy(update={"message": message}))
        return NotFoundError(
            f"No schedule was found in time; one may exist. {cause.message}".strip()
        )
