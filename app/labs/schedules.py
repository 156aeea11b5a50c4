"""Stored schedules, and the edits made to them by hand."""

from typing import Any

from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from app.errors import ConflictError, NotFoundError
from app.labs import service as labs
from app.labs.models import StoredLab, StoredSchedule
from app.labs.schemas import EditRequest, Preview, PreviewRequest, Repetition, ScheduleView
from app.revisions import service as revisions
from app.revisions.schemas import Redo, Restore, Undo
from app.runs import service as runs
from app.runs.models import Run
from solvers.lab import (
    AddSampleEdit,
    Edit,
    HoldEdit,
    ImpossibleError,
    Lab,
    MoveEdit,
    RemoveSampleEdit,
    Schedule,
    apply_edit,
    best_batch,
    steady_cycle,
)

FIRST_LABEL = "Schedule automatically"


class RefusedEditError(ConflictError):
    code = "impossible"


def newest_first(lab_id: int | None = None) -> Select[Any]:
    every = select(StoredSchedule).order_by(StoredSchedule.id.desc())
    return every if lab_id is None else every.where(StoredSchedule.lab_id == lab_id)


def get(session: Session, schedule_id: int) -> StoredSchedule:
    if stored := session.get(StoredSchedule, schedule_id):
        return stored
    raise NotFoundError(f"There is no schedule {schedule_id}.")


def lab_of(stored: StoredSchedule) -> Lab:
    return Lab.parse(stored.lab)


def document(session: Session, stored: StoredSchedule) -> Schedule:
    return Schedule.parse(revisions.state(session, stored.journal))


def view(
    session: Session, stored: StoredSchedule, schedule: Schedule | None = None
) -> ScheduleView:
    run = active_run(session, stored)
    return ScheduleView(
        **dict(schedule or document(session, stored)),
        id=stored.id,
        revision=stored.journal.revision,
        lab_id=stored.lab_id,
        out_of_date=is_out_of_date(
            stored, labs.document(session, labs.get(session, stored.lab_id))
        ),
        history=revisions.neighbours(session, stored.journal),
        run_id=run.id if run else None,
    )


def is_out_of_date(stored: StoredSchedule, lab: Lab) -> bool:
    return stored.lab | {"name": lab.name} != lab.model_dump(mode="json")


def add(session: Session, lab_id: int, lab: Lab, method: str, found: Schedule) -> StoredSchedule:
    stored = StoredSchedule(
        lab_id=labs.get(session, lab_id).id,
        lab=lab.model_dump(mode="json"),
        method=method,
        journal=revisions.start(session, found.model_dump(), FIRST_LABEL),
    )
    note_figures(stored, found)
    session.add(stored)
    session.flush()
    return stored


def note_figures(stored: StoredSchedule, schedule: Schedule) -> None:
    stored.samples, stored.makespan = schedule.samples, schedule.makespan
    stored.per_sample = schedule.per_sample


def edit(session: Session, stored: StoredSchedule, request: EditRequest) -> ScheduleView:
    require_editable(session, stored, request.revision)
    if isinstance(request.edit, Undo | Redo | Restore):
        revisions.travel(session, stored.journal, request.revision, request.edit)
        edited = document(session, stored)
    else:
        try:
            edited = apply_edit(lab_of(stored), document(session, stored), request.edit)
        except ImpossibleError as error:
            raise RefusedEditError(str(error), "edit") from None
        label = _label(request.edit)
        revisions.commit(session, stored.journal, request.revision, edited.model_dump(), label)
    note_figures(stored, edited)
    return view(session, stored, edited)


def preview(session: Session, stored: StoredSchedule, request: PreviewRequest) -> Preview:
    revisions.require_current(stored.journal, request.revision)
    try:
        edited = apply_edit(lab_of(stored), document(session, stored), request.edit)
    except ImpossibleError as error:
        return Preview(conflict=error.conflict)
    return Preview(makespan=edited.makespan)


def repetition(session: Session, stored: StoredSchedule) -> Repetition:
    lab, schedule = lab_of(stored), document(session, stored)
    return Repetition(batch=best_batch(lab, schedule), cycle=steady_cycle(lab, schedule))


def require_editable(session: Session, stored: StoredSchedule, revision: int) -> None:
    if active_run(session, stored):
        raise ConflictError("A search is working on this schedule. Stop it, or wait for it.")
    revisions.require_current(stored.journal, revision)


def active_run(session: Session, stored: StoredSchedule) -> Run | None:
    first = runs.active(session, f"lab:{stored.lab_id}")
    own = [run for run in first if run.result.get("schedule_id") == stored.id]
    return next(iter(own + runs.active(session, f"schedule:{stored.id}")), None)


def delete(session: Session, stored: StoredSchedule) -> None:
    if run := active_run(session, stored):
        runs.stop(session, run.id)
    session.delete(stored)
    session.flush()


def delete_lab(session: Session, lab: StoredLab) -> None:
    """With all its schedules."""
    for run in runs.active(session, f"lab:{lab.id}"):
        runs.stop(session, run.id)
    for stored in session.scalars(newest_first(lab.id)).all():
        delete(session, stored)
    session.delete(lab)


def _label(edit: Edit) -> str:
    match edit:
        case MoveEdit():
            return f"Reorder sample {edit.sample}'s move to step {edit.step}"
        case HoldEdit():
            verb = "Release" if edit.until is None else "Hold"
            return f"{verb} sample {edit.sample}'s move to step {edit.step}"
        case AddSampleEdit():
            return "Add a sample"
        case RemoveSampleEdit():
            return f"Remove sample {edit.sample}"
