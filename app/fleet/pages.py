from typing import Any

from fastapi import APIRouter, Request, Response
from sqlalchemy.orm import Session

from app.dependencies import SessionDep
from app.fleet import service
from app.fleet.models import Depot, Vehicle
from app.fleet.service import depots, vehicles
from app.paging import Page, PagingDep
from app.places.area import depot_area
from app.records.listing import SearchDep, page_of
from app.records.pages import Editor
from app.sheets.columns import CUSTOMERS, FLEET
from app.templating import render

router = APIRouter()


@router.get("/vehicles")
def list_vehicles(
    request: Request, session: SessionDep, search: SearchDep, paging: PagingDep
) -> Response:
    page: Page[Any] = page_of(session, vehicles.search(search), paging)
    return render(request, "fleet/vehicles.html", page=page, search=search)


@router.get("/depots")
def list_depots(
    request: Request, session: SessionDep, search: SearchDep, paging: PagingDep
) -> Response:
    page: Page[Any] = page_of(session, depots.search(search), paging)
    area, fleet = depot_area(session), service.whole_fleet(session)
    return render(request, "fleet/depots.html", page=page, search=search, area=area, fleet=fleet)


def _vehicle_context(session: Session, _: Vehicle | None) -> dict[str, Any]:
    types = {vehicle.type for vehicle in service.whole_fleet(session) if vehicle.type}
    options = [(depot, depot) for depot in sorted(depots.ids(session))]
    return {"depot_options": options, "vehicle_types": sorted(types)}


def _depot_context(session: Session, _: Depot | None) -> dict[str, Any]:
    return {"area": depot_area(session)}


Editor(
    "/vehicles", "fleet/vehicle.html", vehicles, FLEET.columns, _vehicle_context, vehicles.delete
).mount(router)
# A depot's fields are the first few of a customer's.
Editor(
    "/depots", "fleet/depot.html", depots, CUSTOMERS.columns, _depot_context, service.delete_depot
).mount(router)
