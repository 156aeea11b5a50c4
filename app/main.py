"""Puts the application together."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

from fastapi import FastAPI, Response
from fastapi.staticfiles import StaticFiles

from app import resources, routers
from app.database import open_database
from app.error_responses import handle_errors
from app.settings import Settings


class RevalidatedFiles(StaticFiles):
    """Files that the browser checks before reuse, so that an upgrade never mixes two versions."""

    def file_response(self, *args: Any, **kwargs: Any) -> Response:
        response = super().file_response(*args, **kwargs)
        response.headers["Cache-Control"] = "no-cache"
        return response


def create_app(settings: Settings) -> FastAPI:
    app = FastAPI(
        title="Tournee",
        version="1",
        lifespan=_lifespan,
        openapi_url="/api/v1/openapi.json",
        redoc_url=None,
    )
    app.state.settings = settings
    handle_errors(app)
    app.include_router(routers.api)
    app.include_router(routers.pages)
    app.mount("/static", RevalidatedFiles(directory=resources.STATIC))
    app.mount("/leaflet", StaticFiles(directory=resources.LEAFLET))
    return app


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    with open_database(app.state.settings) as database:
        app.state.database = database
        yield
