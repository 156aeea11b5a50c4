"""What hangs together: mainland against fragments, and through roads against local ones."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from solvers.roads.turns import Turns

MAINLAND_METRES = 40_000
MAINLAND_SHARE = 0.25
"""A fragment is shorter, in all its arcs, than both the metres and this share of the largest."""


class Zones(NamedTuple):
    """Turns by which every journey takes local roads, then through roads, then local roads."""

    turns: Turns
    # The rest is by arc.
    start_state: NDArray[np.int64]
    mainland: NDArray[np.bool_]
    through: NDArray[np.bool_]


def find_zones(
    turns: Turns, metres: NDArray[np.float32], is_open: NDArray[np.bool_], gated: NDArray[np.bool_]
) -> Zones:
    """The arrays are by arc. An arc is `gated` if it sets out from a gate for local traffic."""
    arc = turns.state_arc
    before, after, _ = turns.table
    at_gate = gated[arc][after] & (arc[before] ^ 1 != arc[after])
    piece = pieces(turns.table, len(arc))
    open_turns = turns.table[:2].compress(
        is_open[arc][before] & is_open[arc][after] & ~at_gate, axis=1
    )
    through = _largest_parts(piece, pieces(open_turns, len(arc)), (metres * is_open)[arc])
    kept, leaving = _without_shortcuts(turns, piece, through, at_gate)

    def by_arc(chosen: NDArray[np.bool_]) -> NDArray[np.bool_]:
        return np.bincount(arc[chosen], minlength=len(metres)) > 0

    return Zones(
        kept, leaving[: len(metres)], by_arc(mainland(piece, metres[arc])), by_arc(through)
    )


def pieces(table: NDArray[np.int32], state_count: int) -> NDArray[np.int32]:
    """A number for each state, shared by those that can all be reached from one another."""
    links = csr_array((np.ones(table.shape[1], bool), table[:2]), (state_count, state_count))
    return np.asarray(connected_components(links, connection="strong")[1])


def mainland(piece: NDArray[np.int32], metres: NDArray[np.float32]) -> NDArray[np.bool_]:
    size = np.bincount(piece, metres) * (np.bincount(piece) > 1)
    return np.asarray((size >= min(MAINLAND_METRES, MAINLAND_SHARE * size.max()))[piece])


def _largest_parts(
    piece: NDArray[np.int32], part: NDArray[np.int32], open_metres: NDArray[np.float32]
) -> NDArray[np.bool_]:
    """In each piece, the largest part that hangs together by open roads alone.

    All the rest is local, including an untagged yard behind a private gate.
    """
    size = np.bincount(part, open_metres)[part]
    largest = np.zeros(piece.max() + 1)
    np.maximum.at(largest, piece, size)
    leaders = (size == largest[piece]) & (size > 0)
    chosen = np.full(len(largest), -1)
    chosen[piece[leaders]] = part[leaders]
    return np.asarray(part == chosen[piece])


def _without_shortcuts(
    turns: Turns, piece: NDArray[np.int32], through: NDArray[np.bool_], at_gate: NDArray[np.bool_]
) -> tuple[Turns, NDArray[np.int64]]:
    """Give each local state a twin for leaving a stop; only the twin leads to through roads.

    Also gives the state in which to leave from each state. The rule needs no penalty, which
    would widen every search that ends on a local road.
    """
    local = np.flatnonzero(~through)
    leaving = np.arange(len(through))
    leaving[local] = len(through) + np.arange(len(local))
    before, after, _ = turns.table
    twins = turns.table.compress(~through[before], axis=1)
    twins[:2] = leaving[twins[:2]]
    shortcut = through[after] & (~through[before] | at_gate) & (piece[before] == piece[after])
    state_arc = np.concatenate([turns.state_arc, turns.state_arc[local]])
    return Turns(state_arc, np.hstack([turns.table.compress(~shortcut, axis=1), twins])), leaving
