"""The arrays that kernels work on.

Nodes are the orders, followed by the places where routes start and end. Vehicles that are alike in
every way form one kind, and a route belongs to a kind rather than to a vehicle.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Record = Any

ABSENT = -1  # in `Fleet.route_of`: on no route, and waiting for one
ELSEWHERE = -2  # outside the part of the problem that is being searched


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
GAP = record(begins="f8", ends="f8")
BREAK = record(opens="f8", closes="f8", duration="f8")
KIND = record(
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
    opens="f8",
    leaves_by="f8",
    closes="f8",
    resting="f8",
    max_work="f8",
    max_driving="f8",
    max_distance="f8",
    fixed_cost="f8",
    per_metre="f8",
    per_second="f8",
)
ROUTE = record(
    kind="u4",
    size="i4",
    room="f8",  # in the first column of `Model.cargo`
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
EARLIEST, LATEST = 0, 1
ALL, SHORTLIST, LISTED = 0, 1, 2


class Model(NamedTuple):
    """The problem. Never written to, so threads share it."""

    nodes: Array
    gaps: Array
    kinds: Array
    breaks: Array
    tables: Array  # [table, from, to]
    cargo: Array  # [node, column]: each unit's deliveries, then its pickups if there are any
    capacity: Array  # [kind, column]
    alone: Array  # [order, kind]: cost of a route with only it; infinite if none; NaN if forbidden
    units: int


class Fleet(NamedTuple):
    """Routes under construction, a row each. The last row is a draft for trying things out."""

    routes: Array
    visits: Array  # [row, position]: the start, the orders, the end
    loads: Array  # [row, column]
    labels: Array  # [row, position, EARLIEST or LATEST, breaks dealt with]; the last row: scratch
    rows: Array  # ALL: the row numbers; SHORTLIST: some of them; LISTED: scratch flags
    route_of: Array  # [order]
    idle: Array  # [kind], and at the end the count of rows that have ever been used
