"""The arrays that kernels work on.

Nodes are the orders, followed by the places where routes start, end, reload and pass. Vehicles that
are alike in every way form a pool, and so do drivers. A route belongs to a kind: one of each.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.routing.quantities import TOLERANCE

Array = NDArray[Any]
Record = Any

SLACK = TOLERANCE / 4  # stricter than the evaluator, which so accepts all that the kernels do
ONE = np.uint64(1)  # an unsigned index is quicker, as it cannot count from the end
ABSENT = -1  # in `Fleet.route_of`: on no route, and waiting for one
ELSEWHERE = -2  # outside the part of the problem that is being searched
ORDER, TERMINAL, RELOAD, VIA = 0, 1, 2, 3
FIRST, LAST = -1, 1


def record(**fields: str) -> np.dtype[np.void]:
    return np.dtype(list(fields.items()), align=True)


NODE = record(
    opens="f8",
    closes="f8",
    service="f8",
    first_gap="u4",  # the closed periods between `opens` and `closes`, in `Model.gaps`
    end_gap="u4",
    load="f8",  # the first column of `Model.cargo`
    access="f8",
    weight="f8",  # of leaving it out: more than all orders of lower priority together
    place="i8",
)
TERMS = record(  # what few problems need of a node, kept apart so that `NODE` fills one cache line
    role="u1",
    position="i1",
    members="i4",  # of its group: itself, and the orders that precedences tie to it
    sequences="i4",  # the orders in which to try them, one after the other in `Model.members`
    first_member="i4",
    first_link="i4",  # the orders that must come before it, in `Model.earlier`
    end_link="i4",
    later="i4",  # how many must come after it
    first_window="i4",  # without the lateness that `NODE` and `Model.gaps` include
    end_window="i4",
    release_rank="i4",  # a kind has a reload node for each time of release, in rising order
    release="f8",
    lateness="f8",
    per_late_second="f8",
    carrier_price="f8",  # paid if it is absent
)
GAP = record(begins="f8", ends="f8")
WINDOW = record(opens="f8", closes="f8")
SPEED = record(until="f8", factor="f8")  # of the speed in the kind's table, which is its top one
OVERLOAD = record(free="f8", price="f8")
BREAK = record(opens="f8", closes="f8", duration="f8", deadline="f8")
LAW = record(  # as in the evaluator's `Law`
    max_driven="f8",
    driving_rest="f8",
    driving_enough="f8",
    first_part="f8",
    second_part="f8",
    max_worked="f8",
    work_rest="f8",
    work_enough="f8",
    shortest_pause="f8",
    most_paused="f8",
    daily_pauses="i8",
    daily_work="4f8",
    daily_total="4f8",
)
KIND = record(
    vehicle="u4",  # two indices into `Fleet.idle`
    driver="u4",
    start="u4",
    end="u4",
    distance="u4",  # four indices into `Model.tables`; those named `_to` are transposed
    distance_to="u4",
    duration="u4",  # includes the access time
    duration_to="u4",
    first_break="u4",
    breaks="i4",
    locked="u4",  # the first stops that must stay as they are
    timed="?",  # time matters at all
    limited="?",  # working time, driving time or distance is limited or paid for
    inexact="?",  # labels only bound its rules, so a pass over the route has the last word
    paid="?",  # its hours have a price
    ordered="?",  # the order of stops is bound by more than time
    in_trips="?",  # it reloads, has passing points, or waits for goods
    walks_loads="?",  # the load may peak on the way, or cost extra
    played="?",  # a route may have to be played through; `always_played` if any must
    always_played="?",
    reload="i4",  # its first reload node
    max_trips="i4",
    first_via="i4",
    vias="i4",
    first_speed="i4",
    opens="f8",
    leaves_by="f8",
    closes="f8",  # this and `max_work` include the overtime allowed
    resting="f8",
    max_work="f8",
    max_driving="f8",
    max_distance="f8",
    fixed_cost="f8",
    per_metre="f8",
    per_second="f8",
    per_square_second="f8",  # balancing
    per_extra_second="f8",  # overtime
    usual_closes="f8",
    usual_work="f8",
    max_overtime="f8",
)
ROUTE = record(
    kind="u4",
    size="i4",
    room="f8",  # in the first column of `Model.cargo`
    opens="f8",  # the earliest departure
    distance="f8",
    work="f8",  # exact if paid by the hour or over the limit
    cost="f8",
    overload="f8",  # as a share of the capacity
    overtime="f8",  # past the shift, or over a limit on work, driving or distance
    lateness="f8",  # the sum of its squares
    touched="?",
)
VISIT = record(
    node="u4",
    distance="f8",  # to the next visit
    duration="f8",
    leaves="f8",  # at the earliest
    start_by="f8",  # for the rest of the route to be on time
    busy="f8",  # driving and serving, from the departure until it leaves here
    depart_by="f8",  # for the visits up to here to be on time
    ends="f8",  # the earliest return that the visits from here on allow
)
CLOCK = record(  # as in the evaluator's `Clock`
    departure="f8",
    time="f8",
    breaks="i4",
    split="?",
    late="?",
    pause="f8",
    driven="f8",
    worked="f8",
    day_worked="f8",
    day_paused="f8",
    driving="f8",
    rested="f8",
    price="f8",
    idle="f8",
    slack="f8",
    reach="f8",
)
MOST_FORKS = 12
EARLIEST, LATEST = 0, 1
ALL, SHORTLIST, LISTED = 0, 1, 2


class Model(NamedTuple):
    """The problem. Never written to, so threads share it."""

    nodes: Array
    terms: Array
    gaps: Array
    windows: Array
    members: Array
    earlier: Array
    kinds: Array
    laws: Array  # [kind]
    speeds: Array
    breaks: Array
    tables: Array  # [table, from, to]
    cargo: Array  # [node, column]: each unit's deliveries, then its pickups if there are any
    shipped: Array  # [node, unit]: what precedences load there, or if negative, unload
    capacity: Array  # [kind, column], with the overload allowed
    overloads: Array  # [kind, unit]
    alone: Array  # [node, kind]: cost of a route with only its group; inf: none; NaN: forbidden
    orders: int
    units: int
    in_trips: bool  # some kind is
    hands_over: bool  # some order goes to a carrier wherever that is cheaper
    prices_differ: bool  # between kinds


class Fleet(NamedTuple):
    """Routes under construction, a row each. The last row is a draft for trying things out."""

    routes: Array
    visits: Array  # [row, position]: the start, the orders, the end
    loads: Array  # [row, column]
    labels: Array  # [row, position, EARLIEST or LATEST, breaks dealt with]; the last row: scratch
    rows: Array  # ALL: the row numbers; SHORTLIST: some of them; LISTED: scratch flags
    clocks: Array  # scratch: the forks before a leg and those after it, with room for one more
    spread: Array  # scratch: for each member of a group its gap, and the best found
    route_of: Array  # [node], of which only the orders' are kept up
    idle: Array  # [pool], and at the end the count of rows that have ever been used
