from typing import Any

from fastapi import APIRouter, Request, Response
from sqlalchemy.orm import Session

from app.dependencies import SessionDep
from app.drivers.models import Driver
from app.drivers.service import drivers
from app.fleet.service import whole_fleet
from app.fleet.types import VehicleTypes
from app.paging import Page, PagingDep
from app.records.listing import SearchDep, page_of
from app.records.pages import Editor
from app.sheets.columns import DRIVERS
from app.templating import render

router = APIRouter()


@router.get("/drivers")
def list_drivers(
    request: Request, session: SessionDep, search: SearchDep, paging: PagingDep
) -> Response:
    page: Page[Any] = page_of(session, drivers.search(search), paging)
    return render(request, "drivers/list.html", page=page, search=search, **_types(session))


def _types(session: Session, _: Driver | None = None) -> dict[str, Any]:
    return {"types": VehicleTypes(whole_fleet(session))}


Editor("/drivers", "drivers/form.html", drivers, DRIVERS.columns, _types).mount(router)
