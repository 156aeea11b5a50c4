"""What a route's hours cost: wages, overtime, and the weight that balances them."""

from solvers.jit import inlined
from solvers.routing.kernels.layout import Record


@inlined
def price_of_work(kind: Record, work: float, end: float) -> float:
    if not kind.paid:
        return 0.0
    overtime = min(kind.max_overtime, max(0.0, work - kind.usual_work, end - kind.usual_closes))
    hourly = kind.per_second + kind.per_square_second * work
    return float(hourly * work + kind.per_extra_second * overtime)
