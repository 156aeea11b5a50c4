"""Invents customers and orders with the counts, tonnage and fleet of the thesis, section 4.2."""

import datetime as dt
from random import Random

from app.customers.schemas import WEEKDAY_FIELDS, CustomerFields
from app.demo.villages import MILL, Village, load_villages
from app.fleet.schemas import DepotFields, VehicleFields
from app.orders.schemas import OrderFields
from app.places.area import km_between

# Orders and kilograms from Monday to Friday (table 4-6).
WEEK = ((105, 121_235), (129, 161_423), (109, 157_853), (118, 128_240), (170, 202_461))
DEPOT = DepotFields(id="Mill", lat=MILL[0], lon=MILL[1])

_CUSTOMERS = 480
_TRUCKS = (  # how many, type, payload, volume, fixed cost, cost per km
    (4, "2-axle", 13_000, 32, 180, 1.9),
    (4, "4-axle", 15_000, 38, 210, 2.2),
    (6, "trailer", 17_000, 55, 240, 2.4),
)
_TRADES = {"Farm": 74, "Cooperative": 12, "Bakery": 9, "Wholesaler": 5}
_HOURS = {
    "Farm": (None, None, None, "07:00-18:00", "06:00-12:00", "08:00-11:30, 13:30-16:00"),
    "Cooperative": ("08:00-11:30, 13:30-16:00", "07:30-12:00, 13:30-17:00"),
    "Bakery": ("05:00-09:00", "05:00-11:00", "06:00-12:00"),
    "Wholesaler": ("07:00-12:00, 13:00-17:00", "06:00-16:00"),
}
_ACCESS = (*[None] * 17, ["2-axle"], ["2-axle", "4-axle"], ["2-axle", "4-axle"])
_NOTES = ("Unload behind the barn.", "Call 30 minutes ahead.", "Mind the low gate.", *[None] * 27)
_KG_PER_M3 = 600


def fleet() -> list[VehicleFields]:
    trucks = [truck for count, *truck in _TRUCKS for _ in range(count)]
    columns = ("type", "payload_kg", "volume_m3", "fixed_cost", "cost_per_km")
    common = {
        "depot": DEPOT.id,
        "shift": "05:00-20:00",
        "max_work": "10:15",
        "max_driving": "09:00",
        "breaks": "30 min 07:30-10:00, 60 min 11:45-13:00",
    }
    return [
        VehicleFields.parse(
            {"id": f"T{number:02}", **dict(zip(columns, truck, strict=True)), **common}
        )
        for number, truck in enumerate(trucks, 1)
    ]


def customers() -> list[CustomerFields]:
    random = Random(1996)
    villages = load_villages()
    nearness = [1 / (15 + km_between(MILL, (village.lat, village.lon))) for village in villages]
    homes = random.choices(villages, nearness, k=_CUSTOMERS)
    return [_customer(number, village, random) for number, village in enumerate(homes, 1)]


def _customer(number: int, village: Village, random: Random) -> CustomerFields:
    (trade,) = random.choices(list(_TRADES), list(_TRADES.values()))
    closed = {random.choice(WEEKDAY_FIELDS[:5]): "closed"} if random.random() < 0.1 else {}
    return CustomerFields.parse(
        {
            "id": f"C{number:03}",
            "name": f"{trade} {number}, {village.name}",
            "locality": village.name,
            "lat": round(village.lat + random.uniform(-0.002, 0.002), 5),
            "lon": round(village.lon + random.uniform(-0.003, 0.003), 5),
            "hours": random.choice(_HOURS[trade]),
            "hours_sun": "closed",
            "seasons": "1 Jul to 31 Aug: 06:00-19:00" if trade == "Cooperative" else None,
            "allowed_vehicles": random.choice(_ACCESS),
            "extra_access_min": random.choice((0, 0, 0, 0, 2, 5)),
            "extra_min_per_tonne": random.choice((0, 0, 0, 0, 1, 2)),
            "notes": random.choice(_NOTES),
            **closed,
        }
    )


def orders(monday: dt.date, clientele: list[CustomerFields]) -> list[OrderFields]:
    """The same week, whichever Monday it starts on."""
    random = Random(1517)
    week: list[OrderFields] = []
    for weekday, (count, total_kg) in enumerate(WEEK):
        available = [c for c in clientele if getattr(c, WEEKDAY_FIELDS[weekday]) != "closed"]
        buyers = random.sample(available, count)
        for buyer, kg in zip(buyers, _weights(buyers, total_kg, random), strict=True):
            order = OrderFields(
                id=f"O{len(week) + 1:03}",
                customer=buyer.id,
                date=monday + dt.timedelta(weekday),
                kg=kg,
                m3=round(kg / _KG_PER_M3, 1),
                priority=int(random.random() < 0.05),
            )
            week.append(order)
    return week


def _weights(buyers: list[CustomerFields], total_kg: int, random: Random) -> list[int]:
    """Whole 25 kg bags, but for the first order, which makes up the total."""
    sizes = [
        random.uniform(0.3, 1.7) * (1 if str(buyer.name).startswith("Farm") else 2.5)
        for buyer in buyers
    ]
    weights = [25 * int(size / sum(sizes) * total_kg / 25) for size in sizes]
    weights[0] += total_kg - sum(weights)
    return weights
