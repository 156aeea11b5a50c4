"""Cells as they come out of a file."""

from dataclasses import dataclass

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
