from fastapi import APIRouter

from app.dependencies import SessionDep
from app.orders import service
from app.orders.schemas import Day, DeliveryDefaults, OrderFields, OrderMove
from app.orders.service import orders
from app.paging import Page, PagingDep
from app.records.api import mount_endpoints
from app.records.listing import SearchDep, page_of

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


@router.get("/settings/delivery")
def get_delivery_defaults(session: SessionDep) -> DeliveryDefaults:
    return service.load_defaults(session)


@router.put("/settings/delivery")
def set_delivery_defaults(session: SessionDep, defaults: DeliveryDefaults) -> DeliveryDefaults:
    service.save_defaults(session, defaults)
    return defaults


mount_endpoints(router, "/orders", orders)
