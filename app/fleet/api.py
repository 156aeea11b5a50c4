from fastapi import APIRouter

from app.dependencies import SessionDep
from app.fleet import service
from app.fleet.schemas import DepotFields, VehicleFields
from app.fleet.service import depots, vehicles
from app.paging import Page, PagingDep
from app.records.listing import SearchDep, page_of
from app.records.schemas import Values

router = APIRouter(tags=["fleet"])


@router.get("/depots")
def list_depots(session: SessionDep, search: SearchDep, paging: PagingDep) -> Page[DepotFields]:
    return page_of(session, depots.search(search), paging, depots.present)


@router.post("/depots", status_code=201)
def add_depot(session: SessionDep, depot: DepotFields) -> DepotFields:
    return depots.present(depots.add(session, depot))


@router.get("/depots/{id:path}")
def get_depot(session: SessionDep, id: str) -> DepotFields:
    return depots.present(depots.get(session, id))


@router.patch("/depots/{id:path}")
def change_depot(session: SessionDep, id: str, changes: Values) -> DepotFields:
    """Takes any of the fields, and leaves the others as they are."""
    return depots.present(depots.change(session, id, changes))


@router.delete("/depots/{id:path}", status_code=204)
def delete_depot(session: SessionDep, id: str) -> None:
    service.delete_depot(session, id)


@router.get("/vehicles")
def list_vehicles(session: SessionDep, search: SearchDep, paging: PagingDep) -> Page[VehicleFields]:
    return page_of(session, vehicles.search(search), paging, vehicles.present)


@router.post("/vehicles", status_code=201)
def add_vehicle(session: SessionDep, vehicle: VehicleFields) -> VehicleFields:
    return vehicles.present(vehicles.add(session, vehicle))


@router.get("/vehicles/{id:path}")
def get_vehicle(session: SessionDep, id: str) -> VehicleFields:
    return vehicles.present(vehicles.get(session, id))


@router.patch("/vehicles/{id:path}")
def change_vehicle(session: SessionDep, id: str, changes: Values) -> VehicleFields:
    """Takes any of the fields, and leaves the others as they are."""
    return vehicles.present(vehicles.change(session, id, changes))


@router.delete("/vehicles/{id:path}", status_code=204)
def delete_vehicle(session: SessionDep, id: str) -> None:
    vehicles.delete(session, id)
