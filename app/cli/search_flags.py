"""The flags that `solve` and `schedule` share."""

from typing import Annotated, TypeVar

import typer

from solvers.errors import InputError
from solvers.options import SearchOptions

Options = TypeVar("Options", bound=SearchOptions)

TimeLimit = Annotated[
    float | None, typer.Option(metavar="S", help="Seconds; 10 if no limit is given.")
]
Iterations = Annotated[int | None, typer.Option(metavar="N", help="Stop after so many.")]
Seed = Annotated[int, typer.Option(metavar="N", help="For the random choices.")]
Workers = Annotated[int | None, typer.Option(metavar="K", help="Cores; all by default.")]
Cluster = Annotated[
    str | None,
    typer.Option(
        metavar="ADDRESS", envvar="TOURNEE_CLUSTER", help="Search on this Dask scheduler's workers."
    ),
]


def parse(kind: type[Options], **flags: object) -> Options:
    """A fault is named after its flag."""
    try:
        return kind.parse(flags)
    except InputError as error:
        raise InputError(f"--{error.place.replace('_', '-')}", error.cause) from None
