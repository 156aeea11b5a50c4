from fastapi import APIRouter

from app.customers import service
from app.customers.schemas import CustomerFields
from app.customers.service import PositionFilter, customers
from app.dependencies import SessionDep
from app.paging import Page, PagingDep
from app.records.listing import SearchDep, page_of
from app.records.schemas import Values

router = APIRouter(tags=["customers"])


@router.get("/customers")
def list_customers(
    session: SessionDep, search: SearchDep, paging: PagingDep, position: PositionFilter = "any"
) -> Page[CustomerFields]:
    query = service.search_customers(session, search, position)
    return page_of(session, query, paging, customers.present)


@router.post("/customers", status_code=201)
def add_customer(session: SessionDep, customer: CustomerFields) -> CustomerFields:
    return customers.present(customers.add(session, customer))


@router.get("/customers/{id:path}")
def get_customer(session: SessionDep, id: str) -> CustomerFields:
    return customers.present(customers.get(session, id))


@router.patch("/customers/{id:path}")
def change_customer(session: SessionDep, id: str, changes: Values) -> CustomerFields:
    """Takes any of the fields, and leaves the others as they are."""
    return customers.present(customers.change(session, id, changes))


@router.delete("/customers/{id:path}", status_code=204)
def delete_customer(session: SessionDep, id: str) -> None:
    service.delete_customer(session, id)
