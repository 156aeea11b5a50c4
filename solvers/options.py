"""What a caller may choose about any search."""

from pydantic import Field

from solvers import limits
from solvers.documents import Document

DEFAULT_SECONDS = 10.0


class SearchOptions(Document):
    time_limit: float | None = Field(
        None, gt=0, le=limits.RUN_SECONDS.most, description="Seconds; 10 if there is no limit."
    )
    iterations: int | None = Field(None, ge=1, le=10**15, description="Of all workers together.")
    seed: int = Field(0, ge=0, lt=2**63)
    workers: int | None = Field(None, ge=1, le=limits.WORKERS.most, description="Null: every core.")

    @property
    def seconds(self) -> float | None:
        if self.time_limit is None and self.iterations is None:
            return DEFAULT_SECONDS
        return self.time_limit
