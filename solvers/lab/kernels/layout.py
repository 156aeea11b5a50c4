"""The arrays that describe a lab to the kernels. Times are doubles, so a limit can be infinite."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Records = NDArray[Any]
Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

INPUT = 0
"""The stage of the samples that have not started."""

NONE = -1

STAGE = np.dtype(
    [
        ("step", "i8"),
        ("station", "i8"),
        ("first_transfer", "i8"),
        ("end_transfer", "i8"),
        ("clocks", "i8"),  # The times that still matter: the drop, then the start of each open lag.
        ("min", "f8"),
        ("max", "f8"),
        ("least_stay", "f8"),  # From drop to pick.
        ("time_left", "f8"),  # At least, from the drop here to the drop at the output.
        ("station_share", "f8"),  # Of the busiest stations' capacity, while the sample is here.
        ("waits_before", "?"),  # The active period may begin after the drop,
        ("waits_after", "?"),  # and end before the pick.
        ("blocking", "?"),
        ("final", "?"),
        ("overtaking", "?"),  # It may pay to let samples leave out of turn.
    ],
    align=True,
)
TRANSFER = np.dtype(
    [("target", "i8"), ("carry", "f8"), ("takes", "i8"), ("frees", "i8")], align=True
)
CLOCK = np.dtype(
    [
        ("lag", "i8"),
        ("pick_within", "f8"),  # The sample must leave the stage within this time of the clock.
    ],
    align=True,
)
LAG = np.dtype([("source", "i8"), ("target", "i8"), ("max", "f8")], align=True)


class Model(NamedTuple):
    stages: Records
    transfers: Records
    clocks: Records
    """By stage, then clock."""
    lags: Records
    drop_within: Floats
    """By stage and lag: the latest drop there, counted from the start of the lag."""
    capacity: Integers
    fetch: Floats
    reach: Floats
    """By stage and station: the least time from a drop to the pick of another sample."""
    clear: Floats
    """As `reach`, from a pick."""
    work_left: Floats
    """By stage and resource: what a sample still asks of it. The whole robot comes first, then
    the robot up to chosen steps, and the busiest stations last."""
    work_tail: Floats
    """By resource: the least time from the end of its work to the end of the schedule."""
    last_step: int
    several_outputs: bool
    input_wait: float
    input_pace: float
    """The least time between two picks from the input."""
