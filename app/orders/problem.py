"""Stored records as the parts of a routing problem."""

import datetime as dt
from collections.abc import Sequence

from app import display
from app.customers.models import Customer
from app.customers.rules import Access, hours_on
from app.fleet.models import Depot, Vehicle
from app.notation.clock import DAY, read_duration, write_time
from app.notation.hours import Span, read_breaks, read_hours, read_span
from app.orders.models import Order
from app.orders.schemas import DeliveryDefaults
from app.records.models import Site
from solvers.routing import problem as routing


def assemble(
    day: dt.date,
    orders: Sequence[Order],
    fleet: Sequence[tuple[Vehicle, Depot]],
    access: Access,
    defaults: DeliveryDefaults,
) -> routing.Problem:
    """A customer's location has the customer's id, and a depot's is `depot:` and its own."""
    customers = {order.customer: order.recipient for order in orders}
    depots = {_depot_id(depot, customers): depot for _, depot in fleet}
    vehicles = tuple(_vehicle(vehicle, _depot_id(depot, customers)) for vehicle, depot in fleet)
    return routing.Problem(
        name=display.day(day),
        locations=(
            *(_location(key, depot.id, depot) for key, depot in depots.items()),
            *(_location(key, customer.label, customer) for key, customer in customers.items()),
        ),
        vehicles=vehicles,
        orders=tuple(_order(order, vehicles, access, defaults) for order in orders),
    )


def order_hours(order: Order, defaults: DeliveryDefaults) -> tuple[Span, ...]:
    if order.hours and not order.recipient.retired:
        return read_hours(order.hours)
    return hours_on(order.recipient, order.date, defaults.hours)


def _depot_id(depot: Depot, customers: dict[str, Customer]) -> str:
    key = f"depot:{depot.id}"
    while key in customers:
        key += "'"
    return key


def _location(key: str, name: str, site: Site) -> routing.Location:
    address = site.full_address or None
    return routing.Location(id=key, name=name, address=address, lat=site.lat, lon=site.lon)


def _vehicle(vehicle: Vehicle, depot: str) -> routing.Vehicle:
    shift = read_span(vehicle.shift) if vehicle.shift else None
    volume = {} if vehicle.volume_m3 is None else {"m3": vehicle.volume_m3}
    return routing.Vehicle(
        id=vehicle.id,
        type=vehicle.type,
        start=depot,
        capacity={"kg": vehicle.payload_kg, **volume},
        shift=shift,
        max_work=read_duration(vehicle.max_work) if vehicle.max_work else None,
        max_driving=read_duration(vehicle.max_driving) if vehicle.max_driving else None,
        max_distance=None if vehicle.max_km is None else round(vehicle.max_km * 1000),
        fixed_cost=vehicle.fixed_cost,
        cost_per_km=vehicle.cost_per_km,
        cost_per_hour=vehicle.cost_per_hour,
        breaks=_breaks(vehicle.breaks or "", shift),
    )


def _breaks(text: str, shift: Span | None) -> tuple[routing.Break, ...]:
    pauses = sorted(
        (_next_day(window) if shift and _is_after_midnight(window, shift) else window, duration)
        for window, duration in read_breaks(text)
    )
    breaks: dict[str, routing.Break] = {}
    for window, duration in pauses:
        name = _break_name(window)
        name = f"{name} {len(breaks) + 1}" if name in breaks else name
        breaks[name] = routing.Break(id=name, window=window, duration=duration)
    return tuple(breaks.values())


def _break_name(window: Span) -> str:
    names = {"05:00": "night", "11:00": "morning", "14:00": "lunch", "18:00": "afternoon"}
    opens = write_time(window[0] % DAY)
    return next((name for until, name in names.items() if opens < until), "evening")


def _is_after_midnight(span: Span, shift: Span) -> bool:
    """For a shift of 22:00-06:00, 01:00-03:00 means the coming night."""
    return span[0] < shift[0] and span[0] + DAY < shift[1]


def _next_day(span: Span) -> Span:
    return span[0] + DAY, span[1] + DAY


def _order(
    order: Order, fleet: Sequence[routing.Vehicle], access: Access, defaults: DeliveryDefaults
) -> routing.Order:
    customer = order.recipient
    hours = order_hours(order, defaults)
    nights = [vehicle.shift for vehicle in fleet if vehicle.shift and vehicle.shift[1] > DAY]
    shifts = [(int(start), int(end)) for start, end in nights]
    later = [_next_day(s) for s in hours if any(_is_after_midnight(s, shift) for shift in shifts)]
    tonnes = (order.kg + order.pickup_kg) / 1000
    allowed = access.allowed(customer)
    return routing.Order(
        id=order.id,
        location=customer.id,
        delivery={unit: amount for unit, amount in (("kg", order.kg), ("m3", order.m3)) if amount},
        pickup={"kg": order.pickup_kg} if order.pickup_kg else {},
        windows=(*hours, *later),
        access_time=round(60 * (defaults.access_min + customer.extra_access_min)),
        service_time=round(60 * tonnes * (defaults.min_per_tonne + customer.extra_min_per_tonne)),
        allowed_vehicles=None if allowed is None else tuple(v.id for v in fleet if v.id in allowed),
        priority=order.priority,
        notes="\n".join(filter(None, [order.notes, customer.notes])) or None,
    )
