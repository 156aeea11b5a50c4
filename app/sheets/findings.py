"""Gathers what an import has to say."""

from collections.abc import Mapping
from typing import get_args

from app.sheets.schemas import Finding, Level


class Findings:
    """The same remark about many rows becomes one finding."""

    def __init__(self) -> None:
        self.headers: Mapping[str, str] = {}
        """The file's own name for each of our columns."""
        self._rows: dict[tuple[Level, str | None, str], list[int]] = {}

    def error(self, row: int | None, column: str | None, message: str) -> None:
        self._add("error", row, column, message)

    def warning(self, row: int | None, column: str | None, message: str) -> None:
        self._add("warning", row, column, message)

    def note(self, row: int | None, column: str | None, message: str) -> None:
        self._add("note", row, column, message)

    def _add(self, level: Level, row: int | None, column: str | None, message: str) -> None:
        rows = self._rows.setdefault((level, column, message), [])
        if row and row not in rows[-1:]:
            rows.append(row)

    @property
    def has_errors(self) -> bool:
        return any(level == "error" for level, _, _ in self._rows)

    def in_order(self) -> list[Finding]:
        findings = [
            Finding(
                level=level,
                rows=rows,
                column=column and self.headers.get(column, column),
                message=message,
            )
            for (level, column, message), rows in self._rows.items()
        ]
        return sorted(findings, key=lambda f: (get_args(Level).index(f.level), f.rows[:1]))
