from typing import Any

from fastapi import APIRouter, Request, Response
from sqlalchemy.orm import Session

from app.dependencies import SessionDep
from app.fleet import service
from app.fleet.models import Depot, Vehicle
from app.fleet.service import depots, vehicles
from app.fleet.types import VehicleTypes
from app.paging import Page, PagingDep
from app.places.area import depot_area
from app.records.listing import SearchDep, page_of
from app.records.pages import Editor
from app.rules.schemas import REST_LABELS
from app.rules.service import load_rules
from app.sheets.columns import DEPOTS, FLEET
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


def _vehicle_context(session: Session, vehicle: Vehicle | None) -> dict[str, Any]:
    sites = depots.read_many(session)
    own = (vehicle.depot, vehicle.reload_depot) if vehicle else ()
    return {
        "bases": [
            (key, key) for key, site in sites.items() if not site["passing_point"] or key in own
        ],
        "places": list(sites),
        "vehicle_types": VehicleTypes(service.whole_fleet(session)).names,
        "rules": load_rules(session),
        "rest_labels": REST_LABELS,
    }


def _depot_context(session: Session, _: Depot | None) -> dict[str, Any]:
    return {"area": depot_area(session)}


Editor("/vehicles", "fleet/vehicle.html", vehicles, FLEET.columns, _vehicle_context).mount(router)
Editor("/depots", "fleet/depot.html", depots, DEPOTS.columns, _depot_context).mount(router)
