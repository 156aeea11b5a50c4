from fastapi import APIRouter

from app.customers import service
from app.customers.schemas import CustomerFields
from app.customers.service import PositionFilter, customers
from app.dependencies import SessionDep
from app.paging import Page, PagingDep
from app.records.api import mount_endpoints
from app.records.listing import SearchDep, page_of

router = APIRouter(tags=["customers"])


@router.get("/customers")
def list_customers(
    session: SessionDep, search: SearchDep, paging: PagingDep, position: PositionFilter = "any"
) -> Page[CustomerFields]:
    query = service.search_customers(session, search, position)
    return page_of(session, query, paging, customers.present)


mount_endpoints(router, "/customers", customers)
