"""What a caller may choose about a search."""

from typing import Literal

from pydantic import Field

from solvers import limits
from solvers.documents import Document
from solvers.options import SearchOptions

Method = Literal["auto", "cassiras", "agora", "beam"]
Criterion = Literal["count", "rank", "total", "mean", "random"]
TieBreak = Literal["free", "wait", "random"]
Removal = Literal["newest", "any", "late", "latest", "least_advanced"]


class CassirasRule(Document):
    """One variant of CASSIRAS; the default is the thesis' best."""

    criterion: Criterion = Field("count", description="R1, (a) to (e).")
    tie_break: TieBreak = Field("wait", description="R1, (f) to (h).")
    removal: Removal = Field("late", description="R2, (i) to (iii), then the two of 7.4.1.")
    algorithm: Literal["A1", "A2", "A3"] = "A1"
    limit: int | None = Field(
        None, ge=1, le=limits.SAMPLES.most, description="N. Null: the best one is looked for."
    )
    first_in: bool = Field(True, description="Only the first sample into a step may leave it.")


class AgoraSettings(Document):
    population: int = Field(90, ge=2, le=1000, multiple_of=2)
    generations: int = Field(
        200, ge=1, le=10**9, description="Of one run; then the next starts afresh."
    )
    rules: Literal[4, 8, 16] = Field(8, description="The size of the alphabet.")
    crossover: Literal["one_point", "uniform", "generalised"] = "generalised"
    least_mutation: float = Field(0.001, ge=0, le=1)
    greatest_mutation: float = Field(0.025, ge=0, le=1)


class Options(SearchOptions):
    """An iteration is a run of CASSIRAS, a generation, or a pass of the beam."""

    method: Method = "auto"
    cassiras: CassirasRule | None = Field(None, description="Null: the best of all variants.")
    agora: AgoraSettings = AgoraSettings()
