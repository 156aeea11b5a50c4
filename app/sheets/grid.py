"""Cells as they come out of a file."""

from collections.abc import Sequence
from dataclasses import dataclass

from solvers import limits

Cell = str | float
"""A spreadsheet's number stays a number, as it needs no guessing. All else is text."""

Row = tuple[int, list[Cell]]
"""A row's number as a spreadsheet shows it, and its cells."""


@dataclass(frozen=True)
class Grid:
    rows: list[Row]
    """Without the empty ones."""
    worksheet: str | None = None
    """None for a text file."""
    remark: str | None = None


def as_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def filled(cells: list[Cell]) -> list[Cell]:
    return [cell for cell in cells if cell != ""]


def check_row(number: int, cells: Sequence[Cell]) -> None:
    if any(cell != "" for cell in cells[limits.COLUMNS.most :]):
        raise limits.COLUMNS.exceeded(f"row {number}")
    for cell in cells:
        if isinstance(cell, str) and len(cell) > limits.CELL_LENGTH.most:
            raise limits.CELL_LENGTH.exceeded(f"row {number}")
