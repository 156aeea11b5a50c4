import datetime as dt
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

from app.revisions.schemas import Neighbours, Redo, Restore, Undo
from solvers import limits
from solvers.documents import Document
from solvers.lab import Batch, Cycle, Edit, Lab, Options, Schedule, Violation

ExportFormat = Literal["csv", "xlsx", "json"]
Revision = Annotated[int, Field(ge=0, lt=2**31)]


class LabEntry(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    id: int
    name: str
    changed_at: dt.datetime


class LabView(BaseModel):
    id: int
    revision: int
    lab: Lab
    warning: str | None = Field(description="Why even one sample cannot get through, if so.")


class LabChange(Document):
    revision: Revision
    lab: Lab


class ScheduleRequest(Document):
    samples: int = Field(ge=1, le=limits.SAMPLES.most)
    options: Options = Options()


class ScheduleEntry(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    id: int
    lab_id: int
    method: str
    samples: int
    makespan: int
    per_sample: float
    created_at: dt.datetime


class ScheduleView(Schedule):
    """The schedule document, and where it stands."""

    id: int
    revision: int
    lab_id: int
    out_of_date: bool = Field(description="The lab has changed since.")
    history: Neighbours
    run_id: int | None = Field(description="The search that is working on it, if any.")


class EditRequest(Document):
    revision: Revision
    edit: Annotated[Edit | Undo | Redo | Restore, Field(discriminator="kind")]


class PreviewRequest(Document):
    revision: Revision
    edit: Annotated[Edit, Field(discriminator="kind")]


class Preview(BaseModel):
    """What an edit would give: a makespan, or the conflict that forbids it."""

    makespan: int | None = None
    conflict: Violation | None = None


class ReplanRequest(Document):
    revision: Revision
    at: int = Field(0, ge=0, le=10**12, description="What began before this is kept.")
    delay: int = Field(0, ge=0, le=10**9, description="Seconds that the robot pauses from then.")
    added: int = Field(0, ge=0, le=limits.SAMPLES.most, description="More samples.")
    options: Options = Options()


class Repetition(BaseModel):
    batch: Batch | None
    cycle: Cycle | None


class Difference(BaseModel):
    subject: str
    before: str
    after: str
