"""One search from start to end: it keeps the clock, and turns the best order into a schedule.

The methods are imported late, as loading Numba takes a second that evaluating need not pay.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial

from solvers.budget import Budget, Progress
from solvers.lab.bounds import lower_bound
from solvers.lab.evaluate import summarise
from solvers.lab.feasibility import conflict_alone, serial_order
from solvers.lab.options import Method, Options
from solvers.lab.problem import Lab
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
from solvers.lab.timing import earliest_moves, time_order
from solvers.parallel import Pool, open_pool, supervise

OnProgress = Callable[[Progress[Schedule]], None]

WRITING_SHARE = 0.1
"""The most of its time that a search spends on writing out schedules for `on_progress`."""
SECONDS_TO_WRITE_A_MOVE = 4e-5


def rehearsals(method: Method) -> list[str]:
    kernels = {"auto": ["beam", "cassiras"], "beam": ["beam"]}.get(method, ["cassiras"])
    return [f"solvers.lab.methods.rehearsal:{name}" for name in kernels]


class Search:
    def __init__(
        self,
        lab: Lab,
        samples: int,
        freeze: Freeze | None = None,
        past: Sequence[Move] = (),
        start: Sequence[Turn] = (),
    ) -> None:
        """`start` is an order that may still do, and that the search then has to beat."""
        self.lab, self.samples, self.freeze, self.past = lab, samples, freeze, past
        self.start = list(start)
        self._written: tuple[list[Turn], Schedule] | None = None

    def run(
        self,
        options: Options,
        on_progress: OnProgress | None,
        should_stop: Callable[[], bool] | None,
        cluster: str | None,
    ) -> Schedule:
        needed, tell = rehearsals(options.method), on_progress or (lambda _: None)
        with open_pool(needed, options.workers, cluster, tell, should_stop) as pool:
            order, proved = self._race(pool, options, on_progress, should_stop)
        schedule = self._write(order) if order else self._last_resort(proved)
        if proved and not self.freeze:
            return schedule.model_copy(update={"optimal": True})
        return schedule

    def _race(
        self,
        pool: Pool,
        options: Options,
        on_progress: OnProgress | None,
        should_stop: Callable[[], bool] | None,
    ) -> tuple[list[Turn], bool]:
        """The best order, if any, and whether it is proved that there is no better."""
        from solvers.lab.methods.chains import run
        from solvers.lab.methods.race import Race
        from solvers.lab.methods.space import Space
        from solvers.lab.methods.views import Views

        bound = lower_bound(self.lab, self.samples).makespan
        writing = SECONDS_TO_WRITE_A_MOVE * self.samples * self.lab.last_step
        seconds = options.seconds and options.seconds - min(options.seconds / 2, writing)
        budget = Budget(seconds, options.iterations, should_stop)
        known = self._known_schedule()
        if not pool.is_ready:
            return self.start if known else [], False

        def worth_writing() -> list[Turn] | None:
            return (
                race.order if on_progress and race.order and budget.seconds_left > writing else None
            )

        def tell(order: list[Turn] | None) -> None:
            if on_progress:
                on_progress(budget.progress(self._write(order) if order else None))

        views = Views(Space(self.lab, self.samples, self.freeze, self.past))
        with pool.sharing(views, budget) as workers:
            race = Race(workers, budget, options.seed, bound)
            if known:
                race.offer(known.makespan, lambda: self.start)
            supervise(partial(run, race, options), budget, worth_writing, tell, WRITING_SHARE)
        return race.order, race.proved

    def _known_schedule(self) -> Schedule | None:
        if len(self.start) == self.samples * self.lab.last_step:
            with suppress(ImpossibleError):
                return self._write(self.start)
        return None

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
            with suppress(ImpossibleError):
                return time_order(self.lab, order)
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
