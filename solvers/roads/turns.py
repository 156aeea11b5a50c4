"""The turns that are open to a vehicle.

Searches run over states. A state is an arc together with what must be remembered on it, such as
that it was entered along the first roads of a turn restriction. State `a` is arc `a` with nothing
to remember; the others follow.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.roads.network import Network, Restriction

U_TURN = 255
"""The sharpness of turning back along the same edge. A right angle is 64."""

Trail = tuple[int, ...]


class Turns(NamedTuple):
    state_arc: NDArray[np.int32]
    table: NDArray[np.int32]
    """A column for each turn: the state before, the state after, and its sharpness."""


def possible_turns(
    network: Network, usable: NDArray[np.bool_], passable: NDArray[np.bool_]
) -> NDArray[np.int32]:
    """The turns among `usable` arcs at `passable` junctions, sorted by the arc before."""
    from solvers.roads.kernels.turns import list_turns

    arcs = np.flatnonzero(usable.reshape(-1, 2).any(axis=1).repeat(2)).astype(np.int32)
    tails = network.arc_tail[arcs]
    degree = np.bincount(tails, minlength=len(passable))
    first_exit = np.concatenate([[0], np.cumsum(degree)])
    exits = arcs[np.argsort(tails, kind="stable")]
    table = np.empty((3, int(degree @ degree)), np.int32)
    count = list_turns(
        network.arc_tail, network.arc_bearing, usable, passable, first_exit, exits, U_TURN, table
    )
    return table[:, :count]


def obey(table: NDArray[np.int32], arc_count: int, restrictions: Iterable[Restriction]) -> Turns:
    """Drop the forbidden turns, with a new state for each trail part-way through a restriction."""
    signs = _Signs(restrictions, arc_count)
    last_arcs = np.array([trail[-1] for trail in signs.states], np.int32)
    firsts, lasts = (np.searchsorted(table[0], last_arcs, side) for side in ("left", "right"))
    kept = np.ones(table.shape[1], bool)
    added = []
    for (trail, state), first, last in zip(signs.states.items(), firsts, lasts, strict=True):
        if len(trail) == 1:
            kept[first:last] = False
        for _, onward, sharpness in table[:, first:last].T.tolist():
            if signs.allow(trail, onward):
                added.append((state, signs.state_after((*trail, onward)), sharpness))
    remembering = last_arcs[[len(trail) > 1 for trail in signs.states]]
    return Turns(
        state_arc=np.concatenate([np.arange(arc_count, dtype=np.int32), remembering]),
        table=np.hstack([table.compress(kept, axis=1), np.array(added, np.int32).reshape(-1, 3).T]),
    )


def without_idle_u_turns(
    network: Network, turns: Turns, restrictions: Iterable[Restriction]
) -> Turns:
    """Turning back pays only if a sign forbade something at the junction before."""
    signed = np.zeros(len(network.junction_passage), bool)
    signed[network.arc_tail[[arc for sign in restrictions for arc in sign.arcs[1:]]]] = True
    before, _, sharpness = turns.table
    useful = (sharpness != U_TURN) | signed[network.arc_tail[turns.state_arc]][before]
    return turns._replace(table=turns.table.compress(useful, axis=1))


class _Signs:
    def __init__(self, restrictions: Iterable[Restriction], arc_count: int) -> None:
        self._banned: dict[Trail, set[int]] = defaultdict(set)
        self._required: dict[Trail, set[int]] = defaultdict(set)
        self.states: dict[Trail, int] = {}
        for restriction in restrictions:
            arcs = restriction.arcs
            (self._required if restriction.only else self._banned)[arcs[:-1]].add(arcs[-1])
            self.states[arcs[:1]] = arcs[0]
            for size in range(2, len(arcs)):
                if arcs[:size] not in self.states:
                    self.states[arcs[:size]] = arc_count
                    arc_count += 1

    def allow(self, trail: Trail, onward: int) -> bool:
        return all(
            onward not in self._banned.get(tail, ())
            and onward in self._required.get(tail, [onward])
            for tail in _tails(trail)
        )

    def state_after(self, trail: Trail) -> int:
        return next((self.states[tail] for tail in _tails(trail) if tail in self.states), trail[-1])


def _tails(trail: Trail) -> list[Trail]:
    """All the endings of a trail, the longest first."""
    return [trail[start:] for start in range(len(trail))]
