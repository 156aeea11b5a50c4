"""The choice of a departure for a route that has to be played through.

The twin of the evaluator's `Departures`. It stops at a timetable that costs nothing extra.
"""

import math

from solvers.jit import helper, inlined
from solvers.routing.kernels.journey import play
from solvers.routing.kernels.layout import Array, Fleet, Model, Record
from solvers.routing.kernels.prices import price_of_work

TRIES = 12
GRID = 300.0
NOISE = 1e-4
UNMEASURED = 60.0  # the excess of a route that no fork gets through

Mark = tuple[float, float, float]  # excess, cost and work


@inlined
def must_be_played(model: Model, route: Record, visits: Array, driving: float) -> bool:
    if model.kinds[route.kind].always_played or driving > model.laws[route.kind].max_driven:
        return True
    may_be_late = False
    for position in range(1, route.size + 1):
        may_be_late |= model.terms[visits[position].node].lateness > 0
    return may_be_late


@helper
def measure_played(model: Model, fleet: Fleet, row: int, road: float, busy: float) -> float:
    """Note the working time and any excess, and return what the timetable costs."""
    route, visits = fleet.routes[row], fleet.visits[row]
    kind = model.kinds[route.kind]
    for position in range(1, route.size + 1):
        service = model.nodes[visits[position].node].service
        route.overtime += max(0.0, service - model.laws[route.kind].max_worked)
    best = base = (math.inf, 0.0, busy)
    departure, leaps, ceiling = route.opens, True, math.inf
    left_at = step = leap = 0.0
    for _ in range(1 if kind.leaves_by < math.inf else 1 + TRIES):
        side, count = play(model, fleet, row, departure, road, busy)
        trial, index = best_end(kind, fleet.clocks[side], count)
        if count and (leaps or not is_worse(trial, base)):
            base, ceiling, clock = trial, math.inf if leaps else ceiling, fleet.clocks[side, index]
            if is_worse(best, trial) or not (leaps or is_worse(trial, best)):
                best = trial
            if best[0] == 0 and best[1] == 0:
                break
            left_at, step = clock.departure, min(clock.idle, clock.slack)
            leap = next_leap(model, kind, clock, base)
        elif leaps:
            break
        else:
            ceiling = departure
        stride = step
        if left_at + step >= ceiling - NOISE:
            stride = math.floor((ceiling - left_at) / (2 * GRID) + NOISE) * GRID
        leaps = stride <= NOISE
        departure = leap if leaps else left_at + stride
        if departure == math.inf:
            break
    route.overtime += best[0] if best[0] < math.inf else UNMEASURED
    route.work = best[2]
    return best[1]


@inlined
def is_worse(ours: Mark, theirs: Mark) -> bool:
    for index in range(3):
        if abs(ours[index] - theirs[index]) > NOISE:
            return ours[index] > theirs[index]
    return False


@inlined
def best_end(kind: Record, ends: Array, count: int) -> tuple[Mark, int]:
    best, best_index = (math.inf, 0.0, 0.0), 0
    for index in range(count):
        clock = ends[index]
        work = clock.time - clock.departure - clock.rested
        excess = max(0.0, work - kind.max_work) + max(0.0, clock.driving - kind.max_driving)
        mark = (excess, clock.price + price_of_work(kind, work, clock.time), work)
        if is_worse(best, mark):
            best, best_index = mark, index
    return best, best_index


@inlined
def next_leap(model: Model, kind: Record, clock: Record, mark: Mark) -> float:
    """To the next window of the stop that holds the route back, or to quicker hours."""
    departure: float = clock.departure + clock.reach + 1 if clock.idle > NOISE else math.inf
    step = kind.first_speed
    while (mark[0] > 0 or mark[1] > clock.price + NOISE) and model.speeds[step].until < math.inf:
        speed = model.speeds[step]
        if model.speeds[step + 1].factor > speed.factor and speed.until > clock.departure + NOISE:
            return min(departure, float(speed.until))
        step += 1
    return departure
