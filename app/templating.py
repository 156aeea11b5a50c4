"""Pages: their templates, their navigation, and the notice that follows a form."""

from typing import Any
from urllib.parse import quote, unquote

from fastapi import Request, Response
from fastapi.responses import RedirectResponse
from fastapi.templating import Jinja2Templates
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from app import display, preferences, resources
from app.access.visitor import STRANGER

NAVIGATION: list[tuple[str, str, tuple[str, ...]]] = [
    # The label, the address, and the paths under which the entry is the current one.
    ("Days", "/", ("/days", "/weeks", "/start")),
    ("Plans", "/plans", ("/plans", "/runs")),
    ("Orders", "/orders", ("/orders",)),
    ("Customers", "/customers", ("/customers", "/settings/delivery", "/settings/places")),
    ("Fleet", "/vehicles", ("/vehicles", "/drivers", "/depots", "/settings/rules")),
    ("Import", "/import", ("/import",)),
    ("Labs", "/labs", ("/labs", "/schedules")),
    ("Travel", "/settings/travel", ()),
]
NOTICE_COOKIE = "notice"

environment = Environment(
    loader=FileSystemLoader(resources.TEMPLATES),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
environment.globals.update(navigation=NAVIGATION, notice=None, demo=False)
environment.filters.update(
    amount=display.amount,
    clock=display.clock,
    counted=display.counted,
    day=display.day,
    duration=display.duration,
    km=display.km,
    moment=display.moment,
    number=display.number,
    weight=display.weight,
)


def _about_the_visitor(request: Request) -> dict[str, Any]:
    visitor = getattr(request.state, "visitor", STRANGER)
    return {"visitor": visitor, "may_edit": visitor.has("dispatcher")}


templates = Jinja2Templates(env=environment, context_processors=[_about_the_visitor])


def render(request: Request, template: str, /, status_code: int = 200, **context: Any) -> Response:
    with request.app.state.database.transaction() as session:
        demo = preferences.exists(session, preferences.DEMO)
    notice = unquote(request.cookies.get(NOTICE_COOKIE, ""))
    context = {"demo": demo, "notice": notice, **context}
    response = templates.TemplateResponse(request, template, context, status_code)
    if notice:
        response.delete_cookie(NOTICE_COOKIE)
    return response


def redirect(url: str, notice: str | None = None) -> Response:
    """Go to `url` after a form, and show `notice` there once."""
    response = RedirectResponse(url, 303)
    if notice:
        response.set_cookie(NOTICE_COOKIE, quote(notice[:300]), httponly=True, samesite="strict")
    return response
