"""Plans as text, and results as files."""

import os
from collections.abc import Iterator
from pathlib import Path

from app.display import clock, counted
from solvers.errors import InputError
from solvers.routing import Plan
from solvers.routing.travel import PLANE


def summary(plan: Plan) -> str:
    parts = [counted(len(plan.routes), "route"), _length(plan, plan.distance)]
    parts.append(f"cost {plan.cost:.2f}")
    if plan.unassigned:
        parts.append(f"{counted(len(plan.unassigned), 'order')} left out")
    if plan.violations:
        parts.append(counted(len(plan.violations), "violation"))
    return ", ".join(parts)


def route_lines(plan: Plan) -> Iterator[str]:
    for route in plan.routes:
        hours = "" if _is_unitless(plan) else f"{clock(route.start)}-{clock(route.end)}, "
        yield f"{route.vehicle} ({hours}{_length(plan, route.distance)}): {' '.join(route.orders)}"


def trouble_lines(plan: Plan) -> Iterator[str]:
    for violation in plan.violations:
        place = ", order ".join(filter(None, [violation.vehicle, violation.order]))
        yield f"Violation on {place}: {violation.message}"
    for entry in plan.unassigned:
        yield f"Left out, order {entry.order}: {' '.join(r.message for r in entry.reasons)}"


def require_writable(path: Path) -> None:
    """Fail before a long search rather than after it."""
    if path.is_dir() or not os.access(path if path.exists() else path.parent, os.W_OK):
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
