"""A stored order as one of a day's problem."""

from collections.abc import Mapping, Sequence

from app.customers.rules import hours_on
from app.notation.clock import DAY, read_time
from app.notation.hours import Span, read_hours
from app.orders.models import Order
from app.orders.schemas import DeliveryDefaults
from app.records.nights import days_later, is_after_midnight
from app.rules import problem as company
from app.rules.schemas import Rules
from solvers.routing import problem as routing
from solvers.routing.rules import Allowance, Precedence

NO_POSITION = "The customer has no position. Place it on the map, under Customers."


def order_hours(order: Order, defaults: DeliveryDefaults) -> tuple[Span, ...]:
    if order.hours and not order.recipient.retired:
        return read_hours(order.hours)
    return hours_on(order.recipient, order.date, defaults.hours)


def precedences(orders: Sequence[Order]) -> tuple[Precedence, ...]:
    return tuple(
        Precedence(first=first, then=order.id, load=_load(order.carried_kg, order.carried_m3))
        for order in orders
        for first in order.after or ()
    )


class OrderMaker:
    """`shifts` are those of the vehicles in service, by id."""

    def __init__(
        self,
        orders: Sequence[Order],
        shifts: Mapping[str, Span | None],
        defaults: DeliveryDefaults,
        rules: Rules,
    ) -> None:
        self._shifts, self._defaults, self._rules = shifts, defaults, rules
        self._nights = {shift for shift in shifts.values() if shift and shift[1] > DAY}
        self._handled = {o.id: o.kg + o.pickup_kg + (o.carried_kg or 0) for o in orders}
        for order in orders:
            for first in order.after or ():
                self._handled[first] += order.carried_kg or 0

    def make(self, order: Order, allowed: set[str] | None, km: float | None) -> routing.Order:
        """`km` is from the nearest depot. Without one the customer has no position."""
        customer, defaults = order.recipient, self._defaults
        hours = order_hours(order, defaults)
        nightly = [s for s in hours if any(is_after_midnight(s[0], n) for n in self._nights)]
        vehicles = None if allowed is None else tuple(v for v in self._shifts if v in allowed)
        per_tonne = defaults.min_per_tonne + customer.extra_min_per_tonne
        return routing.Order(
            id=order.id,
            location=customer.id,
            delivery=_load(order.kg, order.m3),
            pickup=_load(order.pickup_kg, None),
            windows=(*hours, *map(days_later, nightly)),
            access_time=round(60 * (defaults.access_min + customer.extra_access_min)),
            service_time=round(60 * self._handled[order.id] / 1000 * per_tonne),
            allowed_vehicles=vehicles,
            on_hold=NO_POSITION if km is None else None,
            priority=order.priority,
            notes="\n".join(filter(None, [order.notes, customer.notes])) or None,
            release=self._release(order, vehicles),
            position=order.first_or_last,
            lateness=self._lateness(order),
            carrier_price=self._carrier_price(order, km) if hours else None,
        )

    def _release(self, order: Order, vehicles: Sequence[str] | None) -> int:
        """01:00 is in the coming night if it is so for every vehicle that may take the order."""
        if not order.ready_at:
            return 0
        ready = read_time(order.ready_at)
        shifts = [self._shifts[vehicle] for vehicle in vehicles or self._shifts]
        is_tonight = shifts and all(is_after_midnight(ready, shift) for shift in shifts)
        return ready + DAY if is_tonight else ready

    def _lateness(self, order: Order) -> Allowance | None:
        sources = (order, order.recipient, self._rules)
        minutes = company.first_set(*(source.lateness_min for source in sources))
        price = company.first_set(*(source.lateness_price for source in sources))
        return Allowance(max=round(60 * minutes), price=price) if minutes else None

    def _carrier_price(self, order: Order, km: float | None) -> float | None:
        if order.no_carrier or km is None:
            return None
        if order.carrier_price is not None:
            return order.carrier_price
        return company.tariff(self._rules, order.kg + order.pickup_kg + (order.carried_kg or 0), km)


def _load(kg: float | None, m3: float | None) -> dict[str, float]:
    return {unit: amount for unit, amount in (("kg", kg), ("m3", m3)) if amount}
