"""A solver inside a run: its news become the run's progress, and its best is saved as it goes."""

import math
import time
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from app.errors import StorageError
from app.runs.context import RunContext
from solvers.budget import Progress

Result = TypeVar("Result")

SAVE_SECONDS = 0.5


def search_and_save(
    run: RunContext,
    solve: Callable[..., Result],
    value: Callable[[Result], float],
    save: Callable[[Result], None],
) -> None:
    """Trouble with the database does not end the search: a later save makes up for it."""
    unsaved: Result | None = None
    due = -math.inf

    def hear(news: Progress[Result]) -> None:
        nonlocal unsaved, due
        figure = value(news.best) if news.best else None
        run.report(news.phase, news.fraction, iterations=news.iterations, value=figure)
        unsaved = news.best or unsaved
        if unsaved and time.monotonic() >= due:
            with suppress(StorageError):
                save(unsaved)
                unsaved = None
            due = time.monotonic() + SAVE_SECONDS

    best = solve(on_progress=hear, should_stop=run.should_stop, cluster=run.settings.cluster)
    progress = run.progress
    run.report("searching", progress.fraction, iterations=progress.iterations, value=value(best))
    run.insist(lambda: save(best))
