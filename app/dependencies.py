"""What an endpoint may ask for by annotating a parameter."""

from collections.abc import AsyncIterator
from typing import Annotated

from fastapi import Depends, Path, Request
from fastapi.concurrency import contextmanager_in_threadpool
from sqlalchemy.orm import Session

from app.access.visitor import Visitor
from app.settings import Settings


async def _session(request: Request) -> AsyncIterator[Session]:
    database = request.app.state.database
    async with (
        database.turns.take(),
        contextmanager_in_threadpool(database.transaction()) as session,
    ):
        session.info["author"] = request.state.visitor.name
        yield session


async def _settings(request: Request) -> Settings:
    settings: Settings = request.app.state.settings
    return settings


async def _visitor(request: Request) -> Visitor:
    visitor: Visitor = request.state.visitor
    return visitor


# The scope makes the commit come before the response: what is acknowledged is stored.
SessionDep = Annotated[Session, Depends(_session, scope="function")]
SettingsDep = Annotated[Settings, Depends(_settings)]
VisitorDep = Annotated[Visitor, Depends(_visitor)]
RowId = Annotated[int, Path(ge=0, lt=2**31)]
