"""The built-in network: its upload, its import in the worker, and its copy in memory."""

import hashlib
import shutil
import threading
import uuid
from functools import lru_cache
from typing import BinaryIO

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.errors import ConflictError, NotFoundError
from app.runs import service as runs
from app.runs import uploads
from app.runs.context import RunContext
from app.runs.models import Run
from app.settings import Settings
from app.travel import cache
from app.travel.models import StoredNetwork
from app.travel.schemas import NetworkView
from solvers.errors import InputError
from solvers.roads import Network, RoadVehicle, Router, Speeds, import_network

SUBJECT = "travel:network"

_loaded: dict[str, Network] = {}
_lock = threading.RLock()


def start_import(session: Session, settings: Settings, name: str, content: BinaryIO) -> Run:
    """Queue an import. The present network serves until the new one is complete."""
    if runs.active(session, SUBJECT):
        raise ConflictError("An extract is being imported. Wait for it, or stop it.")
    folder = uploads.folder(settings)
    shutil.rmtree(folder, ignore_errors=True)  # What an interrupted import left behind.
    folder.mkdir(exist_ok=True)
    upload = folder / uuid.uuid4().hex
    with upload.open("wb") as file:
        shutil.copyfileobj(content, file)
    return runs.start(session, "roads", SUBJECT, {"upload": upload.name, "name": name})


def import_job(run: RunContext) -> None:
    def report(share: float, words: str) -> None:
        if run.should_stop():
            raise InputError("", "the import was stopped")
        run.report(words, share)

    upload = uploads.folder(run.settings) / run.input["upload"]
    try:
        network = import_network(upload, name=run.input["name"], on_progress=report)
    finally:
        upload.unlink(missing_ok=True)
    report(0.95, "Saving the network")
    content = network.to_bytes()
    digest, summary = hashlib.sha256(content).hexdigest(), network.summary.model_dump(mode="json")
    with run.database.transaction() as session:
        remove(session)
        session.add(StoredNetwork(digest=digest, summary=summary, content=content))
        run.publish(session, network=summary)


def remove(session: Session) -> None:
    session.execute(delete(StoredNetwork))
    cache.clear(session)


def find(session: Session) -> StoredNetwork | None:
    return session.scalar(select(StoredNetwork))


def describe(session: Session) -> NetworkView:
    if stored := find(session):
        return NetworkView(**stored.summary, imported_at=stored.imported_at)
    raise NotFoundError("No road network has been imported.")


def load(stored: StoredNetwork) -> Network:
    with _lock:
        if stored.digest not in _loaded:
            _loaded.clear()
            _router.cache_clear()
            _loaded[stored.digest] = Network.from_bytes(stored.content)
        return _loaded[stored.digest]


def router(stored: StoredNetwork, vehicle: RoadVehicle, speeds: Speeds, shortest: bool) -> Router:
    with _lock:
        return _router(load(stored), vehicle, speeds, shortest)


@lru_cache(maxsize=6)
def _router(network: Network, vehicle: RoadVehicle, speeds: Speeds, shortest: bool) -> Router:
    return Router(network, vehicle, speeds, shortest=shortest)
