"""The company's rules as parts of a day's problem."""

import datetime as dt

from app.fleet.types import VehicleTypes
from app.notation.clock import read_duration
from app.notation.hours import Span
from app.notation.text import fold
from app.records.nights import days_later, from_midnight
from app.rules.schemas import OwnRests, Recurring, RestChoice, Rules
from solvers.routing.rest_rules import DailyPause, DrivingStint, Preset, RestRules, Stint
from solvers.routing.rules import Balancing, SpeedPeriod

_BALANCING = {"off": None, "light": Balancing(weight=2), "firm": Balancing(weight=10)}


def first_set(*values: float | None) -> float:
    """From the most particular to the most general. A zero counts as set."""
    return next(value for value in values if value is not None)


def balancing(rules: Rules) -> Balancing | None:
    return _BALANCING[rules.balance]


def tariff(rules: Rules, kg: float, km: float) -> float | None:
    price = (
        rules.carrier_per_order + rules.carrier_per_tonne * kg / 1000 + rules.carrier_per_km * km
    )
    return round(price, 2) if rules.has_tariff else None


def rest_rules(rules: Rules, vehicles_own: RestChoice | None) -> Preset | RestRules | None:
    choice = vehicles_own or rules.rest_rules
    if choice == "own":
        return _own_rests(rules)
    return None if choice == "none" else choice


def no_driving(rules: Rules, day: dt.date, vehicle_type: str | None) -> tuple[Span, ...]:
    bans = [
        ban
        for ban in rules.no_driving
        if ban.types is None or (vehicle_type and fold(vehicle_type) in map(fold, ban.types))
    ]
    return from_midnight([span for ban in bans for span in _spans(ban, day)])


def speeds(rules: Rules, day: dt.date, types: VehicleTypes) -> tuple[SpeedPeriod, ...]:
    return tuple(
        SpeedPeriod(window=span, factor=speed.percent / 100, types=types.resolve(speed.types))
        for speed in rules.speeds
        for span in from_midnight(_spans(speed, day))
    )


def _spans(rule: Recurring, day: dt.date) -> list[Span]:
    """Last night's hours reach into the day, and a night shift reaches into tomorrow's."""
    offsets = (offset for offset in (-1, 0, 1) if rule.holds_on(day + dt.timedelta(offset)))
    return [days_later(span, offset) for offset in offsets for span in rule.spans]


def _own_rests(own: OwnRests) -> RestRules:
    enough = own.enough_min and 60 * own.enough_min
    driving = work = split = None
    if own.split_first_min and own.split_second_min:
        split = 60 * own.split_first_min, 60 * own.split_second_min
    if own.driving_limit and own.driving_rest_min:
        limit, rest = read_duration(own.driving_limit), 60 * own.driving_rest_min
        driving = DrivingStint(limit=limit, rest=rest, enough=enough, split=split)
    if own.work_limit and own.work_rest_min:
        work = Stint(
            limit=read_duration(own.work_limit), rest=60 * own.work_rest_min, enough=enough
        )
    return RestRules(
        driving=driving,
        work=work,
        daily_pauses=tuple(
            DailyPause(work=read_duration(pause.work), total=60 * pause.minutes)
            for pause in own.daily_pauses
            if pause.work
        ),
        daily_driving=read_duration(own.daily_driving) if own.daily_driving else None,
    )
