import datetime as dt
from typing import Any, Literal

from pydantic import BaseModel, Field

from app.notation.dates import DateOrder
from app.notation.numbers import DecimalMark
from app.notation.text import some_of
from app.orders.schemas import Day
from solvers.documents import Document

SheetName = Literal["customers", "fleet", "orders", "drivers", "depots"]
FileFormat = Literal["csv", "xlsx"]
Level = Literal["error", "warning", "note"]


class ImportOptions(Document):
    """Answers to what a file leaves open. An ordinary file needs none."""

    columns: dict[str, str] = Field(
        default_factory=dict,
        description='By header: a column, with a unit as in "kg:t", or "" to ignore it.',
    )
    worksheet: str | None = None
    encoding: str | None = None
    decimal: DecimalMark | None = None
    date_order: DateOrder | None = None
    date: Day | None = Field(None, description="For orders that have none.")
    swap: bool = Field(False, description="Swap lat and lon where they look swapped.")
    replace_demo: bool = Field(False, description="Remove the demo to make room for real data.")


class Finding(BaseModel):
    """An error stops the import. Rows are numbered as a spreadsheet shows them."""

    level: Level
    rows: list[int]
    column: str | None
    message: str

    @property
    def place(self) -> str:
        rows = f"row{'s' * (len(self.rows) > 1)} {some_of([str(row) for row in self.rows])}"
        return ", ".join([rows] * bool(self.rows) + [f"column {self.column}"] * bool(self.column))

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class MappedColumn(BaseModel):
    header: str
    target: str = Field(description="Empty if the column is ignored.")
    samples: list[str]


class Change(BaseModel):
    row: int
    id: str
    values: dict[str, Any] = Field(description="What the row sets.")
    before: dict[str, Any] | None = Field(description="Null for a new record.")


class Tally(BaseModel):
    noun: str
    added: int
    changed: int
    unchanged: int
    changes: list[Change] = Field(description="The first 100 additions and the first 100 changes.")

    def __str__(self) -> str:
        counts = f"{self.added:,} added, {self.changed:,} changed, {self.unchanged:,} unchanged"
        return f"{self.noun.capitalize()}s: {counts}"


class Report(BaseModel):
    """What an import would do, or has done."""

    sheet: SheetName
    worksheet: str | None
    worksheets: list[str]
    columns: list[MappedColumn]
    findings: list[Finding]
    tallies: list[Tally]
    dates: list[dt.date] = Field(description="The days of the sheet's orders.")
    routes: int = Field(description="Routes that come in as plans, one plan a day.")
    looks_swapped: int = Field(description="Positions that the option `swap` turns round.")
    replaces_demo: bool
    plan_ids: list[int] = []

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.level == "error"]

    @property
    def changes_records(self) -> bool:
        return any(tally.added or tally.changed for tally in self.tallies)
