from fastapi import APIRouter

from app.dependencies import SessionDep
from app.orders import service
from app.orders.schemas import Day, DeliveryDefaults, OrderFields, OrderMove
from app.orders.service import orders
from app.paging import Page, PagingDep
from app.records.listing import SearchDep, page_of
from app.records.schemas import Values

router = APIRouter(tags=["orders"])


@router.get("/orders")
def list_orders(
    session: SessionDep,
    search: SearchDep,
    paging: PagingDep,
    date: Day | None = None,
    customer: str | None = None,
) -> Page[OrderFields]:
    return page_of(session, service.search_orders(search, date, customer), paging, orders.present)


@router.post("/orders/move")
def move_orders(session: SessionDep, move: OrderMove) -> list[OrderFields]:
    """Moves all of them to another day, or none."""
    return [orders.present(order) for order in service.move_orders(session, move)]


@router.post("/orders", status_code=201)
def add_order(session: SessionDep, order: OrderFields) -> OrderFields:
    return orders.present(orders.add(session, order))


@router.get("/orders/{id:path}")
def get_order(session: SessionDep, id: str) -> OrderFields:
    return orders.present(orders.get(session, id))


@router.patch("/orders/{id:path}")
def change_order(session: SessionDep, id: str, changes: Values) -> OrderFields:
    """Takes any of the fields, and leaves the others as they are."""
    return orders.present(orders.change(session, id, changes))


@router.delete("/orders/{id:path}", status_code=204)
def delete_order(session: SessionDep, id: str) -> None:
    orders.delete(session, id)


@router.get("/settings/delivery")
def get_delivery_defaults(session: SessionDep) -> DeliveryDefaults:
    return service.load_defaults(session)


@router.put("/settings/delivery")
def set_delivery_defaults(session: SessionDep, defaults: DeliveryDefaults) -> DeliveryDefaults:
    service.save_defaults(session, defaults)
    return defaults
