from pydantic import BaseModel

from app.display import counted
from app.records.schemas import Line
from solvers.documents import Document


class Address(Document):
    address: Line = None
    postcode: Line = None
    locality: Line = None


class Location(BaseModel):
    """A position, or the reason why there is none."""

    lat: float | None = None
    lon: float | None = None
    approximate: bool = False
    reason: str | None = None


class LoadedList(BaseModel):
    localities: int
    placed: int
    unplaced: int

    def __str__(self) -> str:
        return (
            f"{counted(self.localities, 'locality', 'localities')} loaded. "
            f"Placed with them: {self.placed:,}. Still without a position: {self.unplaced:,}."
        )


class GeocodingStep(BaseModel):
    placed: int
    remaining: int


class PlacesStatus(BaseModel):
    localities: dict[str, int]
    """By country."""
    geocoder: bool
    unplaced: int
    approximate: int
