"""The rule of the fleet: a route takes one vehicle and one driver from their pools."""

from solvers.jit import inlined
from solvers.routing.kernels.layout import Fleet, Model


@inlined
def is_idle(model: Model, fleet: Fleet, kind: int) -> bool:
    needs = model.kinds[kind]
    return bool(fleet.idle[needs.vehicle] > 0 and fleet.idle[needs.driver] > 0)


@inlined
def can_switch(model: Model, fleet: Fleet, own: int, kind: int) -> bool:
    """Whether a route of kind `own` could become another kind, with what it has or is idle."""
    has, needs = model.kinds[own], model.kinds[kind]
    return bool(
        kind != own
        and (needs.vehicle == has.vehicle or fleet.idle[needs.vehicle] > 0)
        and (needs.driver == has.driver or fleet.idle[needs.driver] > 0)
    )


@inlined
def engage(model: Model, fleet: Fleet, kind: int) -> None:
    fleet.idle[model.kinds[kind].vehicle] -= 1
    fleet.idle[model.kinds[kind].driver] -= 1


@inlined
def release(model: Model, fleet: Fleet, kind: int) -> None:
    fleet.idle[model.kinds[kind].vehicle] += 1
    fleet.idle[model.kinds[kind].driver] += 1


@inlined
def with_driver_of(model: Model, kind: int, other: int, offset: int) -> int:
    """A kind with the vehicle of one and the driver of another, or -1. Looks from `offset` on."""
    vehicle, driver = model.kinds[kind].vehicle, model.kinds[other].driver
    found = -1
    for index in range(len(model.kinds)):
        if model.kinds[index].vehicle == vehicle and model.kinds[index].driver == driver:
            found = index
            if index >= offset:
                break
    return found
