from fastapi import APIRouter

from app.dependencies import SessionDep
from app.fleet.schemas import DepotFields, VehicleFields
from app.fleet.service import depots, vehicles
from app.paging import Page, PagingDep
from app.records.api import mount_endpoints
from app.records.listing import SearchDep, page_of

router = APIRouter(tags=["fleet"])


@router.get("/depots")
def list_depots(session: SessionDep, search: SearchDep, paging: PagingDep) -> Page[DepotFields]:
    return page_of(session, depots.search(search), paging, depots.present)


@router.get("/vehicles")
def list_vehicles(session: SessionDep, search: SearchDep, paging: PagingDep) -> Page[VehicleFields]:
    return page_of(session, vehicles.search(search), paging, vehicles.present)


mount_endpoints(router, "/depots", depots)
mount_endpoints(router, "/vehicles", vehicles)
