import datetime as dt
from typing import Annotated, Literal, Self

import httpx
from pydantic import AfterValidator, BaseModel, Field, model_validator

from solvers import limits
from solvers.documents import Document
from solvers.errors import InputError
from solvers.roads import VEHICLES, RoadVehicle, Speeds
from solvers.roads.network import Summary
from solvers.roads.osrm import check_address
from solvers.roads.source import Line
from solvers.roads.vehicles import Speed

Address = Annotated[str, Field(max_length=500), AfterValidator(check_address)]


class TravelSettings(Document):
    source: Literal["estimate", "network", "osrm"] = "estimate"
    detour: float = Field(1.3, ge=1, le=5, description="Estimate: road over great-circle length.")
    speed_kmh: Speed = Field(50, description="Estimate: the average speed.")
    paths: Literal["fastest", "shortest"] = Field("fastest", description="For the network.")
    speeds: Speeds = Field(Speeds(), description="For the network.")
    vehicles: Annotated[dict[str, RoadVehicle], limits.VEHICLES] = Field(
        {}, description="For the network, by vehicle type."
    )
    osrm_url: Address | None = Field(None, description="For types without a server of their own.")
    osrm_urls: Annotated[dict[str, Address], limits.VEHICLES] = Field(
        {}, description="By vehicle type."
    )

    @model_validator(mode="after")
    def _osrm_has_an_address(self) -> Self:
        if self.source == "osrm" and not (self.osrm_url or self.osrm_urls):
            raise InputError("osrm_url", "is required to take travel from OSRM")
        return self

    def without_passwords(self) -> Self:
        """An address may hold one, as in `https://name:password@host`."""
        urls = {kind: _without_password(url) for kind, url in self.osrm_urls.items()}
        url = self.osrm_url and _without_password(self.osrm_url)
        return self.model_copy(update={"osrm_url": url, "osrm_urls": urls})

    def size_of(self, vehicle_type: str | None, payload_kg: float | None) -> RoadVehicle:
        """What is set for a type, else the standard size that its name or payload suggests."""
        if vehicle_type in self.vehicles:
            return self.vehicles[vehicle_type]
        return VEHICLES[standard_size(vehicle_type, payload_kg)]


def _without_password(url: str) -> str:
    return check_address(str(httpx.URL(url).copy_with(userinfo=b"")))


def standard_size(vehicle_type: str | None, payload_kg: float | None) -> str:
    if (name := (vehicle_type or "").lower()) in VEHICLES:
        return name
    if payload_kg is None:
        return "car"
    return "van" if payload_kg <= 1_500 else "truck" if payload_kg <= 10_000 else "trailer"


class NetworkView(Summary):
    imported_at: dt.datetime


class OsrmCheck(Document):
    url: Address


class OsrmReport(BaseModel):
    warnings: list[str] = Field(description="Such as a depot that the server's roads do not cover.")


class RouteLegs(BaseModel):
    legs: dict[str, list[Line]] = Field(description="By vehicle, a line of [lat, lon] per leg.")
    on_roads: bool
    notice: str | None = Field(None, description="Why lines are straight in a plan made on roads.")
    credit: str | None = None


class Background(BaseModel):
    """Lines of [lat, lon]."""

    motorways: list[Line] = []
    main_roads: list[Line] = []
    other_roads: list[Line] = []
    side_streets: list[Line] = []
    credit: str | None = Field(None, description="Null if there is no network.")
