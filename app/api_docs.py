"""The description of the REST API, and the page that shows it."""

from typing import Any

from fastapi import APIRouter, Request, Response

from app.templating import render

router = APIRouter(include_in_schema=False)


@router.get("/api/v1/openapi.json")
@router.get("/openapi.json")
def describe_api(request: Request) -> dict[str, Any]:
    """The gate reads tokens, not the routes, so FastAPI does not know of them."""
    described: dict[str, Any] = request.app.openapi()
    schemes = {"securitySchemes": {"token": {"type": "http", "scheme": "bearer"}}}
    components = described["components"] | schemes
    return described | {"components": components, "security": [{"token": []}, {}]}


@router.get("/docs")
def show_api(request: Request) -> Response:
    """FastAPI's own page needs a CDN and an inline script, which the content policy forbids."""
    return render(request, "api.html")
