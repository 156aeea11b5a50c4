"""Lists the turns that a vehicle can make."""

import numpy as np
from numpy.typing import NDArray

from solvers.jit import kernel


@kernel
def list_turns(
    arc_tail: NDArray[np.int32],
    arc_bearing: NDArray[np.uint8],
    usable: NDArray[np.bool_],
    passable: NDArray[np.bool_],
    first_exit: NDArray[np.int64],
    exits: NDArray[np.int32],
    u_turn: int,
    turns: NDArray[np.int32],
) -> int:
    """Write each turn as a column of `turns` (from arc, to arc, sharpness), and count them.

    `exits` holds the arcs of all edges that are usable in either direction, by junction.
    """
    count = 0
    for arc in range(len(arc_tail)):
        if not usable[arc]:
            continue
        back = arc ^ 1
        junction = arc_tail[back]
        is_fork = first_exit[junction + 1] - first_exit[junction] > 2
        for row in range(first_exit[junction], first_exit[junction + 1]):
            onward = exits[row]
            if not usable[onward] or not (passable[junction] or onward == back):
                continue
            angle = (np.int64(arc_bearing[onward]) - np.int64(arc_bearing[back])) & 255
            turns[0, count] = arc
            turns[1, count] = onward
            turns[2, count] = u_turn if onward == back else abs(angle - 128) * is_fork
            count += 1
    return count
