"""Whole problems from a file: our JSON, VROOM's JSON, Solomon's text or VRPLIB."""

from dataclasses import dataclass
from pathlib import PurePath
from typing import Annotated

from fastapi import Depends, Form, UploadFile
from sqlalchemy.orm import Session

from app.plans import service as plans
from app.plans.models import StoredPlan
from app.plans.planning import start_planning
from app.runs.models import Run
from solvers import limits
from solvers.errors import InputError
from solvers.routing import Options, loads
from solvers.routing.formats.benchmark import Rounding
from solvers.routing.options import Objective
from solvers.texts import decode

_LISTED = 12


@dataclass
class ProblemFile:
    file: UploadFile
    rounding: Annotated[Rounding, Form()] = "exact"
    objective: Annotated[Objective, Form()] = "cost"
    time_limit: Annotated[float, Form(gt=0, le=limits.RUN_SECONDS.most)] = 5


ProblemFileDep = Annotated[ProblemFile, Depends()]


def plan_file(session: Session, upload: ProblemFile) -> Run:
    filename = upload.file.filename or "problem"
    try:
        problem = loads(decode(upload.file.file.read()), upload.rounding)
    except InputError as error:
        raise error.inside(filename) from None
    named = problem.model_copy(update={"name": problem.name or PurePath(filename).stem})
    options = Options(objective=upload.objective, time_limit=upload.time_limit)
    return start_planning(session, named, options)


def recent_plans(session: Session) -> list[StoredPlan]:
    """The plans that belong to no day, and so are on no day's page."""
    return list(
        session.scalars(plans.newest_first().where(StoredPlan.date.is_(None)).limit(_LISTED))
    )
