"""The entries to all methods: a new schedule, or the rest of one that is under way."""

from collections.abc import Callable

from solvers.errors import InputError
from solvers.lab.feasibility import refute
from solvers.lab.options import Options
from solvers.lab.problem import Lab
from solvers.lab.schedule import Freeze, Schedule
from solvers.lab.search import OnProgress, Search, rehearsals
from solvers.lab.timing import past_moves
from solvers.parallel import compile_kernels
from solvers.wording import elapsed


def solve(
    lab: Lab,
    samples: int,
    options: Options | None = None,
    *,
    on_progress: OnProgress | None = None,
    should_stop: Callable[[], bool] | None = None,
    cluster: str | None = None,
) -> Schedule:
    """The best schedule found. Raises `ImpossibleError` on proof, else `NotFoundError`.

    `cluster` is the address of a Dask scheduler, whose workers then search in place of this
    machine's cores.
    """
    lab.check_batch(samples)
    refute(lab, samples)
    return Search(lab, samples).run(options or Options(), on_progress, should_stop, cluster)


def replan(
    lab: Lab,
    schedule: Schedule,
    at: int,
    options: Options | None = None,
    *,
    delay: int = 0,
    added: int = 0,
    on_progress: OnProgress | None = None,
    should_stop: Callable[[], bool] | None = None,
    cluster: str | None = None,
) -> Schedule:
    """Keep all that began before `at`, pause the robot for `delay`, and search the rest again."""
    options = options or Options()
    samples, freeze = check_replan(lab, schedule, at, options, delay, added)
    refute(lab, samples)
    start = [turn._replace(not_before=None) for turn in schedule.order]
    search = Search(lab, samples, freeze, past_moves(schedule, at), start)
    return search.run(options, on_progress, should_stop, cluster)


def warm_up() -> None:
    """Compile the kernels, or load them from the cache, so that no search has to wait."""
    compile_kernels(rehearsals("auto"))


def check_replan(
    lab: Lab, schedule: Schedule, at: int, options: Options, delay: int, added: int
) -> tuple[int, Freeze | None]:
    """The samples and the freeze that a re-plan would have, or `InputError`."""
    if options.method not in ("auto", "beam"):
        raise InputError("method", f"{options.method} cannot keep a past; use auto or beam")
    if added < 0:
        raise InputError("added", "cannot be negative")
    lab.check_batch(schedule.samples + added)
    return schedule.samples + added, _freeze(schedule, at, delay)


def _freeze(schedule: Schedule, at: int, delay: int) -> Freeze | None:
    earlier = schedule.freeze or Freeze(until=0, resume=0)
    if at < earlier.until:
        raise InputError("at", f"all up to {elapsed(earlier.until)} is already done")
    if delay < 0:
        raise InputError("delay", "cannot be negative")
    resume = max(at + delay, earlier.resume)
    return Freeze(until=at, resume=resume) if resume else None
