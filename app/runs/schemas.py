import datetime as dt
from typing import Any

from pydantic import BaseModel, Field

from app.runs.models import Run, Status


class RunProgress(BaseModel):
    phase: str = Field("waiting", description="Such as `compiling`, `travel` or `searching`.")
    fraction: float = 0
    elapsed: float = 0
    iterations: int = 0
    trace: list[tuple[float, float]] = Field([], description="Seconds, and the best value then.")


class RunView(BaseModel):
    id: int
    kind: str
    subject: str = Field(description="What it works on, such as `day:2025-03-03` or `plan:7`.")
    author: str | None = Field(description="Who started it, if the server has accounts.")
    status: Status
    progress: RunProgress
    plan_id: int | None = Field(description="Set once a routing run has a plan.")
    result: dict[str, Any] = Field(description="What the run has stored so far.")
    error: str | None
    created_at: dt.datetime
    ended_at: dt.datetime | None

    @classmethod
    def of(cls, run: Run) -> "RunView":
        columns = {name: getattr(run, name) for name in cls.model_fields if name != "plan_id"}
        return cls(plan_id=run.result.get("plan_id"), **columns)
