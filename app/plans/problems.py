"""The problems that plans were made for: stored once by content, and never changed."""

import hashlib
import io
import threading
import zlib
from collections import OrderedDict

import numpy as np
from numpy.typing import NDArray
from pydantic_core import to_json
from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.database import insert_if_new
from app.plans.models import PlanProblem, ProblemTravel, StoredMatrix, StoredProblem
from app.runs import service as runs
from solvers.routing import Evaluator, Problem

WARM_EVALUATORS = 8

_evaluators: OrderedDict[str, Evaluator] = OrderedDict()
_evaluators_lock = threading.Lock()


def store(session: Session, problem: Problem) -> str:
    """The key under which the problem is stored."""
    document = problem.model_dump(mode="json", exclude={"travel"})
    travel = {
        profile: (_store_matrix(session, tables.distance), _store_matrix(session, tables.duration))
        for profile, tables in (problem.travel or {}).items()
    }
    if problem.travel == {}:
        document["travel"] = {}
    key = hashlib.sha256(to_json([document, travel])).hexdigest()
    known = session.scalar(select(StoredProblem.key).where(StoredProblem.key == key))
    if not known and insert_if_new(session, StoredProblem, key=key, document=document):
        session.add_all(
            ProblemTravel(problem=key, profile=profile, distance=distance, duration=duration)
            for profile, (distance, duration) in travel.items()
        )
        session.flush()
    return key


def load(session: Session, key: str) -> Problem:
    rows = session.scalars(select(ProblemTravel).where(ProblemTravel.problem == key)).all()
    wanted = {row.distance for row in rows} | {row.duration for row in rows}
    matrices = {name: _load_matrix(session, name) for name in wanted}
    travel = {
        row.profile: {"distance": matrices[row.distance], "duration": matrices[row.duration]}
        for row in rows
    }
    return Problem.parse({"travel": travel or None} | session.get_one(StoredProblem, key).document)


def evaluator(session: Session, key: str) -> Evaluator:
    """Kept between requests: it remembers routes, so an edit times only those that it changed."""
    with _evaluators_lock:
        if key in _evaluators:
            _evaluators.move_to_end(key)
            return _evaluators[key]
    loaded = Evaluator(load(session, key))
    with _evaluators_lock:
        if len(_evaluators) >= WARM_EVALUATORS:
            _evaluators.popitem(last=False)
        return _evaluators.setdefault(key, loaded)


def delete_unused(session: Session) -> None:
    if runs.active(session):  # a run holds problems that no plan names yet
        return
    session.execute(
        delete(StoredProblem).where(StoredProblem.key.not_in(select(PlanProblem.problem)))
    )
    used = select(ProblemTravel.distance).union(select(ProblemTravel.duration))
    session.execute(delete(StoredMatrix).where(StoredMatrix.key.not_in(used)))


def _store_matrix(session: Session, matrix: NDArray[np.float64]) -> str:
    key = hashlib.sha256(np.ascontiguousarray(matrix).data).hexdigest()
    if not session.scalar(select(StoredMatrix.key).where(StoredMatrix.key == key)):
        narrow, file = matrix.astype(np.float32), io.BytesIO()
        np.save(file, narrow if np.array_equal(narrow, matrix) else matrix)
        content = zlib.compress(file.getbuffer(), level=1)
        insert_if_new(session, StoredMatrix, key=key, content=content)
    return key


def _load_matrix(session: Session, key: str) -> NDArray[np.float64]:
    file = io.BytesIO(zlib.decompress(session.get_one(StoredMatrix, key).content))
    return np.asarray(np.load(file), dtype=np.float64)
