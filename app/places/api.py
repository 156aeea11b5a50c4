from fastapi import APIRouter, UploadFile

from app.dependencies import SessionDep, SettingsDep
from app.places import service
from app.places.schemas import Address, GeocodingStep, LoadedList, Location, PlacesStatus

router = APIRouter(prefix="/places", tags=["places"])


@router.get("")
def get_places(session: SessionDep, settings: SettingsDep) -> PlacesStatus:
    return service.status(session, settings.nominatim_url)


@router.post("/localities")
def load_localities(session: SessionDep, file: UploadFile) -> LoadedList:
    """Takes swisstopo's directory or GeoNames' postal codes, zipped or not."""
    return service.load_localities(session, file.file.read())


@router.post("/locate")
def locate_address(session: SessionDep, settings: SettingsDep, address: Address) -> Location:
    return service.locate(session, settings.nominatim_url, address)


@router.post("/geocode")
def geocode_next_customer(session: SessionDep, settings: SettingsDep) -> GeocodingStep:
    """Asks the geocoder for one customer's street. Repeat until none remains."""
    return service.geocode_next(session, settings.nominatim_url)
