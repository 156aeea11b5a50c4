"""Plans as text, and results as files."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from app.display import clock, counted
from solvers.errors import InputError
from solvers.routing import Plan
from solvers.routing.plan import Halt, Route, Visit
from solvers.routing.travel import PLANE


def summary(plan: Plan) -> str:
    parts = [counted(len(plan.routes), "route"), _length(plan, plan.distance)]
    parts.append(f"cost {plan.cost:.2f}")
    if plan.unassigned:
        parts.append(f"{counted(len(plan.unassigned), 'order')} left out")
    if plan.handed_over:
        parts.append(f"{counted(len(plan.handed_over), 'order')} handed to a carrier")
    if plan.balance and plan.balance.price is not None:
        parts.append(f"balanced for {plan.balance.price:.2f} more")
    if plan.violations:
        parts.append(counted(len(plan.violations), "violation"))
    return ", ".join(parts)


def route_lines(plan: Plan) -> Iterator[str]:
    for route in plan.routes:
        hours = None if _is_unitless(plan) else f"{clock(route.start)}-{clock(route.end)}"
        facts = ", ".join(filter(None, [route.driver, hours, _length(plan, route.distance)]))
        yield f"{route.vehicle} ({facts}): {' '.join(_calls(route))}"


def _calls(route: Route) -> Iterator[str]:
    for stop in route.stops:
        if isinstance(stop, Visit):
            yield stop.order
        elif isinstance(stop, Halt):
            yield "[reload]" if stop.halt == "reload" else f"[via {stop.location}]"


def trouble_lines(plan: Plan) -> Iterator[str]:
    for word, entries in (("Violation", plan.violations), ("Allowed", plan.concessions)):
        for found in entries:
            place = ", order ".join(filter(None, [found.vehicle, found.order]))
            yield f"{word} on {place}: {found.message}"
    for handover in plan.handed_over:
        yield f"Handed to a carrier, order {handover.order}: cost {handover.cost:.2f}"
    for entry in plan.unassigned:
        yield f"Left out, order {entry.order}: {' '.join(r.message for r in entry.reasons)}"


def require_writable(path: Path) -> None:
    """Fail before a long search rather than after it."""
    writable = False
    with suppress(OSError):  # such as a name that is too long
        writable = not path.is_dir() and os.access(path if path.exists() else path.parent, os.W_OK)
    if not writable:
        raise InputError(str(path), "cannot be written; does its folder exist?")


def write_result(path: Path, text: str) -> None:
    try:
        path.write_text(text, encoding="utf-8")
    except OSError as error:
        raise InputError(str(path), f"cannot be written ({error.strerror})") from None


def _is_unitless(plan: Plan) -> bool:
    return plan.travel_source == PLANE


def _length(plan: Plan, distance: float) -> str:
    return f"distance {distance:.2f}" if _is_unitless(plan) else f"{distance / 1000:,.1f} km"
