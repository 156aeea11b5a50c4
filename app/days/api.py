import datetime as dt

from fastapi import APIRouter, Response
from pydantic import BaseModel, Field

from app.days import service
from app.dependencies import SessionDep
from app.downloads import download
from app.orders.schemas import Day
from app.orders.service import build_problem
from app.travel.service import with_travel
from solvers.routing import Problem

router = APIRouter(tags=["days"])


class DayView(BaseModel):
    date: dt.date
    orders: int
    kg: float
    vehicles: int
    payload_kg: float = Field(description="Over all the trips that the vehicles may make.")
    plan_id: int | None


@router.get("/weeks/{date}")
def get_week(session: SessionDep, date: Day) -> list[DayView]:
    """Monday to Sunday of the week that holds the date."""
    week = service.week_of(session, date)
    return [DayView(**vars(day), plan_id=day.plan.id if day.plan else None) for day in week]


@router.get("/days/{date}/problem", response_model=Problem)
def download_problem(session: SessionDep, date: Day, travel: bool = False) -> Response:
    """The day as a problem document; with `travel`, with the tables that its plans would use."""
    problem = build_problem(session, date)
    if travel:
        problem = with_travel(session, problem)
    document = problem.model_dump_json(exclude_none=True, indent=None if travel else 1)
    return download(document, f"{date}.json", "application/json")
