"""Street positions from a Nominatim server, if the operator has set one."""

import threading
import time

import httpx
from pydantic import BaseModel, Field, TypeAdapter, ValidationError
from sqlalchemy.orm import Session

from app.errors import UpstreamError
from app.notation.text import fold
from app.places.models import GeocoderAnswer
from app.places.schemas import Address

SECONDS_BETWEEN_REQUESTS = 1.0

_STREET_RANK = 26
_HEADERS = {"User-Agent": "Tournee route planner"}


class _Hit(BaseModel):
    lat: float = Field(ge=-90, le=90)
    lon: float = Field(ge=-180, le=180)
    place_rank: int = _STREET_RANK


class _Pace:
    """One request at a time in the whole process, with a pause after each."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._free_at = 0.0

    def __enter__(self) -> None:
        self._lock.acquire()
        time.sleep(max(0, self._free_at - time.monotonic()))

    def __exit__(self, *_: object) -> None:
        self._free_at = time.monotonic() + SECONDS_BETWEEN_REQUESTS
        self._lock.release()


_pace = _Pace()


def cache_key(*parts: str | None) -> str:
    return "|".join(fold(part or "") for part in parts)


def geocode(session: Session, url: str, address: Address) -> GeocoderAnswer:
    """Each address is asked once. Nothing but the address is sent."""
    key = cache_key(address.address, address.postcode, address.locality)
    if known := session.get(GeocoderAnswer, key):
        return known
    streets = [hit for hit in _search(url, address) if hit.place_rank >= _STREET_RANK]
    lat, lon = (streets[0].lat, streets[0].lon) if streets else (None, None)
    return session.merge(GeocoderAnswer(query=key, lat=lat, lon=lon))


def _search(url: str, address: Address) -> list[_Hit]:
    parts = {"street": address.address, "postalcode": address.postcode, "city": address.locality}
    query = {name: value for name, value in parts.items() if value}
    if list(query) == ["street"]:  # the whole address is in one cell
        query = {"q": query["street"]}
    try:
        with _pace:
            response = httpx.get(
                url.rstrip("/").removesuffix("/search") + "/search",
                params={**query, "format": "jsonv2", "limit": "1"},
                headers=_HEADERS,
                timeout=10,
            )
        return TypeAdapter(list[_Hit]).validate_json(response.raise_for_status().content)
    except httpx.HTTPStatusError as error:
        raise UpstreamError(f"The geocoder answered {error.response.status_code}.") from None
    except (httpx.HTTPError, httpx.InvalidURL):
        raise UpstreamError("The geocoder cannot be reached.") from None
    except ValidationError:
        raise UpstreamError("The geocoder's answer is not that of a Nominatim server.") from None
