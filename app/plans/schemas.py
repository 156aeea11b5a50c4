import datetime as dt
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, Field, StringConstraints, model_validator

from app.orders.schemas import Day
from app.plans.edits import AnyRouteEdit, Count
from app.plans.models import StoredPlan
from app.plans.totals import RuleTotal, Totals
from app.revisions.schemas import Neighbours, Redo, Restore, Undo
from solvers import limits
from solvers.documents import Document
from solvers.errors import InputError
from solvers.routing import Options, Plan, Problem, Tour

PlanName = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=80)]


class CatchUp(Document):
    """Takes in the day's changes with the least disturbance."""

    kind: Literal["catch_up"]


Edit = Annotated[AnyRouteEdit | CatchUp | Undo | Redo | Restore, Field(discriminator="kind")]


class EditRequest(Document):
    revision: Count
    edit: Edit


class PreviewRequest(Document):
    revision: Count | None = Field(None, description="If given, it must be the present one.")
    edit: Annotated[AnyRouteEdit, Field(discriminator="kind")]


class Source(Document):
    """A problem document, or the date of a stored day."""

    problem: Problem | None = None
    date: Day | None = None

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if (self.problem is None) == (self.date is None):
            raise InputError("problem", 'give either "problem" or "date"')
        return self


class RunRequest(Source):
    options: Options = Options()


class NewPlan(Source):
    """A plan made by hand. With no tours, every order starts in the tray."""

    name: PlanName | None = None
    tours: Annotated[tuple[Tour, ...], limits.VEHICLES] = ()


class SearchRequest(Document):
    revision: Count
    options: Options = Options()


class OptimiseRequest(SearchRequest):
    catch_up: bool = Field(False, description="Take in the day's changes first.")


class CopyRequest(Document):
    name: PlanName | None = None


class PlanUpdate(Document):
    name: PlanName | None = None
    final: bool | None = Field(None, description="True takes the mark from the day's other plans.")


class PlanDocument(Plan):
    id: int
    revision: int


class PlanSummary(BaseModel):
    id: int
    revision: int
    name: str
    date: dt.date | None
    subject: str
    final: bool
    totals: Totals
    created_at: dt.datetime

    @classmethod
    def of(cls, plan: StoredPlan) -> Self:
        columns = {name: getattr(plan, name) for name in cls.model_fields if name != "revision"}
        return cls(revision=plan.journal.revision, **columns)


class PlanStatus(PlanSummary):
    run_id: int | None = Field(description="The run that is working on the plan, if any.")


class Desk(PlanStatus):
    """All that the desk shows, from one revision."""

    plan: Plan
    tours: tuple[Tour, ...]
    rules: list[RuleTotal]
    history: Neighbours
    problem_key: str
    problem: dict[str, Any] | None = Field(description="Without travel. Null if already known.")
