"""A progress bar on standard error, for any search."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from solvers.budget import Progress

_COMPILING = "Compiling the solver, which happens once and takes a minute or two"


@contextmanager
def progress_bar(
    describe: Callable[[Any], str] = lambda _: "",
) -> Iterator[Callable[[Progress[Any]], None]]:
    """Yields an `on_progress` callback. `describe` words the best result so far."""
    from rich import progress as bars
    from rich.console import Console

    console = Console(stderr=True)
    columns = (
        bars.TextColumn("{task.description}", markup=False),
        bars.BarColumn(),
        bars.TimeElapsedColumn(),
        bars.TextColumn("{task.fields[best]}", markup=False),
    )
    with bars.Progress(
        *columns, console=console, transient=True, disable=not console.is_terminal
    ) as bar:
        task = bar.add_task("Starting", total=1, best="")
        warned = False

        def show(progress: Progress[Any]) -> None:
            nonlocal warned
            if progress.phase == "compiling" and not warned:
                console.print(_COMPILING)
                warned = True
            bar.update(task, description=progress.phase.capitalize(), completed=progress.fraction)
            if progress.best is not None:
                bar.update(task, best=describe(progress.best))

        yield show


@contextmanager
def stop_on_interrupt() -> Iterator[Callable[[], bool]]:
    """Yields a `should_stop` that Ctrl-C turns true, so that the best result is kept."""
    import signal
    import threading

    interrupted = threading.Event()

    def interrupt(*_: object) -> None:
        interrupted.set()
        signal.signal(signal.SIGINT, previous)  # a second one ends the program

    previous = signal.signal(signal.SIGINT, interrupt)
    try:
        yield interrupted.is_set
    finally:
        signal.signal(signal.SIGINT, previous)
