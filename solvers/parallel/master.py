"""The master runs on a thread of its own, while the caller's thread passes on the news."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from solvers.budget import Budget

Found = TypeVar("Found")
Result = TypeVar("Result")

NEWS_SECONDS = 0.1


def supervise(
    master: Callable[[], Result],
    budget: Budget,
    best: Callable[[], Found | None],
    tell: Callable[[Found | None], None],
    telling_share: float = 0.02,
) -> Result:
    """Run `master` to its end. Meanwhile `tell` gets each new `best`, and None in between.

    Writing out a result competes with the search, so it gets only a share of the time.
    """
    with ThreadPoolExecutor(1, "tournee-master") as thread:
        running = thread.submit(master)
        try:
            told, quiet_until = None, 0.0
            while wait([running], NEWS_SECONDS).not_done:
                found = best()
                if found is None or found is told or budget.elapsed < quiet_until:
                    tell(None)
                    continue
                told, began = found, time.thread_time()
                tell(found)
                quiet_until = budget.elapsed + (time.thread_time() - began) / telling_share
        finally:
            budget.stop()
    return running.result()
