"""The one decorator that compiles kernels, and the folder where their machine code is kept."""

import hashlib
import inspect
import os
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs

Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(
    *, inline: bool = False, allocates: bool = False, entry: bool = True
) -> Callable[[Function], Function]:
    """Compile a function with Numba, cached on disk and free of the GIL.

    Unless it `allocates` arrays, it is built without reference counting, which would otherwise
    dominate small helpers that take tuples of arrays. Only an `entry` can be called from Python;
    the others are spared a wrapper that takes longer to compile than they do.
    """

    def decorate(function: Function) -> Function:
        # Numba reads the folder from its global settings, at the moment of decoration.
        previous = numba.config.CACHE_DIR
        numba.config.CACHE_DIR = str(cache_folder(Path(inspect.getfile(function)).parent))
        try:
            dispatcher = numba.njit(
                cache=True,
                nogil=True,
                error_model="numpy",
                forceinline=inline,
                no_cpython_wrapper=not entry,
                no_cfunc_wrapper=True,
                _nrt=allocates,
            )(function)
        finally:
            numba.config.CACHE_DIR = previous
        return cast(Function, dispatcher)

    return decorate


kernel = compiled()
"""A kernel that Python calls."""

helper = compiled(entry=False)
"""A function that only kernels call."""

inlined = compiled(entry=False, inline=True)
"""A small helper in an inner loop, copied into its callers."""


@cache
def cache_folder(kernels: Path) -> Path:
    """A folder named after all that shapes the machine code of one folder of kernels.

    Numba's own check misses edits in other files and changes of flags.
    """
    digest = hashlib.sha256(f"{numba.__version__} {numba.config.BOUNDSCHECK}".encode())
    for source in (Path(__file__), *sorted(kernels.glob("*.py"))):
        digest.update(source.read_bytes())
    return _cache_root() / "kernels" / digest.hexdigest()[:16]


def _cache_root() -> Path:
    root = Path(os.environ.get("TOURNEE_CACHE_DIR") or platformdirs.user_cache_dir("tournee"))
    try:
        root.mkdir(parents=True, exist_ok=True)
    except OSError:
        return Path(tempfile.mkdtemp(prefix="tournee-"))
    return root if os.access(root, os.W_OK) else Path(tempfile.mkdtemp(prefix="tournee-"))
