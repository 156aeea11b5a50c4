"""Puts the application together."""

from collections.abc import AsyncIterator
from contextlib import ExitStack, asynccontextmanager, closing

from fastapi import FastAPI
from fastapi.staticfiles import StaticFiles

from app import api_docs, resources, routers
from app.access.gate import Gate
from app.assets.files import Assets
from app.database import open_database
from app.demo.service import seed
from app.error_responses import handle_errors
from app.limits.requests import guard_requests
from app.runs.jobs import WARM_UPS
from app.runs.queue import working_off_the_queue
from app.runs.worker import Worker
from app.settings import Settings


def create_app(settings: Settings, worker: Worker | None = None) -> FastAPI:
    """A given `worker` belongs to the caller, and may serve one application after another."""
    app = FastAPI(title="Tournee", version="1", lifespan=_lifespan, openapi_url=None)
    app.state.settings = settings
    app.state.worker = worker
    handle_errors(app)
    guard_requests(app)
    # Routes are tried in order, and a page asks for dozens of files.
    app.mount("/static", Assets(resources.STATIC))
    app.mount("/leaflet", StaticFiles(directory=resources.LEAFLET))
    app.mount("/swagger", StaticFiles(directory=resources.SWAGGER))
    app.include_router(routers.api)
    app.include_router(routers.pages)
    app.include_router(api_docs.router)
    app.add_middleware(Gate)  # The last to be added is the first to see a request.
    return app


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    state = app.state
    with ExitStack() as stack:
        state.database = stack.enter_context(open_database(state.settings))
        if state.settings.demo:
            with state.database.transaction() as session:
                seed(session)
        if state.worker is None:
            state.worker = stack.enter_context(closing(Worker(WARM_UPS)))
            state.worker.start()
        stack.enter_context(working_off_the_queue(state.worker, state.database, state.settings))
        yield
