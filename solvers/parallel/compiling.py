"""Kernels are compiled, or loaded from the cache, by a rehearsal that calls each of them once.

A rehearsal is named as `module:function`, so that Numba is not imported before it is needed.
"""

import pkgutil
from collections.abc import Iterable
from concurrent.futures import Future
from functools import cache
from threading import Lock, Thread

_one_at_a_time = Lock()


def compile_kernels(rehearsals: Iterable[str]) -> None:
    for rehearsal in rehearsals:
        in_background(rehearsal).result()


@cache
def in_background(rehearsal: str) -> Future[None]:
    """Held once, on a thread that need not finish for the program to end."""
    done: Future[None] = Future()

    def rehearse() -> None:
        try:
            with _one_at_a_time:
                pkgutil.resolve_name(rehearsal)()
            done.set_result(None)
        except Exception as error:
            done.set_exception(error)

    Thread(target=rehearse, name="tournee-compile", daemon=True).start()
    return done
