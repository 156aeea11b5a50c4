from typing import Annotated, Any

from fastapi import APIRouter, Query, Request, Response
from pydantic import BeforeValidator
from sqlalchemy.orm import Session

from app.customers.service import customers
from app.dependencies import SessionDep
from app.notation.numbers import MINUTES
from app.orders import service
from app.orders.models import Order
from app.orders.schemas import PRIORITIES, Day, DeliveryDefaults
from app.orders.service import orders
from app.paging import Page, PagingDep
from app.records.forms import Form, FormDep
from app.records.listing import SearchDep, page_of
from app.records.pages import Editor
from app.rules.service import load_rules
from app.sheets.columns import ORDERS, Column
from app.templating import redirect, render

router = APIRouter()

OptionalDay = Annotated[Day | None, BeforeValidator(lambda text: text or None), Query()]

_DEFAULT_COLUMNS = (
    Column("access_min", "Access", MINUTES),
    Column("min_per_tonne", "Unloading", MINUTES),
    Column("hours", "Hours"),
)


@router.get("/orders")
def list_orders(
    request: Request,
    session: SessionDep,
    search: SearchDep,
    paging: PagingDep,
    date: OptionalDay = None,
    customer: str = "",
) -> Response:
    search.sort = search.sort or "-date"
    page: Page[Any] = page_of(session, service.search_orders(search, date, customer), paging)
    return render(
        request,
        "orders/list.html",
        page=page,
        search=search,
        date=date,
        customer=customer,
        priorities=PRIORITIES,
    )


@router.get("/settings/delivery")
def show_defaults(request: Request, session: SessionDep) -> Response:
    form = Form.showing(dict(service.load_defaults(session)), _DEFAULT_COLUMNS)
    return render(request, "orders/defaults.html", form=form)


@router.post("/settings/delivery")
def save_defaults(request: Request, session: SessionDep, data: FormDep) -> Response:
    form = Form.typed(data)
    values = form.read(DeliveryDefaults, _DEFAULT_COLUMNS)
    if form.errors:
        return render(request, "orders/defaults.html", 422, form=form)
    service.save_defaults(session, DeliveryDefaults.parse(values))
    return redirect("/settings/delivery", "The defaults are saved.")


def _form_context(session: Session, order: Order | None) -> dict[str, Any]:
    return {
        "priority_options": list(enumerate(map(str.capitalize, PRIORITIES))),
        "rules": load_rules(session),
        "followers": service.followers(session, order) if order else [],
        "recipient": customers.get(session, order.customer) if order else None,
    }


Editor("/orders", "orders/form.html", orders, ORDERS.columns, _form_context).mount(router)
