from typing import Literal

from fastapi import APIRouter, Response
from markupsafe import Markup

from app.dependencies import SessionDep, SettingsDep
from app.downloads import XLSX, download
from app.plans import service
from app.plans.dependencies import PlanDep
from app.plans.exports import maps, tables

router = APIRouter(tags=["plans"])

Format = Literal["xlsx", "csv", "geojson", "gpx", "html"]


@router.get("/plans/{plan_id}/export.{suffix}", response_class=Response)
def export_plan(
    session: SessionDep, settings: SettingsDep, plan: PlanDep, suffix: Format
) -> Response:
    """`html` is a stand-alone map."""
    draft, title = service.draft_of(session, plan), f"{plan.date or ''} {plan.name}".strip()
    filename = f"{title}.{suffix}"
    if suffix == "xlsx":
        return download(tables.to_xlsx(draft), filename, XLSX)
    if suffix == "csv":
        return download(tables.to_csv(draft), filename, "text/csv")
    geography = maps.Geography.of(session, title, draft)
    if suffix == "geojson":
        return download(maps.to_geojson(geography), filename, "application/geo+json")
    if suffix == "gpx":
        return download(maps.to_gpx(geography), filename, "application/gpx+xml")
    credit = Markup('<a href="{}">{}</a>').format(settings.tile_credit_url, settings.tile_credit)
    return download(maps.to_html(geography, settings.tile_url, str(credit)), filename, "text/html")
