"""A route played through from one departure, with speeds, rest rules and allowed lateness.

The twin of the evaluator's `Journey`, which explains the forks.
"""

import math

from solvers.jit import helper, inlined
from solvers.routing.kernels import clock as clocks
from solvers.routing.kernels.clock import EPSILON
from solvers.routing.kernels.layout import EARLIEST, MOST_FORKS, SLACK, Array, Fleet, Model, Record


@helper
def play(
    model: Model, fleet: Fleet, row: int, departure: float, road: float, busy: float
) -> tuple[int, int]:
    """The row of `fleet.clocks` with the ways in which the route can end, and their count.

    From the earliest departure, it also raises the route's earliest times to the real ones.
    """
    route, visits = fleet.routes[row], fleet.visits[row]
    kind, law = model.kinds[route.kind], model.laws[route.kind]
    side, count = 0, departures(model, kind, fleet.clocks[0], departure)
    final = route.size + 1
    while final > 1 and visits[final].busy == visits[final - 1].busy:
        final -= 1
    for position in range(1, route.size + 2):
        before, node = visits[position - 1], visits[position].node
        stop = model.nodes[node]
        access = stop.access if stop.place != model.nodes[before.node].place else 0.0
        road, busy = road - (before.duration - access), busy - before.duration
        reached = 0
        for index in range(count):
            clock = fleet.clocks[side, index]
            travel(model, kind, law, clock, before.duration - access, access, position == final)
            leg = (node, position > route.size, position == final, road, busy)
            reached = arrive(model, fleet, route.kind, clock, leg, 1 - side, reached)
        side, count, busy = 1 - side, reached, busy - stop.service
        if count == 0:
            break
        if departure == route.opens and kind.breaks:
            tighten(kind, fleet.clocks[side], count, visits[position], fleet.labels[row, position])
    return side, count


@inlined
def tighten(kind: Record, forks: Array, count: int, visit: Record, labels: Array) -> None:
    visit.leaves = math.inf
    for taken in range(kind.breaks + 1):
        labels[EARLIEST, taken] = math.inf
    for index in range(count):
        fork = forks[index]
        labels[EARLIEST, fork.breaks] = min(labels[EARLIEST, fork.breaks], fork.time)
        visit.leaves = min(visit.leaves, fork.time)


@inlined
def opening(model: Model, kind: Record, count: int) -> float:
    return model.breaks[kind.first_break + count].opens if count < kind.breaks else math.inf


@inlined
def deadline(model: Model, kind: Record, count: int) -> float:
    return model.breaks[kind.first_break + count].deadline if count < kind.breaks else math.inf


@inlined
def departures(model: Model, kind: Record, forks: Array, departure: float) -> int:
    """A break that has opened may also be sat out before leaving."""
    is_fixed, found = kind.leaves_by < math.inf, 0
    for count in range(kind.breaks + 1):
        opens, over = opening(model, kind, count), math.inf
        if count < kind.breaks:
            over = opens + model.breaks[kind.first_break + count].duration
        if departure >= over:
            continue
        if is_fixed or departure <= deadline(model, kind, count):
            clocks.set_off(forks[found], departure, count)
            found += 1
        if is_fixed or departure <= opens:
            break
        departure = over
    return found


@inlined
def take_break(model: Model, kind: Record, clock: Record) -> None:
    rest = model.breaks[kind.first_break + clock.breaks]
    begins = max(clock.time, rest.opens)
    clock.late |= begins > rest.closes
    clock.breaks += 1
    clocks.pause_for(clock, begins, rest.duration)


@inlined
def travel(
    model: Model, kind: Record, law: Record, clock: Record, road: float, access: float, final: bool
) -> None:
    step, stands_until = kind.first_speed, -math.inf
    while clock.time >= model.speeds[step].until - EPSILON:
        step += 1
    driving = road / model.speeds[step].factor
    ends = clock.time + driving + access
    if (
        clock.pause == 0
        and ends < min(model.speeds[step].until, deadline(model, kind, clock.breaks)) - 1
        and clock.driven + driving < law.max_driven - 1
        and driving + access < clocks.work_left(clock, law, final) - 1
    ):  # as on most legs, nothing comes between
        clocks.work_for(clock, law, driving, True)
        clocks.work_for(clock, law, access, False)
        return
    while road > EPSILON or access > EPSILON:
        drives, due = road > EPSILON, deadline(model, kind, clock.breaks)
        until, speed = math.inf, 1.0
        if drives:
            while clock.time >= model.speeds[step].until - EPSILON:
                step += 1
            until, speed = model.speeds[step].until, model.speeds[step].factor
        owed = clocks.owed(clock, law, clock.pause, 2 * EPSILON, drives, final)
        if clock.time < stands_until - EPSILON:
            opens = opening(model, kind, clock.breaks)
            if opens <= clock.time + EPSILON:
                take_break(model, kind, clock)
            else:
                clocks.pause_for(clock, clock.time, min(opens, stands_until) - clock.time)
        elif speed == 0:
            clock.idle += until - clock.time
            stands_until = until
        elif clock.time >= due - EPSILON:
            take_break(model, kind, clock)
        elif owed > clock.pause + EPSILON:
            stands_until = clock.time + owed - clock.pause
            if clock.time >= stands_until - EPSILON:  # rounding has swallowed a tiny rest
                clock.pause = owed
        else:
            clocks.resume(clock, law)
            span = min(until, due) - clock.time
            span = min(span, max(EPSILON, clocks.work_left(clock, law, final)))
            if drives:
                span = min(span, road / speed, law.max_driven - clock.driven)
                road -= span * speed
            else:
                span = min(span, access)
                access -= span
            clocks.work_for(clock, law, span, drives)


@inlined
def arrive(
    model: Model,
    fleet: Fleet,
    kind_index: int,
    clock: Record,
    leg: tuple[int, bool, bool, float, float],
    side: int,
    reached: int,
) -> int:
    """Add the ways to serve a stop to the `reached` forks on one side, and return their count."""
    node, is_return, final, road, busy = leg
    kind, law, terms = model.kinds[kind_index], model.laws[kind_index], model.terms[node]
    service, arrival, rested = model.nodes[node].service, clock.time, clock.rested
    tires, forks = clock.driven + road > law.max_driven, fleet.clocks[side]
    while not clock.late:
        ends = -math.inf
        for index in range(terms.first_window, terms.end_window):
            opens = model.windows[index].opens
            closes = kind.closes - SLACK if is_return else model.windows[index].closes
            begin = max(clock.time, opens)
            least = pause = clock.pause + begin - clock.time
            if service > 0:
                least = max(pause, clocks.owed(clock, law, pause, service, False, final))
            may_stretch = pause > EPSILON and (tires or clock.worked + busy > law.max_worked)
            for way in range((3 if tires else 2) if may_stretch else 1):
                length = clocks.enough_after_driving(clock, law) if way == 2 else law.shortest_pause
                length = length if way else least
                start = begin + (length - pause)
                if (way and length <= least + EPSILON) or start > closes + terms.lateness + SLACK:
                    continue
                ends = max(ends, start + service)
                if is_return or start + service <= deadline(model, kind, clock.breaks) + SLACK:
                    forks[reached] = clock
                    fork = forks[reached]
                    fork.rested += start - begin
                    fork.pause, fork.time = clock.pause + start - clock.time, start
                    fork.idle += max(start - arrival - (fork.rested - rested), opens - arrival)
                    serve(fork, law, terms, service, start - closes)
                    reached = keep_last(forks, reached)
            if begin + (least - pause) <= closes + SLACK:
                break
        if is_return or opening(model, kind, clock.breaks) >= ends:
            break
        take_break(model, kind, clock)
    return reached


@inlined
def serve(clock: Record, law: Record, terms: Record, service: float, late: float) -> None:
    clock.price += terms.per_late_second * late if late > SLACK else 0.0
    clock.slack = min(clock.slack, clock.idle + max(0.0, -late))
    clock.reach = min(clock.reach, clock.idle + max(0.0, terms.lateness - late))
    clocks.resume(clock, law)
    clocks.work_for(clock, law, service, False)


@inlined
def keep_last(forks: Array, count: int) -> int:
    """Weigh the fork that follows the first `count` against them, and count those that stay."""
    for index in range(count):
        if clocks.dominates(forks[index], forks[count]):
            return count
    kept = 0
    for index in range(count + 1):
        if index == count or not clocks.dominates(forks[count], forks[index]):
            if kept < index:
                forks[kept] = forks[index]
            kept += 1
    return min(kept, MOST_FORKS)
