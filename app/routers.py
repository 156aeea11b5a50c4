"""Every feature's routes, a line each."""

from fastapi import APIRouter
from fastapi.responses import HTMLResponse

from app.error_responses import ErrorBody

api = APIRouter(prefix="/api/v1", responses={"4XX": {"model": ErrorBody}})
pages = APIRouter(include_in_schema=False, default_response_class=HTMLResponse)


@api.get("/health", tags=["server"])
async def health() -> dict[str, str]:
    return {"status": "ok"}


# Customers, fleet and orders

# Runs and plans

# Labs

# Travel
