from typing import Any, Literal

from sqlalchemy import Select, func, select
from sqlalchemy.orm import Session

from app.customers.models import Customer
from app.customers.schemas import CustomerFields
from app.display import counted
from app.errors import ConflictError
from app.orders.models import Order
from app.places.area import stored_area
from app.places.localities import placed
from app.records.store import Search, Store
from solvers import limits

PositionFilter = Literal["any", "missing", "approximate", "far"]


def count_orders(session: Session, identifier: str) -> int:
    return session.scalar(select(func.count()).where(Order.customer == identifier)) or 0


def _require_no_orders(session: Session, identifier: str) -> None:
    if orders := count_orders(session, identifier):
        raise ConflictError(f'"{identifier}" has {counted(orders, "order")}. Retire it instead.')


customers = Store(
    "customer",
    Customer,
    CustomerFields,
    sorts={
        "id": Customer.id,
        "name": Customer.search_text,
        "postcode": Customer.postcode,
        "locality": func.lower(Customer.locality),
        "hours": Customer.hours,
    },
    complete=placed,
    require_unused=_require_no_orders,
    limit=limits.CUSTOMERS,
)


def search_customers(session: Session, search: Search, position: PositionFilter) -> Select[Any]:
    query = customers.search(search)
    match position:
        case "missing":
            return query.where(Customer.lat.is_(None))
        case "approximate":
            return query.where(Customer.approximate)
        case "far":
            return query.where(stored_area(session).excludes(Customer))
    return query
