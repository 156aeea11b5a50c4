"""What a caller may choose about a search."""

from typing import Literal

from pydantic import Field

from solvers.documents import Document

Method = Literal["auto", "insertion", "tabu", "ruin", "memory"]
Objective = Literal["cost", "vehicles"]

DEFAULT_SECONDS = 10.0


class InsertionRule(Document):
    """One parameter set of Solomon's heuristic; the default is the thesis' best on average."""

    first_order: Literal["farthest", "earliest"] = "farthest"
    distance_weight: float = Field(0.7, ge=0, le=1, description="alpha 1; the delay has the rest.")
    depot_weight: float = Field(1.5, ge=0, le=100, description="lambda")
    shortcut_weight: float = Field(1.0, ge=0, le=100, description="mu")


class Options(Document):
    method: Method = "auto"
    objective: Objective = "cost"
    time_limit: float | None = Field(None, gt=0, description="Seconds; 10 if there is no limit.")
    iterations: int | None = Field(None, ge=1, le=10**15)
    seed: int = Field(0, ge=0)
    workers: int | None = Field(None, ge=1, le=1024, description="Null: every core.")
    insertion_rule: InsertionRule | None = Field(None, description="Null: the best of all 176.")
    tabu_list: Literal["orders", "moves"] = "orders"
    inner: Literal["ruin", "tabu"] = Field("ruin", description="The search inside `memory`.")
    partition: bool | None = Field(None, description="End with set partitioning. Null: as suits.")
    aggregate: bool = Field(False, description="Merge the compatible orders of one locality.")

    @property
    def seconds(self) -> float | None:
        if self.time_limit is None and self.iterations is None:
            return DEFAULT_SECONDS
        return self.time_limit
