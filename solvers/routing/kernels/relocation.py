"""The iterations of the thesis' tabu search (4.2.4): relocations under relaxed rules."""

import math
from typing import NamedTuple

from solvers.chance import below, uniform
from solvers.jit import expanded, helper, inlined, scalar_kernel
from solvers.routing.kernels import drafts
from solvers.routing.kernels.drafts import PLAIN
from solvers.routing.kernels.layout import ABSENT, Array, Fleet, Model, Record, record
from solvers.routing.kernels.pools import is_idle
from solvers.routing.kernels.reference import by_reference
from solvers.routing.kernels.reorder import two_opt
from solvers.routing.kernels.routes import (
    allows,
    insert,
    open_route,
    position_of,
    remove,
    rows_in_use,
)

RELAXED = 3  # load, duration and lateness
STATE = record(
    iteration="i8",
    tenure="i8",
    least_tenure="i8",
    most_tenure="i8",
    tenure_period="i8",
    penalty_period="i8",
    forbids_moves="?",  # the list holds (order, route) pairs instead of orders
    value="f8",
    best_cost="f8",
)
UNKNOWN, BOUNDED, KNOWN = 0, 1, 2
CHANGE = record(
    status="i4", after="i4", cost="f8", overload="f8", overtime="f8", lateness="f8"
)  # what one route would gain of each, with an order put in or taken out


class Tabu(NamedTuple):
    state: Array
    random: Array
    penalties: Array  # [relaxed rule]
    penalty_range: Array  # [relaxed rule, (least, most)]
    broken_for: Array  # [relaxed rule]: in how many iterations of this period
    free_from: Array  # [order, row]: the iteration at which the move is allowed again
    changes: Array  # [row, order]: cached, since a move alters only two routes
    frozen: Array  # [row]: left out of an intensification


@scalar_kernel
def relocate(model: Model, fleet: Fleet, tabu: Tabu, iterations: int) -> tuple[int, bool]:
    """Iterate until a feasible solution beats the best. Returns the count, and whether one did."""
    model, fleet, tabu = by_reference(model), by_reference(fleet), by_reference(tabu)
    state = tabu.state[0]
    for done in range(1, iterations + 1):
        state.iteration += 1
        order, row, after = best_move(model, fleet, tabu)
        if order != ABSENT:
            move(model, fleet, tabu, order, row, after)
        cost, broken = take_stock(fleet, tabu)
        if state.iteration % state.penalty_period == 0:
            adjust_penalties(tabu)
        if not broken and cost < state.best_cost - 1e-7:
            state.best_cost = cost
            return done, True
    return iterations, False


@inlined
def penalised(change: Record, penalties: Array) -> float:
    value: float = change.cost + penalties[0] * change.overload
    return float(value + penalties[1] * change.overtime + penalties[2] * change.lateness)


@expanded
def best_move(model: Model, fleet: Fleet, tabu: Tabu) -> tuple[int, int, int]:
    """The order, its new row and its place there; for a new route, minus one less the kind."""
    state = tabu.state[0]
    best, chosen, chosen_row, chosen_after = math.inf, ABSENT, 0, 0
    aspiration = state.best_cost - state.value - 1e-7
    for source in range(rows_in_use(fleet)):
        route = fleet.routes[source]
        if tabu.frozen[source]:
            continue
        for position in range(model.kinds[route.kind].locked + 1, route.size + 1):
            order = fleet.visits[source, position].node
            removal = tabu.changes[source, order]
            if removal.status != KNOWN:
                price_removal(model, fleet, source, position, removal)
            saving = penalised(removal, tabu.penalties)
            for row in range(rows_in_use(fleet)):
                target = fleet.routes[row]
                if row == source or tabu.frozen[row] or target.size == 0:
                    continue
                change = tabu.changes[row, order]
                if change.status == UNKNOWN:
                    bound_insertion(model, fleet, row, order, change)
                is_tabu = tabu.free_from[order, row if state.forbids_moves else 0] > state.iteration
                ceiling = (min(best, aspiration) if is_tabu else best) - saving
                if change.status == BOUNDED and penalised(change, tabu.penalties) < ceiling:
                    price_insertion(model, fleet, tabu.penalties, row, order, change)
                value = penalised(change, tabu.penalties)
                if value < ceiling:
                    best, chosen, chosen_row, chosen_after = (
                        value + saving,
                        order,
                        row,
                        change.after,
                    )
            is_tabu = tabu.free_from[order, source if state.forbids_moves else 0] > state.iteration
            for kind in range(len(model.kinds)):
                value = saving + model.alone[order, kind]
                pointless = route.size == 1 and value >= 0
                ceiling = min(best, aspiration) if is_tabu else best
                if is_idle(model, fleet, kind) and value < ceiling and not pointless:
                    best, chosen, chosen_row, chosen_after = value, order, -1 - kind, 0
    return chosen, chosen_row, chosen_after


@inlined
def note_change(change: Record, draft: Record, route: Record) -> None:
    change.status = KNOWN
    change.cost = draft.cost - route.cost
    change.overload = draft.overload - route.overload
    change.overtime = draft.overtime - route.overtime
    change.lateness = draft.lateness - route.lateness


@expanded
def price_removal(model: Model, fleet: Fleet, row: int, position: int, change: Record) -> None:
    route = fleet.routes[row]
    drafts.begin(fleet, route.kind)
    drafts.extend(fleet, row, 1, position - 1)
    drafts.extend(fleet, row, position + 1, route.size)
    note_change(change, drafts.finish(model, fleet), route)


@inlined
def detour_cost(model: Model, fleet: Fleet, row: int, after: int, order: int) -> float:
    kind, before = model.kinds[fleet.routes[row].kind], fleet.visits[row, after]
    via = model.tables[kind.distance_to, order, before.node]
    via += model.tables[kind.distance, order, fleet.visits[row, after + 1].node]
    return float(kind.per_metre * (via - before.distance))


@inlined
def bound_insertion(model: Model, fleet: Fleet, row: int, order: int, change: Record) -> None:
    """The least detour and the plain overload, which spare most moves their timing."""
    route, load = fleet.routes[row], model.nodes[order].load
    change.status, change.cost = BOUNDED, math.inf
    change.overload = change.overtime = change.lateness = 0.0
    if not allows(model, order, route.kind) or route.size + 4 > fleet.visits.shape[1]:
        return
    for after in range(model.kinds[route.kind].locked, route.size + 1):
        cost = detour_cost(model, fleet, row, after, order)
        if cost < change.cost:
            change.cost, change.after = cost, after
    if load > 0 and load > route.room:
        overload = (load - route.room) / (fleet.loads[row, 0] + load)
        change.overload = max(0.0, overload - route.overload)


@helper
def price_insertion(
    model: Model, fleet: Fleet, penalties: Array, row: int, order: int, change: Record
) -> None:
    """Time the least detour, and then each other place that could still be better."""
    route, shortest = fleet.routes[row], change.after
    overload = penalties[0] * change.overload
    note_change(change, drafts.with_order(model, fleet, row, shortest, order, PLAIN), route)
    for after in range(model.kinds[route.kind].locked, route.size + 1):
        best = penalised(change, penalties)
        if after != shortest and detour_cost(model, fleet, row, after, order) + overload < best:
            draft = drafts.with_order(model, fleet, row, after, order, PLAIN)
            if penalised(draft, penalties) - penalised(route, penalties) < best:
                note_change(change, draft, route)
                change.after = after


@helper
def move(model: Model, fleet: Fleet, tabu: Tabu, order: int, row: int, after: int) -> None:
    state, source = tabu.state[0], fleet.route_of[order]
    if source != ABSENT:
        position = position_of(fleet, source, order)
        fleet.route_of[order] = ABSENT
        remove(model, fleet, source, position, position)
        tabu.free_from[order, source if state.forbids_moves else 0] = (
            state.iteration + state.tenure + 1
        )
    if row < 0:
        row = open_route(fleet, -1 - row)
        tabu.frozen[row] = False
    insert(model, fleet, row, after, order)
    for changed in (row, source if source != ABSENT else row):
        while two_opt(model, fleet, changed):
            pass
        for change in tabu.changes[changed]:
            change.status = UNKNOWN


@scalar_kernel
def force_in(model: Model, fleet: Fleet, tabu: Tabu, order: int) -> bool:
    """Put an absent order where it breaks the relaxed rules least, if a route may take it."""
    model, fleet, tabu = by_reference(model), by_reference(fleet), by_reference(tabu)
    best, best_row = math.inf, ABSENT
    for row in range(rows_in_use(fleet)):
        change = tabu.changes[row, order]
        bound_insertion(model, fleet, row, order, change)
        if fleet.routes[row].size and change.cost < math.inf:
            price_insertion(model, fleet, tabu.penalties, row, order, change)
            value = penalised(change, tabu.penalties)
            if value < best:
                best, best_row = value, row
    if best_row != ABSENT:
        move(model, fleet, tabu, order, best_row, tabu.changes[best_row, order].after)
    return best_row != ABSENT


@inlined
def take_stock(fleet: Fleet, tabu: Tabu) -> tuple[float, bool]:
    """Return the cost and whether a rule is broken, and adapt the tenure (4.2.4.5)."""
    state = tabu.state[0]
    cost = overload = overtime = lateness = value = 0.0
    for route in fleet.routes[: rows_in_use(fleet)]:
        cost += route.cost
        overload += route.overload
        overtime += route.overtime
        lateness += route.lateness
        value += penalised(route, tabu.penalties)
    tabu.broken_for[0] += overload > 0
    tabu.broken_for[1] += overtime > 0
    tabu.broken_for[2] += lateness > 0
    if state.iteration % state.tenure_period == 0:
        choices = state.most_tenure - state.least_tenure + 1
        state.tenure = state.least_tenure + below(tabu.random, choices)
    elif value < state.best_cost:
        if value < state.value:
            state.tenure = max(state.least_tenure, state.tenure - 1)
    elif value > state.value:
        state.tenure = min(state.most_tenure, state.tenure + 1)
    state.value = value
    return cost, overload + overtime + lateness > 0


@inlined
def adjust_penalties(tabu: Tabu) -> None:
    """Raise the price of a rule that was broken all period; lower it if it never was (4.2.4.4)."""
    for rule in range(RELAXED):
        factor = 1.5 + 0.5 * uniform(tabu.random)
        if tabu.broken_for[rule] == 0:
            tabu.penalties[rule] = max(tabu.penalties[rule] / factor, tabu.penalty_range[rule, 0])
        elif tabu.broken_for[rule] >= tabu.state[0].penalty_period:
            tabu.penalties[rule] = min(tabu.penalties[rule] * factor, tabu.penalty_range[rule, 1])
        tabu.broken_for[rule] = 0
