from typing import ClassVar

from pydantic import Field

from app.records.schemas import (
    ADDRESS,
    Hours,
    LatenessFields,
    Line,
    Minutes,
    Names,
    Periods,
    Seasons,
    SiteFields,
    Text,
)

WEEKDAY_FIELDS = tuple(f"hours_{day}" for day in ("mon", "tue", "wed", "thu", "fri", "sat", "sun"))


class CustomerFields(LatenessFields, SiteFields):
    searched: ClassVar = ("name", "id", *ADDRESS)

    name: Line = None
    hours: Hours = Field(None, description="For each weekday that has no hours of its own.")
    hours_mon: Hours = None
    hours_tue: Hours = None
    hours_wed: Hours = None
    hours_thu: Hours = None
    hours_fri: Hours = None
    hours_sat: Hours = None
    hours_sun: Hours = None
    seasons: Seasons = None
    closed_dates: Periods = None
    allowed_vehicles: Names = Field(
        None, description="Vehicle ids or types. Null: all. Empty: none."
    )
    extra_access_min: Minutes = 0
    extra_min_per_tonne: Minutes = 0
    notes: Text = None
