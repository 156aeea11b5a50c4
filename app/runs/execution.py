"""The inside of the worker process."""

import logging
import multiprocessing
import os
import pkgutil
import signal
import threading
from contextlib import suppress
from ctypes import c_bool
from functools import partial
from multiprocessing.connection import Connection

from app.database import Database
from app.errors import UNFORESEEN, AppError, StorageError
from app.runs import service
from app.runs.context import RunContext
from app.runs.jobs import JOBS
from app.runs.models import Run, Status
from app.runs.patience import patiently
from app.settings import Settings
from solvers.errors import InputError

NICENESS = 10
"""A search takes every core, and the pages must still answer at once."""

log = logging.getLogger(__name__)


def work(server: Connection, warm_ups: list[str], warming: c_bool) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server, which then ends us.
    threading.Thread(target=_exit_with_server, daemon=True).start()
    if hasattr(os, "nice"):
        os.nice(NICENESS)
    database = None
    with suppress(EOFError, ConnectionError):
        while True:
            while warm_ups and not server.poll():
                _warm_up(warm_ups.pop(0))
            warming.value = bool(warm_ups)
            settings, run_id = server.recv()
            database = _connect(settings, database)
            execute(database, run_id)
            server.send(None)


def execute(database: Database, run_id: int) -> None:
    if run := patiently(partial(_claim, database, run_id)):
        database.act_for(run.author)
        context = RunContext(run, database)
        patiently(partial(_end, context, *_outcome(run.kind, context)))


def _connect(settings: Settings, previous: Database | None) -> Database:
    """Kept from run to run: SQLAlchemy holds on to the statements of every engine that it made."""
    if previous and previous.settings == settings:
        return previous
    if previous:
        previous.close()
    return Database(settings)


def _claim(database: Database, run_id: int) -> Run | None:
    with database.transaction() as session:
        return service.claim(session, run_id)


def _outcome(kind: str, context: RunContext) -> tuple[Status, str | None]:
    try:
        pkgutil.resolve_name(JOBS[kind])(context)
    except StorageError as error:
        return "failed", str(error)
    except (InputError, AppError) as error:
        return ("stopped", None) if context.stopped else ("failed", str(error))
    except MemoryError:
        return "failed", "The server has too little memory for this run."
    except Exception:
        log.exception("Run %d failed", context.id)
        return "failed", UNFORESEEN
    return "stopped" if context.stopped else "done", None


def _end(context: RunContext, status: Status, error: str | None) -> None:
    if status == "done":
        context.progress.fraction = 1
    with context.database.transaction() as session:
        context.save_progress(session)
        service.end(session, context.id, status, error)


def _warm_up(name: str) -> None:
    try:
        pkgutil.resolve_name(name)()
    except Exception:
        log.exception("%s failed", name)


def _exit_with_server() -> None:
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(1)
