"""How a problem's quantities are written."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from app import display
from solvers.routing import Problem
from solvers.routing.problem import Order
from solvers.routing.travel import PLANE


@dataclass(frozen=True)
class Units:
    """Clock times and kilometres, or a benchmark's bare numbers."""

    clock: Callable[[float], str] = display.clock
    duration: Callable[[float], str] = display.duration
    distance: Callable[[float], str] = display.km
    kilometre: float = 1000
    hour: float = 3600

    @staticmethod
    def of(problem: Problem) -> "Units":
        bare = "{:.1f}".format
        return Units(bare, bare, bare, 1, 1) if problem.travel_source == PLANE else Units()

    def windows(self, order: Order) -> str:
        if order.windows is None:
            return "any time"
        return ", ".join(f"{self.clock(a)}-{self.clock(b)}" for a, b in order.windows) or "closed"

    @staticmethod
    def load(amounts: Mapping[str, float]) -> str:
        return ", ".join(display.amount(value, unit) for unit, value in amounts.items() if value)
