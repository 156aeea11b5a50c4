"""The numbers of the routing documents, and their limits."""

from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray
from pydantic import AfterValidator, Field, PlainSerializer, PlainValidator, WithJsonSchema

from solvers import limits
from solvers.errors import InputError

LARGEST = 1e12
"""Above any real time, load or cost, and low enough that sums of whole numbers stay exact."""

TOLERANCE = 1e-7
"""An excess below this is rounding noise, as in 0.1 + 0.2 > 0.3."""


def plain(number: float) -> int | float:
    """A whole number is written without a decimal point."""
    return int(number) if number == int(number) else round(number, 9)


def _ordered(window: tuple[float, float]) -> tuple[float, float]:
    if window[0] > window[1]:
        raise ValueError(
            f"ends at {plain(window[1])}, before it begins at {plain(window[0])}; "
            "for a time on the next day, add 86400"
        )
    return window


def _to_matrix(rows: Any) -> NDArray[np.float64]:
    """A square array, with infinity where there is no road."""
    if not isinstance(rows, np.ndarray):
        rows = _read_rows(rows)
    matrix = np.ascontiguousarray(rows, dtype=np.float64)
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError("must be a square table")
    wrong = ~(matrix >= 0) | ((matrix > LARGEST) & (matrix != np.inf))
    if wrong.any():
        row, column = np.argwhere(wrong)[0]
        cause = f"must be null or from 0 to {LARGEST:g}, not {matrix[row, column]:g}"
        raise InputError(f"[{row}][{column}]", cause)
    return matrix


def _read_rows(rows: Any) -> NDArray[np.float64]:
    if not isinstance(rows, list | tuple):
        raise ValueError("must be a list of rows")
    limits.LOCATIONS.check(len(rows))
    for number, row in enumerate(rows):
        if not isinstance(row, list | tuple) or len(row) != len(rows):
            raise InputError(f"[{number}]", f"must be a row of {len(rows)} numbers")
    matrix = np.empty((len(rows), len(rows)))
    for number, row in enumerate(rows):
        try:
            matrix[number] = [np.inf if cell is None else cell for cell in row]
        except (TypeError, ValueError, OverflowError):
            raise InputError(f"[{number}]", "must hold only numbers and null") from None
    return matrix


def _to_rows(matrix: NDArray[np.float64]) -> list[list[float | None]]:
    missing = np.isinf(matrix)
    known = np.where(missing, 0, matrix)
    whole = known.astype(np.int64)
    rows: list[list[float | None]] = (whole if np.array_equal(whole, known) else known).tolist()
    for row, column in np.argwhere(missing).tolist():
        rows[row][column] = None
    return rows


Number = Annotated[float, PlainSerializer(plain, return_type=int | float)]
Amount = Annotated[Number, Field(ge=0, le=LARGEST, strict=True)]
Window = Annotated[tuple[Amount, Amount], AfterValidator(_ordered)]
Windows = Annotated[tuple[Window, ...], limits.WINDOWS]
Name = Annotated[str, Field(min_length=1, max_length=500)]
Load = Annotated[dict[Name, Amount], limits.UNITS]
Matrix = Annotated[
    NDArray[np.float64],
    PlainValidator(_to_matrix),
    PlainSerializer(_to_rows, when_used="json"),
    WithJsonSchema(
        {"type": "array", "items": {"type": "array", "items": {"type": ["number", "null"]}}}
    ),
]
