"""The one place where errors become HTTP: JSON under /api, and a page elsewhere."""

import errno
import logging
from collections.abc import Iterator
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from pydantic import BaseModel, Field, ValidationError
from sqlalchemy.exc import DataError, IntegrityError
from starlette.exceptions import HTTPException

from app.errors import UNFORESEEN, AppError, DiskFullError
from app.templating import templates
from solvers.documents import describe_fault
from solvers.errors import InputError

log = logging.getLogger(__name__)


class Fault(BaseModel):
    code: str = Field(description="Such as `invalid`, `not_found`, `conflict` or `stale`.")
    message: str
    field: str | None = Field(None, description="The field at fault, as in `vehicles[2].shift`.")


class ErrorBody(BaseModel):
    error: Fault


def handle_errors(app: FastAPI) -> None:
    refusals = (AppError, InputError, ValidationError, RequestValidationError, HTTPException)
    for kind in (*refusals, IntegrityError, DataError, OverflowError, OSError, Exception):
        app.add_exception_handler(kind, respond)


def respond(request: Request, error: Exception) -> Response:
    status, fault = _describe(error)
    headers = getattr(error, "headers", None)
    if request.url.path.startswith("/api/"):
        return JSONResponse(ErrorBody(error=fault).model_dump(), status, headers)
    title = "Not found" if status == HTTPStatus.NOT_FOUND else "That did not work"
    context = {"title": title, "message": fault.message}
    return templates.TemplateResponse(request, "error.html", context, status, headers)


def _describe(error: Exception) -> tuple[int, Fault]:
    match error:
        case AppError():
            return error.status, Fault(code=error.code, message=error.message, field=error.field)
        case InputError():
            return 422, Fault(code="invalid", message=str(error), field=error.place or None)
        case RequestValidationError():
            return _describe(_request_fault(error))
        case ValidationError():
            return _describe(describe_fault(error.errors()[0]))
        case IntegrityError():
            message = "This clashes with a change made meanwhile. Reload and try again."
            return 409, Fault(code="conflict", message=message)
        case DataError() | OverflowError():
            return 422, Fault(code="invalid", message="A number or a text here cannot be stored.")
        case OSError(errno=errno.ENOSPC | errno.EDQUOT | errno.EFBIG):
            return _describe(DiskFullError())
        case HTTPException(__cause__=OSError() as cause):  # from spooling an upload to disk
            return _describe(cause)
        case HTTPException():
            code = HTTPStatus(error.status_code).name.lower()
            return error.status_code, Fault(code=code, message=error.detail)
        case OSError():
            log.error("A request failed", exc_info=error)
    return 500, Fault(code="internal", message=UNFORESEEN)


def _request_fault(error: RequestValidationError) -> InputError:
    fault = error.errors()[0]
    source, *path = fault["loc"]
    if fault["type"] == "json_invalid":
        return InputError(source, f"not valid JSON ({fault['ctx']['error']})")
    if fault["type"].startswith("union_tag"):
        path.append(fault["ctx"]["discriminator"].strip("'"))
    described = describe_fault({**fault, "loc": list(_without_kinds(path, error.body))})
    return InputError(described.place or source, described.cause)


def _without_kinds(path: list[str | int], body: Any) -> Iterator[str | int]:
    """Pydantic puts an edit's kind in the path, as in `edit.move.order`; the caller did not."""
    for part in path:
        if isinstance(body, dict) and body.get("kind") == part and part not in body:
            continue
        body = body.get(part) if isinstance(body, dict) else None
        yield part
