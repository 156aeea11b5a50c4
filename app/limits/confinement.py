"""Runs a reader in a process of its own, with a cap on its memory and time.

A native library that is asked for more memory than there is ends its process, and no exception
can be caught. Two cells at opposite corners of a worksheet are enough.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from solvers import limits
from solvers.errors import InputError

Result = TypeVar("Result")

_PATIENCE = 5
"""The limit is in processor time, and a busy machine takes longer by the clock."""


class OverwhelmedError(Exception):
    """The reader ran out of memory or time, or crashed."""


def confined(read: Callable[[bytes], Result], content: bytes) -> Result:
    """`read(content)`, with any `InputError` that it raises. Its module should load quickly."""
    try:
        child = subprocess.run(
            [sys.executable, "-P", "-m", __name__],
            input=pickle.dumps((read, content)),
            capture_output=True,
            timeout=_PATIENCE * limits.READING_SECONDS.most,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "RUST_BACKTRACE": "0"},
            check=True,
        )
    except subprocess.SubprocessError as error:
        raise OverwhelmedError from error
    result: Result = pickle.loads(child.stdout)
    if isinstance(result, InputError):
        raise result
    return result


def _serve() -> None:
    if sys.platform != "win32":
        import resource

        caps = {
            resource.RLIMIT_CORE: 0,
            resource.RLIMIT_CPU: limits.READING_SECONDS.most,
            resource.RLIMIT_AS: limits.READING_MEMORY.most,
        }
        for kind, cap in caps.items():
            with suppress(ValueError, OSError):  # a lower cap is in force, or the system has none
                resource.setrlimit(kind, (cap, cap))
    read, content = pickle.load(sys.stdin.buffer)
    try:
        result = read(content)
    except InputError as error:
        result = error
    pickle.dump(result, sys.stdout.buffer)


if __name__ == "__main__":
    _serve()
