"""The rule of loads: deliveries are aboard from the start, and pickups stay to the end."""

from solvers.jit import inlined
from solvers.routing.kernels.layout import Fleet, Model


@inlined
def measure_load(model: Model, fleet: Fleet, row: int) -> None:
    route, visits = fleet.routes[row], fleet.visits[row]
    columns = model.cargo.shape[1]
    for column in range(columns):
        total = 0.0
        for position in range(1, route.size + 1):
            total += model.cargo[visits[position].node, column]
        fleet.loads[row, column] = total
    route.room = model.capacity[route.kind, 0] - fleet.loads[row, 0]
    route.overload = 0.0
    for unit in range(model.units):
        load = peak = fleet.loads[row, unit]
        if columns > model.units:
            for position in range(1, route.size + 1):
                node = visits[position].node
                load += model.cargo[node, model.units + unit] - model.cargo[node, unit]
                peak = max(peak, load)
        if peak > model.capacity[route.kind, unit]:
            route.overload += (peak - model.capacity[route.kind, unit]) / peak


@inlined
def has_room(model: Model, fleet: Fleet, row: int, order: int) -> bool:
    """On departure and on return. With pickups, the load may still peak in between."""
    route = fleet.routes[row]
    if model.nodes[order].load > route.room:
        return False
    for column in range(1, model.cargo.shape[1]):
        if (
            fleet.loads[row, column] + model.cargo[order, column]
            > model.capacity[route.kind, column]
        ):
            return False
    return True
