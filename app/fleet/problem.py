"""A stored vehicle as one of a day's problem."""

import datetime as dt
from collections.abc import Callable

from app.fleet.models import Vehicle
from app.fleet.passing_points import read_passings
from app.notation.clock import DAY, read_duration, write_time
from app.notation.hours import Span, read_breaks, read_span
from app.records.nights import days_later, during, is_after_midnight
from app.rules import problem as company
from app.rules.schemas import Rules
from solvers.routing import problem as routing
from solvers.routing.rules import Allowance, PassingPoint, Reloading

_BREAK_NAMES = {"05:00": "night", "11:00": "morning", "14:00": "lunch", "18:00": "afternoon"}


def shift_of(vehicle: Vehicle) -> Span | None:
    return read_span(vehicle.shift) if vehicle.shift else None


def overload_kg(vehicle: Vehicle, rules: Rules) -> float:
    usual = 0 if vehicle.hired else rules.overload_percent
    return round(vehicle.payload_kg * company.first_set(vehicle.overload_percent, usual) / 100, 3)


def as_vehicle(
    vehicle: Vehicle, depot: str, day: dt.date, rules: Rules, location_of: Callable[[str], str]
) -> routing.Vehicle:
    """`location_of` gives the id that a depot has in the problem."""
    shift = shift_of(vehicle)
    volume = {} if vehicle.volume_m3 is None else {"m3": vehicle.volume_m3}
    return routing.Vehicle(
        id=vehicle.id,
        type=vehicle.type,
        start=location_of(depot),
        capacity={"kg": vehicle.payload_kg, **volume},
        shift=shift,
        max_work=read_duration(vehicle.max_work) if vehicle.max_work else None,
        max_driving=read_duration(vehicle.max_driving) if vehicle.max_driving else None,
        max_distance=None if vehicle.max_km is None else round(vehicle.max_km * 1000),
        fixed_cost=vehicle.fixed_cost,
        cost_per_km=vehicle.cost_per_km,
        cost_per_hour=vehicle.cost_per_hour,
        breaks=_breaks(vehicle.breaks or "", shift),
        reloading=_reloading(vehicle, rules, location_of),
        rest_rules=company.rest_rules(rules, vehicle.rest_rules),
        no_driving=company.no_driving(rules, day, vehicle.type),
        via=tuple(
            PassingPoint(
                location=location_of(place),
                duration=duration,
                window=hours and during(shift, hours),
            )
            for place, duration, hours in read_passings(vehicle.via or "")
        ),
        hired=vehicle.hired,
        overtime=_overtime(vehicle, rules),
        overload=_overload(vehicle, rules),
    )


def _reloading(
    vehicle: Vehicle, rules: Rules, location_of: Callable[[str], str]
) -> Reloading | None:
    if vehicle.max_trips == 1:
        return None
    return Reloading(
        location=location_of(vehicle.reload_depot) if vehicle.reload_depot else None,
        duration=round(60 * company.first_set(vehicle.reload_min, rules.reload_min)),
        max_trips=vehicle.max_trips,
    )


def _overtime(vehicle: Vehicle, rules: Rules) -> Allowance | None:
    minutes = company.first_set(vehicle.overtime_min, 0 if vehicle.hired else rules.overtime_min)
    price = company.first_set(vehicle.overtime_price, rules.overtime_price)
    return Allowance(max=round(60 * minutes), price=price) if minutes else None


def _overload(vehicle: Vehicle, rules: Rules) -> dict[str, Allowance]:
    kg = overload_kg(vehicle, rules)
    per_tonne = company.first_set(vehicle.overload_price, rules.overload_price)
    return {"kg": Allowance(max=kg, price=per_tonne / 1000)} if kg else {}


def _breaks(text: str, shift: Span | None) -> tuple[routing.Break, ...]:
    pauses = sorted(
        (days_later(window) if is_after_midnight(window[0], shift) else window, duration)
        for window, duration in read_breaks(text)
    )
    breaks: dict[str, routing.Break] = {}
    for window, duration in pauses:
        opens = write_time(window[0] % DAY)
        name = next((name for until, name in _BREAK_NAMES.items() if opens < until), "evening")
        name = f"{name} {len(breaks) + 1}" if name in breaks else name
        breaks[name] = routing.Break(id=name, window=window, duration=duration)
    return tuple(breaks.values())
