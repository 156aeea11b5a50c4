"""The directed graph that one vehicle drives on, with all its rules built in."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.roads import reach
from solvers.roads.network import Network
from solvers.roads.tags import Access
from solvers.roads.turns import U_TURN, Turns, obey, possible_turns, without_idle_u_turns
from solvers.roads.vehicles import KINDS, ROAD_CLASSES, RoadVehicle, Speeds

# These steer the choice of a path. They are no part of its duration, since the classes' speeds
# are averages that already include junctions.
RIGHT_ANGLE_SECONDS = 3
U_TURN_SECONDS = {"car": 60, "van": 60, "truck": 180}
U_TURN_METRES = 500
LOCAL_ROAD_FACTOR = 2

TICKS = 10
"""Costs are whole tenths of a second, or of a metre for shortest paths."""
_HIGHEST_COST = 2**20


class Graph(NamedTuple):
    """States in the order of their arcs, and the turns out of each."""

    state_arc: NDArray[np.int32]
    first_turn: NDArray[np.int32]
    turns: NDArray[np.int32]
    """A row for each: the next state, and the cost of driving the whole arc and then turning."""
    ring_size: int
    """A power of two above the cost of any turn."""

    # The rest is by arc.
    first_state: NDArray[np.int32]
    start_state: NDArray[np.int32]
    cost: NDArray[np.int32]
    metres: NDArray[np.float32]
    seconds: NDArray[np.float32]
    mainland: NDArray[np.bool_]
    through: NDArray[np.bool_]


def build_graph(network: Network, vehicle: RoadVehicle, speeds: Speeds, shortest: bool) -> Graph:
    access = _access(network, vehicle)
    arc_access, junction_access = access[network.arc_passage], access[network.junction_passage]
    usable = arc_access > Access.CLOSED
    metres = network.length.repeat(2)
    seconds = (metres * 3.6 / _kmh(network, vehicle, speeds)).astype(np.float32)
    effort = metres if shortest else seconds
    effort = effort * np.where(arc_access == Access.LOCAL, LOCAL_ROAD_FACTOR, 1)
    cost = np.clip(np.round(effort * TICKS), 1, _HIGHEST_COST).astype(np.int32)

    signs = [sign for sign in network.restrictions if vehicle.kind in sign.kinds]
    turns = obey(
        possible_turns(network, usable, junction_access > Access.CLOSED), len(usable), signs
    )
    gated = (junction_access == Access.LOCAL)[network.arc_tail]
    zones = reach.find_zones(turns, metres * usable, arc_access == Access.OPEN, gated)
    state_arc, first_turn, rows, renumbered = _pack(
        without_idle_u_turns(network, zones.turns, signs), cost, _turn_costs(vehicle, shortest)
    )
    return Graph(
        state_arc=state_arc,
        first_turn=first_turn,
        turns=rows,
        ring_size=1 << int(rows[:, 1].max(initial=0)).bit_length(),
        first_state=_offsets(state_arc, len(usable)),
        start_state=renumbered[zones.start_state],
        cost=cost,
        metres=metres,
        seconds=seconds,
        mainland=zones.mainland & usable,
        through=zones.through,
    )


def stranded_edges(network: Network) -> NDArray[np.bool_]:
    """The edges that are cut off even for a vehicle that no limit or turn restriction binds."""
    passable = np.any([network.passages[kind] > Access.CLOSED for kind in KINDS], axis=0)
    usable = passable[network.arc_passage]
    table = possible_turns(network, usable, passable[network.junction_passage])
    mainland = reach.mainland(reach.pieces(table, len(usable)), network.length.repeat(2) * usable)
    return ~np.asarray((mainland & usable).reshape(-1, 2).any(axis=1))


def _access(network: Network, vehicle: RoadVehicle) -> NDArray[np.uint8]:
    """What each of the network's passages is to this vehicle."""
    limits = network.passages
    fits = np.ones(len(limits), bool)
    for size in ("weight", "height", "width", "length"):
        fits &= getattr(vehicle, size) <= limits[size] + 1e-6
    if vehicle.kind == "truck":
        fits &= vehicle.weight <= limits["truck_weight"]
    return np.where(fits, limits[vehicle.kind], Access.CLOSED).astype(np.uint8)


def _kmh(network: Network, vehicle: RoadVehicle, speeds: Speeds) -> NDArray[np.float64]:
    limit = network.passages["speed"]
    if vehicle.kind == "truck":
        limit = np.minimum(limit, network.passages["truck_speed"])
    of_class = np.array([getattr(speeds, name) for name in ROAD_CLASSES]) * vehicle.speed_factor
    usual = of_class[network.road_class].repeat(2)
    return np.asarray(np.minimum(usual, limit[network.arc_passage]))


def _turn_costs(vehicle: RoadVehicle, shortest: bool) -> NDArray[np.int32]:
    """By sharpness. Bearing off costs little, and a hairpin no more than twice a right angle."""
    costs = np.zeros(U_TURN + 1)
    if not shortest:
        costs = RIGHT_ANGLE_SECONDS * (1 - np.cos(np.arange(U_TURN + 1) * np.pi / 128))
    costs[U_TURN] = U_TURN_METRES if shortest else U_TURN_SECONDS[vehicle.kind]
    return np.round(costs * TICKS).astype(np.int32)


def _pack(
    turns: Turns, cost: NDArray[np.int32], turn_costs: NDArray[np.int32]
) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.int32], NDArray[np.int32]]:
    """Sort states by arc and turns by state. The last result is each state's new number."""
    by_arc = np.argsort(turns.state_arc, kind="stable")
    renumbered = np.empty(len(by_arc), np.int32)
    renumbered[by_arc] = np.arange(len(by_arc))
    before, after, sharpness = turns.table
    rows = np.column_stack([renumbered[after], cost[turns.state_arc][before]])
    rows[:, 1] += turn_costs[sharpness]
    before = renumbered[before]
    rows = rows[np.argsort(before, kind="stable")]
    return turns.state_arc[by_arc], _offsets(before, len(by_arc)), rows, renumbered


def _offsets(keys: NDArray[np.int32], count: int) -> NDArray[np.int32]:
    """Where each key begins once the keys are sorted."""
    return np.concatenate([[0], np.cumsum(np.bincount(keys, minlength=count))]).astype(np.int32)
