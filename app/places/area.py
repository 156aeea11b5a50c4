"""Where a firm works, so that a position far from the rest stands out."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median_low

from sqlalchemy import ColumnElement, and_, false, select
from sqlalchemy.orm import Session

from app.customers.models import Customer
from app.fleet.models import Depot
from app.records.models import Site

Point = tuple[float, float]

_KM_PER_DEGREE = 111.2
_LEAST_RADIUS_KM = 150
_TIMES_THE_MEDIAN = 6
_SAMPLE = 500


def km_between(origin: Point, point: Point) -> float:
    """On a flat map centred on `origin`, which SQL can work out as well."""
    east = (point[1] - origin[1]) * math.cos(math.radians(origin[0]))
    return _KM_PER_DEGREE * math.hypot(point[0] - origin[0], east)


@dataclass(frozen=True)
class Area:
    centres: Sequence[Point]
    radius_km: float = _LEAST_RADIUS_KM

    @classmethod
    def around(cls, depots: Sequence[Point], points: Sequence[Point]) -> "Area":
        """Centred on the depots or, without any, on the middle of the points."""
        points = points[:: len(points) // _SAMPLE + 1]
        if not depots and len(points) > 2:
            depots = [(median_low(lat for lat, _ in points), median_low(lon for _, lon in points))]
        area = cls(depots)
        # Either way round, so that a whole column of swapped positions does not widen the area.
        spread = [min(area.km_to(point), area.km_to((point[1], point[0]))) for point in points]
        typical = median_low(spread) if len(spread) > 2 else 0
        return cls(depots, max(_LEAST_RADIUS_KM, _TIMES_THE_MEDIAN * typical))

    def km_to(self, point: Point) -> float:
        return min((km_between(centre, point) for centre in self.centres), default=0)

    def is_far(self, point: Point) -> bool:
        return self.km_to(point) > self.radius_km

    def looks_swapped(self, point: Point) -> bool:
        return self.is_far(point) and not self.is_far((point[1], point[0]))

    def excludes(self, site: type[Site]) -> ColumnElement[bool]:
        """`is_far`, in SQL."""
        outside = []
        for lat, lon in self.centres:
            north, east = site.lat - lat, (site.lon - lon) * math.cos(math.radians(lat))
            outside.append(north * north + east * east > (self.radius_km / _KM_PER_DEGREE) ** 2)
        return and_(*outside) if outside else false()


def stored_points(session: Session, site: type[Site]) -> list[Point]:
    query = select(site.lat, site.lon).where(site.lat.is_not(None), ~site.retired).limit(_SAMPLE)
    return [(lat or 0, lon or 0) for lat, lon in session.execute(query)]


def stored_area(session: Session, newcomers: Sequence[Point] = ()) -> Area:
    """The area in which customers are expected."""
    points = [*stored_points(session, Customer), *newcomers]
    return Area.around(stored_points(session, Depot), points)


def depot_area(session: Session) -> Area:
    """The area in which depots are expected."""
    return Area.around([], stored_points(session, Customer))
