"""What the demo adds to the thesis' figures: drivers, second trips and a carrier, all synthetic.

On Friday, the fullest day, two drivers are away, and the others cannot carry it all in one trip.
"""

import datetime as dt

from app.customers.schemas import CustomerFields
from app.demo import generator
from app.drivers.schemas import DriverFields
from app.fleet.schemas import VehicleFields
from app.orders.schemas import OrderFields
from app.places.area import km_between

_DRIVERS = 13
_WITHOUT_TRAILERS = (1, 2, 3, 4)
_OFF_ON_FRIDAY = 12
_QUOTES = 3
_QUOTED_PRICE = 20


def fleet(monday: dt.date) -> list[VehicleFields]:
    """The mill's trucks may reload once, and a carrier has one more going cheap on Friday."""
    own = [truck.model_copy(update={"max_trips": 2}) for truck in generator.fleet()]
    hired = {
        "id": "H01",
        "hired": True,
        "max_trips": 1,
        "fixed_cost": 150,
        "cost_per_km": 1.9,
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
            working_days="Mon-Thu" if number == _OFF_ON_FRIDAY else "Mon-Fri",
            absences=absences.get(number),
        )
        for number in range(1, _DRIVERS + 1)
    ]


def with_quotes(week: list[OrderFields], clientele: list[CustomerFields]) -> list[OrderFields]:
    """A carrier has quoted for the orders of Friday that lie farthest from any other."""
    points = {c.id: (c.lat or 0, c.lon or 0) for c in clientele}
    friday = {order.id: points[order.customer] for order in week if order.date == week[-1].date}

    def loneliness(order: str) -> float:
        return min(km_between(friday[order], friday[other]) for other in friday if other != order)

    quoted = sorted(friday, key=loneliness)[-_QUOTES:]
    price = {"carrier_price": _QUOTED_PRICE}
    return [order.model_copy(update=price) if order.id in quoted else order for order in week]
