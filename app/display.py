"""Quantities as people read them. `static/js/format.js` does the same in the browser."""

import datetime as dt
from decimal import ROUND_HALF_UP, Decimal, localcontext

from solvers.routing.wording import clock as clock
from solvers.wording import counted as counted


def duration(seconds: float) -> str:
    """`45 min` or `2 h 05`."""
    hours, minutes = divmod(int(seconds / 60 + 0.5), 60)
    return f"{hours} h {minutes:02}" if hours else f"{minutes} min"


def number(value: float, decimals: int = 0) -> str:
    """Halves round away from zero, as in the browser; Python would round them to even."""
    with localcontext(rounding=ROUND_HALF_UP):
        return f"{Decimal(str(value)):,.{decimals}f}"


def km(metres: float) -> str:
    return f"{number(metres / 1000, 1)} km"


def weight(kg: float) -> str:
    """`840 kg`, or `12.5 t` from ten tonnes up."""
    return f"{number(kg / 1000, 1)} t" if kg >= 10_000 else amount(kg, "kg")


def amount(value: float, unit: str) -> str:
    return f"{number(value, 2).rstrip('0').rstrip('.')} {'m³' if unit == 'm3' else unit}"


def day(date: dt.date) -> str:
    """`Monday 3 March 2025`."""
    return f"{date:%A} {date.day} {date:%B %Y}"


def moment(instant: dt.datetime) -> str:
    """`3 Mar 14:05`, in the server's time zone."""
    local = instant.astimezone()
    return f"{local.day} {local:%b %H:%M}"
