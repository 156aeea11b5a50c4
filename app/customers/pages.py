from typing import Any

from fastapi import APIRouter, Request, Response
from sqlalchemy.orm import Session

from app.customers import service
from app.customers.models import Customer
from app.customers.service import PositionFilter, customers
from app.dependencies import SessionDep
from app.fleet.service import whole_fleet
from app.fleet.types import VehicleTypes
from app.orders.service import load_defaults
from app.paging import PagingDep
from app.places.area import stored_area
from app.records.listing import SearchDep, page_of
from app.records.pages import Editor
from app.rules.service import load_rules
from app.sheets.columns import CUSTOMERS
from app.templating import render

router = APIRouter()


@router.get("/customers")
def list_customers(
    request: Request,
    session: SessionDep,
    search: SearchDep,
    paging: PagingDep,
    position: PositionFilter = "any",
) -> Response:
    query = service.search_customers(session, search, position)
    return render(
        request,
        "customers/list.html",
        page=page_of(session, query, paging),
        search=search,
        position=position,
        area=stored_area(session),
    )


def _form_context(session: Session, customer: Customer | None) -> dict[str, Any]:
    fleet = whole_fleet(session)
    return {
        "area": stored_area(session),
        "defaults": load_defaults(session),
        "vehicle_ids": [vehicle.id for vehicle in fleet],
        "vehicle_types": VehicleTypes(fleet).names,
        "rules": load_rules(session),
        "order_count": service.count_orders(session, customer.id) if customer else 0,
    }


Editor("/customers", "customers/form.html", customers, CUSTOMERS.columns, _form_context).mount(
    router
)
