import datetime as dt

from fastapi import APIRouter, Request, Response
from sqlalchemy.orm import Session

from app import display
from app.days import checks, service
from app.dependencies import SessionDep
from app.orders.schemas import PRIORITIES, Day, OrderMove
from app.orders.service import day_records, move_orders, nearest_day
from app.records.forms import FormDep
from app.records.listing import SearchDep
from app.records.store import Search
from app.templating import redirect, render
from solvers.errors import InputError

router = APIRouter()

_WEEK = dt.timedelta(days=7)


@router.get("/")
def home(session: SessionDep) -> Response:
    day = nearest_day(session, dt.date.today())
    return redirect(f"/days/{day}" if day and service.is_set_up(session) else "/start")


@router.get("/start")
def first_steps(request: Request, session: SessionDep) -> Response:
    day = nearest_day(session, dt.date.today())
    return render(request, "days/start.html", counts=service.progress(session), day=day)


@router.get("/days")
def go_to_day(date: Day | None = None) -> Response:
    return redirect(f"/days/{date}" if date else "/")


@router.get("/days/{date}")
def show_day(request: Request, session: SessionDep, date: Day, search: SearchDep) -> Response:
    return _day_page(request, session, date, search)


def _day_page(
    request: Request, session: Session, date: dt.date, search: Search, refusal: str = ""
) -> Response:
    week = service.week_of(session, date)
    day, records = week[date.weekday()], day_records(session, date)
    return render(
        request,
        "days/day.html",
        422 if refusal else 200,
        refusal=refusal,
        date=date,
        day=day,
        week=week,
        neighbours=(date - _WEEK, date + _WEEK),
        next_day=date + dt.timedelta(days=3 if date.weekday() == 4 else 1),
        lines=checks.order_lines(session, records, day.plan, search),
        obstacles=records.obstacles(),
        staffing=checks.staffing(records),
        unknown_types=checks.unknown_types(records),
        search=search,
        priorities=PRIORITIES,
    )


@router.post("/days/{date}")
def move_to_another_day(
    request: Request, session: SessionDep, date: Day, data: FormDep
) -> Response:
    try:
        move = OrderMove.parse({"orders": data.getlist("orders"), "date": data.get("date")})
        moved = display.counted(len(move_orders(session, move)), "order")
    except InputError as error:
        return _day_page(request, session, date, Search(), f"Nothing is moved: {error.cause}.")
    return redirect(f"/days/{date}", f"{moved} moved to {display.day(move.date)}.")


@router.get("/weeks/{date}")
def show_week(request: Request, session: SessionDep, date: Day) -> Response:
    return render(
        request,
        "days/week.html",
        week=service.week_of(session, date),
        neighbours=(date - _WEEK, date + _WEEK),
        today=dt.date.today(),
    )
