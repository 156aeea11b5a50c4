from pathlib import PureWindowsPath
from typing import Annotated

from fastapi import APIRouter, Query, UploadFile

from app.dependencies import SessionDep, SettingsDep, VisitorDep
from app.runs.schemas import RunView
from app.travel import choice, networks, service
from app.travel.schemas import Background, NetworkView, OsrmCheck, OsrmReport, TravelSettings

router = APIRouter(prefix="/travel", tags=["travel"])

Latitude = Annotated[float, Query(ge=-90, le=90)]
Longitude = Annotated[float, Query(ge=-180, le=180)]


@router.get("/settings")
def read_travel_settings(session: SessionDep, visitor: VisitorDep) -> TravelSettings:
    return choice.settings_for(session, visitor)


@router.put("/settings")
def replace_travel_settings(
    session: SessionDep, visitor: VisitorDep, settings: TravelSettings
) -> TravelSettings:
    """A key that is left out takes its default. Only an admin changes the OSRM addresses."""
    choice.change_settings(session, visitor, settings)
    return settings


@router.get("/network")
def read_network(session: SessionDep) -> NetworkView:
    return networks.describe(session)


@router.post("/network", status_code=202)
def upload_network(session: SessionDep, settings: SettingsDep, file: UploadFile) -> RunView:
    """Starts the import of an OpenStreetMap extract, which then replaces the network."""
    name = PureWindowsPath(file.filename or "").name[-100:] or "extract"
    return RunView.of(networks.start_import(session, settings, name, file.file))


@router.delete("/network", status_code=204)
def remove_network(session: SessionDep) -> None:
    choice.remove_network(session)


@router.post("/osrm/check")
def check_osrm(session: SessionDep, server: OsrmCheck) -> OsrmReport:
    """Asks a server for a table between the depots; 502 if that fails."""
    return OsrmReport(warnings=choice.check_osrm(session, server.url))


@router.get("/background")
def read_background(
    session: SessionDep, south: Latitude, west: Longitude, north: Latitude, east: Longitude
) -> Background:
    """The network's roads in a view, for a map without tiles. Wide views get main roads only."""
    return service.background(session, (south, west, north, east))
