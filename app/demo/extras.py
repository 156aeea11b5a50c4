"""What the demo adds to the thesis' figures: drivers, second trips and a carrier, all synthetic.

On Friday, the fullest day, three drivers are away, and the others cannot carry it all.
"""

import datetime as dt

from app.customers.schemas import CustomerFields
from app.demo import generator
from app.demo.villages import MILL
from app.drivers.schemas import DriverFields
from app.fleet.schemas import VehicleFields
from app.orders.schemas import OrderFields
from app.places.area import km_between

_DRIVERS = 13
_WITHOUT_TRAILERS = (1, 2, 3, 4)
_OFF_ON_FRIDAY = (11, 12)
_QUOTES = 3
_QUOTED_PRICE = 25


def fleet(monday: dt.date) -> list[VehicleFields]:
    """The mill's trucks may reload once, and a carrier offers one more on Friday."""
    own = [truck.model_copy(update={"max_trips": 2}) for truck in generator.fleet()]
    hired = {
        "id": "H01",
        "hired": True,
        "max_trips": 1,
        "fixed_cost": 320,
        "cost_per_km": 2.6,
        "out_of_service": f"{monday} to {monday + dt.timedelta(3)}",
    }
    return [*own, own[-1].model_copy(update=hired)]


def drivers(monday: dt.date) -> list[DriverFields]:
    absences = {
        3: f"{monday + dt.timedelta(1)} 13:00-18:00",
        _DRIVERS: f"{monday + dt.timedelta(3)} to {monday + dt.timedelta(11)}",
    }
    return [
        DriverFields(
            id=f"D{number:02}",
            name=f"Driver {number:02}",
            vehicle_types=["2-axle", "4-axle"] if number in _WITHOUT_TRAILERS else None,
            working_days="Mon-Thu" if number in _OFF_ON_FRIDAY else "Mon-Fri",
            absences=absences.get(number),
        )
        for number in range(1, _DRIVERS + 1)
    ]


def with_quotes(week: list[OrderFields], clientele: list[CustomerFields]) -> list[OrderFields]:
    """A parcel carrier has quoted for Friday's small orders that lie farthest from the mill."""
    km = {c.id: km_between(MILL, (c.lat or 0, c.lon or 0)) for c in clientele}
    small = [order for order in week if order.date == week[-1].date and order.kg <= 600]
    quoted = sorted(small, key=lambda order: km[order.customer])[-_QUOTES:]
    price = {"carrier_price": _QUOTED_PRICE}
    return [order.model_copy(update=price) if order in quoted else order for order in week]
