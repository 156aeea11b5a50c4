"""Stored labs."""

from typing import Any, get_args

from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from app.database import now
from app.errors import NotFoundError
from app.labs.examples import ExampleName, example
from app.labs.models import StoredLab
from app.labs.schemas import LabView
from app.revisions import service as revisions
from solvers.errors import InputError
from solvers.lab import Lab, loads
from solvers.lab.feasibility import conflict_alone
from solvers.lab.protocol import Protocol
from solvers.texts import decode

LARGEST_FILE = 5_000_000
UNNAMED = "Unnamed lab"

STARTER = Lab.parse(
    {
        "name": "New lab",
        "stations": [
            {"name": "Input rack"},
            {"name": "Bath", "capacity": 4},
            {"name": "Output rack"},
        ],
        "steps": [
            {"stations": ["Input rack"]},
            {"stations": ["Bath"], "min": 300, "max": 360},
            {"stations": ["Output rack"]},
        ],
        "fetch": [[0, 5, 10], [5, 0, 5], [10, 5, 0]],
    }
)


def by_name() -> Select[Any]:
    return select(StoredLab).order_by(StoredLab.name, StoredLab.id)


def get(session: Session, lab_id: int) -> StoredLab:
    if stored := session.get(StoredLab, lab_id):
        return stored
    raise NotFoundError(f"There is no lab {lab_id}.")


def document(session: Session, stored: StoredLab) -> Lab:
    return Lab.parse(revisions.state(session, stored.journal))


def view(session: Session, stored: StoredLab) -> LabView:
    lab = document(session, stored)
    conflict = conflict_alone(lab)
    warning = conflict.message if conflict else None
    return LabView(id=stored.id, revision=stored.journal.revision, lab=lab, warning=warning)


def add(session: Session, lab: Lab) -> StoredLab:
    lab = _accepted(lab)
    journal = revisions.start(session, lab.model_dump(mode="json"), "Add the lab")
    stored = StoredLab(name=lab.name, journal=journal)
    session.add(stored)
    session.flush()
    return stored


def add_file(session: Session, filename: str, content: bytes) -> StoredLab:
    if len(content) > LARGEST_FILE:
        raise InputError(filename, f"is over {LARGEST_FILE // 10**6} MB, too large for a lab")
    try:
        lab = loads(decode(content))
    except InputError as error:
        raise error.inside(filename) from None
    return add(session, _named(lab, lab.name or filename.removesuffix(".json")))


def add_examples(session: Session) -> list[StoredLab]:
    """The thesis' labs, unless labs of their names are there already."""
    present = set(session.scalars(select(StoredLab.name)))
    return [add(session, example(name)) for name in get_args(ExampleName) if name not in present]


def copy(session: Session, stored: StoredLab) -> StoredLab:
    return add(session, _named(document(session, stored), f"{stored.name} (copy)"))


def change(session: Session, stored: StoredLab, revision: int, lab: Lab) -> None:
    lab = _accepted(lab)
    revisions.commit(
        session, stored.journal, revision, lab.model_dump(mode="json"), "Change the lab"
    )
    stored.name, stored.changed_at = lab.name, now()


def _accepted(lab: Lab) -> Lab:
    Protocol(lab)  # Refuses reserved places that no choice of stations can return to.
    return _named(lab, lab.name.strip() or UNNAMED)


def _named(lab: Lab, name: str) -> Lab:
    return lab.model_copy(update={"name": name[:200]})
