"""A plan's sums, and its violations summed by rule as in the thesis' table 4-10."""

import math
from collections import defaultdict
from typing import Self

from pydantic import BaseModel, Field

from app.plans.draft import Draft
from solvers.routing import wording
from solvers.routing.plan import Rule, Violation
from solvers.routing.travel import PLANE

_TITLES: dict[Rule, str] = {
    "capacity": "Overload",
    "late": "Lateness",
    "max_work": "Over the working time",
    "max_driving": "Over the driving time",
    "max_distance": "Over the distance limit",
    "shift": "Outside the shift",
    "break": "Late break",
    "release": "Goods not ready",
    "trips": "Too many trips",
    "rest": "Too long without a rest",
}
_UNMEASURED_TITLES: dict[Rule, str] = {
    "access": "Vehicle not allowed",
    "closed": "Customer closed",
    "on_hold": "Order on hold",
    "no_road": "No road",
    "driver": "No suitable driver",
    "precedence": "Tied stops apart or reversed",
    "position": "Not first or last",
}


class Totals(BaseModel):
    distance: float
    work: float
    cost: float
    vehicles: int
    orders: int = Field(description="On a route.")
    unassigned: int
    violations: int
    hired: int = Field(0, description="Of the vehicles.")
    handed_over: int = Field(0, description="Orders that go to the carrier.")
    allowances: float = Field(0, description="What allowed lateness, overtime and overload cost.")
    unitless: bool = Field(description="A benchmark's own units, not metres and seconds.")

    @classmethod
    def of(cls, draft: Draft) -> Self:
        return cls(
            distance=math.fsum(route.distance for route in draft.routes),
            work=math.fsum(route.work for route in draft.routes),
            cost=draft.cost,
            vehicles=len(draft.routes),
            orders=len(draft.vehicle_of),
            unassigned=len(draft.left_out),
            violations=sum(len(route.violations) for route in draft.routes),
            hired=sum(draft.evaluator.vehicle(route.vehicle).hired for route in draft.routes),
            handed_over=len(draft.handed_over),
            allowances=math.fsum(c.cost for route in draft.routes for c in route.concessions),
            unitless=draft.problem.travel_source == PLANE,
        )


class RuleTotal(BaseModel):
    code: Rule
    title: str
    amount: float
    unit: str | None
    total: str = Field(description="The amount in words.")
    by_vehicle: dict[str, str]


def violations_by_rule(draft: Draft) -> list[RuleTotal]:
    groups: dict[tuple[Rule, str | None], list[Violation]] = defaultdict(list)
    for route in draft.routes:
        for violation in route.violations:
            groups[violation.code, violation.unit].append(violation)
    unitless = draft.problem.travel_source == PLANE
    return [
        RuleTotal(
            code=code,
            title=(_TITLES | _UNMEASURED_TITLES)[code],
            amount=sum(violation.amount for violation in group),
            unit=unit,
            total=_in_words(group, unitless),
            by_vehicle={
                vehicle: _in_words([v for v in group if v.vehicle == vehicle], unitless)
                for vehicle in dict.fromkeys(violation.vehicle for violation in group)
            },
        )
        for (code, unit), group in groups.items()
    ]


def _in_words(violations: list[Violation], unitless: bool) -> str:
    code, unit = violations[0].code, violations[0].unit
    if code in _UNMEASURED_TITLES:
        return f"{len(violations)}×"
    return wording.quantity(code, sum(v.amount for v in violations), unit, unitless=unitless)
