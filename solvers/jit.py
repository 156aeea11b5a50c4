"""The one decorator that compiles kernels, and the folder where their machine code is kept."""

import hashlib
import inspect
import os
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from llvmlite.binding import parse_assembly
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(
    *,
    inline: bool = False,
    expand: bool = False,
    allocates: bool = False,
    entry: bool = True,
    vectorises: bool = True,
) -> Callable[[Function], Function]:
    """Compile a function with Numba, cached on disk and free of the GIL.

    Unless it `allocates` arrays, it is built without reference counting, which would otherwise
    dominate small helpers that take tuples of arrays. Only an `entry` can be called from Python;
    the others are spared a wrapper that takes longer to compile than they do. Loops of a
    few steps are quicker, and compile sooner, if the kernel never `vectorises`.
    """

    def decorate(function: Function) -> Function:
        # Numba reads the folder from its global settings, at the moment of decoration.
        with _numba_settings(CACHE_DIR=str(cache_folder(Path(inspect.getfile(function)).parent))):
            dispatcher = numba.njit(
                cache=entry,
                nogil=True,
                error_model="numpy",
                forceinline=inline,
                inline="always" if expand else "never",
                no_cpython_wrapper=not entry,
                no_cfunc_wrapper=True,
                _nrt=allocates,
                pipeline_class=Compiler if entry else _HelperCompiler,
            )(function)
        if not entry:
            _compile_once(dispatcher)
        if not vectorises:
            dispatcher.compile = _numba_settings(LOOP_VECTORIZE=0)(dispatcher.compile)
        return cast(Function, dispatcher)

    return decorate


class _UnbuiltLibrary(JITCodeLibrary):  # type: ignore[misc]
    """A helper's code, left as it is until a kernel links it in.

    Numba would optimise and assemble each helper with all that it calls, at every level.
    """

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        # Numba still stores each function's environment in a variable, so those must exist.
        variables = (str(v) for v in self._final_module.global_variables if "NumbaEnv" in v.name)
        self._codegen._add_module(parse_assembly("\n".join(variables)))
        self._finalized = True


class _HelperCompiler(Compiler):  # type: ignore[misc]
    def __init__(self, typing: Any, target: Any, _: Any, *arguments: Any) -> None:
        super().__init__(typing, target, _UnbuiltLibrary(target.codegen(), "helper"), *arguments)


def _compile_once(dispatcher: Any) -> None:
    resolve_call = dispatcher.get_call_template

    def resolve_widened_call(arguments: Any, keywords: Any) -> Any:
        return resolve_call(tuple(map(_widened, arguments)), keywords)

    dispatcher.get_call_template = resolve_widened_call


def _widened(argument: Any) -> Any:
    """Numba would compile a function anew for each integer constant and each integer width."""
    argument = numba.types.unliteral(argument)
    is_narrow = isinstance(argument, numba.types.Integer) and argument.bitwidth < 64
    return numba.int64 if is_narrow else argument


@contextmanager
def _numba_settings(**settings: Any) -> Iterator[None]:
    previous = {name: getattr(numba.config, name) for name in settings}
    vars(numba.config).update(settings)
    try:
        yield
    finally:
        vars(numba.config).update(previous)


kernel = compiled()
"""A kernel that Python calls."""

scalar_kernel = compiled(vectorises=False)
"""The same, for a kernel whose loops are all short."""

helper = compiled(entry=False)
"""A function that only kernels call."""

inlined = compiled(entry=False, inline=True)
"""A small helper in an inner loop, copied into its callers."""

expanded = compiled(entry=False, expand=True)
"""A thin layer over a large helper, copied as source: alone, it would compile that helper again."""


@cache
def cache_folder(kernels: Path) -> Path:
    """A folder named after all that shapes the machine code of one folder of kernels.

    Numba's own check misses edits in other files and changes of flags.
    """
    digest = hashlib.sha256(f"{numba.__version__} {numba.config.BOUNDSCHECK}".encode())
    shared = (Path(__file__), Path(__file__).with_name("chance.py"))
    for source in (*shared, *sorted(kernels.glob("*.py"))):
        digest.update(source.read_bytes())
    return _cache_root() / "kernels" / digest.hexdigest()[:16]


def _cache_root() -> Path:
    root = Path(os.environ.get("TOURNEE_CACHE_DIR") or platformdirs.user_cache_dir("tournee"))
    try:
        root.mkdir(parents=True, exist_ok=True)
    except OSError:
        return Path(tempfile.mkdtemp(prefix="tournee-"))
    return root if os.access(root, os.W_OK) else Path(tempfile.mkdtemp(prefix="tournee-"))
