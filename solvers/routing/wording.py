"""Violations in a dispatcher's words."""

from solvers.routing.plan import Rule
from solvers.wording import counted

_PHRASES: dict[Rule, str] = {
    "capacity": "{} over",
    "access": "this vehicle may not serve this customer",
    "closed": "the customer is closed on this day",
    "late": "{} late",
    "no_road": "no road leads here from the stop before",
    "shift": "{} outside the shift",
    "break": "a break starts {} after its window",
    "max_work": "{} over the working time",
    "max_driving": "{} over the driving time",
    "max_distance": "{} over the distance limit",
    "release": "leaves {} before the goods are ready",
    "trips": "{} more than this vehicle may make",
    "rest": "{} too long without a rest",
}
_CONCESSIONS = {
    "lateness": "{} late, as allowed",
    "overtime": "{} of overtime, as allowed",
    "overload": "{} over, as allowed",
}


def describe(rule: Rule, amount: float, unit: str | None, *, unitless: bool) -> str:
    return _PHRASES[rule].format(quantity(rule, amount, unit, unitless=unitless))


def concede(code: str, amount: float, unit: str | None, *, unitless: bool) -> str:
    return _CONCESSIONS[code].format(quantity(code, amount, unit, unitless=unitless))


def quantity(rule: str, amount: float, unit: str | None, *, unitless: bool) -> str:
    if rule == "trips":
        return counted(round(amount), "trip")
    if unitless:
        return number(amount)
    if unit is not None:
        return f"{number(amount)} {'m³' if unit == 'm3' else unit}"
    return length(amount) if rule == "max_distance" else duration(amount)


def number(amount: float) -> str:
    return f"{amount:,.2f}".rstrip("0").rstrip(".") if amount >= 0.01 else f"{amount:.2g}"


def length(metres: float) -> str:
    return f"{metres / 1000:,.1f} km" if metres >= 1000 else f"{number(metres)} m"


def duration(seconds: float) -> str:
    if seconds < 60:
        return f"{number(seconds)} s"
    hours, minutes = divmod(round(seconds / 60), 60)
    return f"{hours} h {minutes:02}" if hours else f"{minutes} min"


def time_of_day(seconds: float, *, unitless: bool) -> str:
    return number(seconds) if unitless else clock(seconds)


def clock(seconds: float) -> str:
    """`08:30`, or `00:30 +1` on the next day."""
    days, minutes = divmod(int(seconds / 60 + 0.5), 24 * 60)
    return f"{minutes // 60:02}:{minutes % 60:02}" + (f" {days:+}" if days else "")
