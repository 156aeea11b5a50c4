"""Every feature's routes, a line each."""

from fastapi import APIRouter, Request
from fastapi.responses import HTMLResponse

from app.accounts import api as accounts_api
from app.accounts import pages as accounts_pages
from app.customers import api as customers_api
from app.customers import pages as customers_pages
from app.days import api as days_api
from app.days import pages as days_pages
from app.demo import api as demo_api
from app.demo import pages as demo_pages
from app.drivers import api as drivers_api
from app.drivers import pages as drivers_pages
from app.error_responses import ErrorBody
from app.fleet import api as fleet_api
from app.fleet import pages as fleet_pages
from app.labs import api as labs_api
from app.labs import pages as labs_pages
from app.labs import schedules_api
from app.orders import api as orders_api
from app.orders import pages as orders_pages
from app.places import api as places_api
from app.places import pages as places_pages
from app.plans import api as plans_api
from app.plans import pages as plans_pages
from app.plans.exports import api as exports_api
from app.rules import api as rules_api
from app.rules import pages as rules_pages
from app.runs import api as runs_api
from app.sheets import api as sheets_api
from app.sheets import pages as sheets_pages
from app.travel import api as travel_api
from app.travel import pages as travel_pages

api = APIRouter(prefix="/api/v1", responses={"4XX": {"model": ErrorBody}})
pages = APIRouter(include_in_schema=False, default_response_class=HTMLResponse)


@api.get("/health", tags=["server"])
async def health(request: Request) -> dict[str, str | bool]:
    """`warming` is true while the solvers are being compiled or loaded; runs queue meanwhile."""
    return {"status": "ok", "warming": request.app.state.worker.warming}


# Runs and plans come first: routes are tried in order, and these are the busiest.
api.include_router(runs_api.router)
api.include_router(plans_api.router)
api.include_router(exports_api.router)
pages.include_router(plans_pages.router)

# Customers, fleet and orders
api.include_router(customers_api.router)
api.include_router(fleet_api.router)
api.include_router(drivers_api.router)
api.include_router(rules_api.router)
api.include_router(orders_api.router)
api.include_router(days_api.router)
api.include_router(sheets_api.router)
api.include_router(places_api.router)
api.include_router(demo_api.router)
pages.include_router(customers_pages.router)
pages.include_router(fleet_pages.router)
pages.include_router(drivers_pages.router)
pages.include_router(rules_pages.router)
pages.include_router(orders_pages.router)
pages.include_router(days_pages.router)
pages.include_router(sheets_pages.router)
pages.include_router(places_pages.router)
pages.include_router(demo_pages.router)

# Labs
api.include_router(labs_api.router)
api.include_router(schedules_api.router)
pages.include_router(labs_pages.router)

# Travel
api.include_router(travel_api.router)
pages.include_router(travel_pages.router)

# Access
api.include_router(accounts_api.router)
pages.include_router(accounts_pages.router)
