"""The types of the fleet, which drivers and rules name."""

from collections.abc import Iterable

from app.fleet.models import Vehicle
from app.notation.text import fold
from solvers.documents import suggestion
from solvers.errors import InputError


class VehicleTypes:
    """Case, accents and punctuation do not count: "2 Axle" is "2-axle"."""

    def __init__(self, fleet: Iterable[Vehicle]) -> None:
        self.names = sorted({vehicle.type for vehicle in fleet if vehicle.type})
        self._spellings: dict[str, list[str]] = {}
        for name in self.names:
            self._spellings.setdefault(fold(name), []).append(name)

    def resolve(self, typed: Iterable[str] | None) -> tuple[str, ...] | None:
        """The types as the fleet spells them. None, for all, stays None."""
        if typed is None:
            return None
        return tuple(sorted({s for name in typed for s in self._spellings.get(fold(name), ())}))

    def unknown(self, typed: Iterable[str] | None) -> list[str]:
        return [name for name in typed or () if fold(name) not in self._spellings]

    def require(self, typed: Iterable[str] | None, place: str) -> None:
        for name in self.unknown(typed):
            cause = f'no vehicle is of the type "{name}"{suggestion(name, self.names)}'
            raise InputError(place, cause)
