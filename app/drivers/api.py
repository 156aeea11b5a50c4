from fastapi import APIRouter

from app.dependencies import SessionDep
from app.drivers.schemas import DriverFields
from app.drivers.service import drivers
from app.paging import Page, PagingDep
from app.records.api import mount_endpoints
from app.records.listing import SearchDep, page_of

router = APIRouter(tags=["drivers"])


@router.get("/drivers")
def list_drivers(session: SessionDep, search: SearchDep, paging: PagingDep) -> Page[DriverFields]:
    return page_of(session, drivers.search(search), paging, drivers.present)


mount_endpoints(router, "/drivers", drivers)
