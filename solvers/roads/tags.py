"""What the tags of a way, a barrier or a turn restriction mean to each kind of vehicle."""

import math
from collections import Counter
from collections.abc import Callable, Mapping
from enum import IntEnum
from typing import NamedTuple

from solvers.roads import units
from solvers.roads.vehicles import KINDS, Kind

Tags = Mapping[str, str]


class Access(IntEnum):
    CLOSED = 0
    LOCAL = 1
    """Leads to a stop, but is no shortcut."""
    OPEN = 2


class Passage(NamedTuple):
    """Who may pass a barrier, or along a way in one direction."""

    car: Access = Access.OPEN
    van: Access = Access.OPEN
    truck: Access = Access.OPEN
    weight: float = math.inf
    truck_weight: float = math.inf
    height: float = math.inf
    width: float = math.inf
    length: float = math.inf
    speed: float = math.inf
    truck_speed: float = math.inf


class Road(NamedTuple):
    """All that is kept of a way's tags."""

    forward: Passage
    backward: Passage
    category: int
    """0 for a motorway, else the thesis' 1 to 3."""
    side_street: bool
    town: bool | None
    """None if the tags do not tell."""
    steep: bool


CATEGORIES = {
    **dict.fromkeys(["motorway"], 0),
    **dict.fromkeys(["motorway_link", "trunk", "trunk_link", "primary", "primary_link"], 1),
    **dict.fromkeys(["secondary", "secondary_link", "tertiary", "tertiary_link"], 1),
    **dict.fromkeys(["unclassified", "residential", "road"], 2),
    **dict.fromkeys(["living_street", "service", "track", "pedestrian"], 3),
}
_CLOSED_UNLESS_TAGGED = {"track", "pedestrian"}
_TOWN_STREETS = {"residential", "living_street", "pedestrian"}
_SIDE_STREETS = {*_TOWN_STREETS, "unclassified", "road", "service", "track"}
_LOCAL_SERVICES = {"driveway", "parking_aisle", "drive-through"}
_TOWN_KMH = 50
_STEEP_PERCENT = 8

_MODES: dict[Kind, tuple[str, ...]] = {
    "car": ("motorcar", "motor_vehicle", "vehicle"),
    "van": ("goods", "motorcar", "motor_vehicle", "vehicle"),
    "truck": ("hgv", "motorcar", "motor_vehicle", "vehicle"),
}
_ACCESS = {
    **dict.fromkeys(["yes", "permissive", "designated", "official", "discouraged"], Access.OPEN),
    **dict.fromkeys(["destination", "delivery", "private", "customers"], Access.LOCAL),
    **dict.fromkeys(["permit", "residents", "local", "unknown"], Access.LOCAL),
}
_PASSABLE_BARRIERS = {
    *("no", "gate", "lift_gate", "swing_gate", "sliding_gate", "bump_gate", "entrance", "arch"),
    *("border_control", "toll_booth", "cattle_grid", "height_restrictor", "sally_port", "kerb"),
}
_RULE_KEYS = (
    *("access", "vehicle", "motor_vehicle", "motorcar", "goods", "hgv", "oneway", "restriction"),
    *("maxweight", "maxweightrating", "maxheight", "maxwidth", "maxlength", "maxspeed"),
)
_OTHER_KEYS = ("highway", "junction", "service", "area", "lit", "incline")
MEANINGFUL_KEYS = frozenset(_RULE_KEYS + _OTHER_KEYS)
"""A way's tag matters only if its key, up to the first colon, is one of these."""

CONDITIONAL = "conditional tags"
UNREADABLE = "limits that cannot be read"


def count_conditionals(tags: Tags) -> int:
    return sum(key.endswith(":conditional") and key.split(":")[0] in _RULE_KEYS for key in tags)


def read_road(tags: Tags, skipped: Counter[str]) -> Road | None:
    """The meaning of a way with one of the `CATEGORIES`, or None if no vehicle may use it."""
    highway = tags["highway"]
    if tags.get("area") == "yes" or tags.get("service") == "emergency_access":
        return None
    unreadable: set[str] = set()
    forward, backward = (
        _passage(tags, [_way_access(tags, kind, side) for kind in KINDS], side, unreadable)
        for side in ("forward", "backward")
    )
    skipped.update({CONDITIONAL: count_conditionals(tags), UNREADABLE: len(unreadable)})
    if not any(getattr(side, kind) for side in (forward, backward) for kind in KINDS):
        return None
    town = _is_town(tags, min(forward.speed, backward.speed))
    return Road(
        forward, backward, CATEGORIES[highway], highway in _SIDE_STREETS, town, _is_steep(tags)
    )


def read_barrier(tags: Tags, skipped: Counter[str]) -> Passage:
    """The meaning of a node on a road."""
    passable = tags.get("barrier", "no") in _PASSABLE_BARRIERS
    default = Access.OPEN if passable else Access.CLOSED
    if tags.get("locked") == "yes" or tags.get("bollard") == "rising":
        default = Access.LOCAL
    tagged = (_tagged_access(tags, kind, "") for kind in KINDS)
    unreadable: set[str] = set()
    passage = _passage(tags, [default if a is None else a for a in tagged], "", unreadable)
    skipped.update({CONDITIONAL: count_conditionals(tags), UNREADABLE: len(unreadable)})
    return passage._replace(speed=math.inf, truck_speed=math.inf)


def read_restriction(tags: Tags, kind: Kind) -> str | None:
    """The sign that binds a kind of vehicle, such as `no_left_turn` or `only_straight_on`."""
    modes = _MODES[kind]
    # An exception for cars does not free a truck, though a ban on cars binds it.
    freed = set(modes) - {"motorcar"} if kind == "truck" else set(modes)
    if freed & {mode.strip() for mode in tags.get("except", "").split(";")}:
        return None
    _, _, only_for = tags.get("type", "").partition(":")
    if only_for and only_for not in modes:
        return None
    sign = _first(tags, [*(f"restriction:{mode}" for mode in modes), "restriction"], "")
    return sign if sign.startswith(("no_", "only_")) else None


def _way_access(tags: Tags, kind: Kind, side: str) -> Access:
    if not _flows(tags, kind, side):
        return Access.CLOSED
    tagged = _tagged_access(tags, kind, side)
    if tags["highway"] in _CLOSED_UNLESS_TAGGED:
        # On a pedestrian street, a bare `access=yes` speaks of walkers.
        for_walkers = tags["highway"] == "pedestrian" and not tags.keys() & _MODES[kind]
        if tagged is None or (for_walkers and tags.get("access") != "delivery"):
            return Access.CLOSED
        return min(tagged, Access.LOCAL)
    if tagged is not None:
        return tagged
    return Access.LOCAL if tags.get("service") in _LOCAL_SERVICES else Access.OPEN


def _tagged_access(tags: Tags, kind: Kind, side: str) -> Access | None:
    value = _first(tags, [*_MODES[kind], "access"], side)
    if not value:
        return None
    return max(_ACCESS.get(part.strip(), Access.CLOSED) for part in value.split(";"))


def _flows(tags: Tags, kind: Kind, side: str) -> bool:
    oneway = _first(tags, [*(f"oneway:{mode}" for mode in _MODES[kind]), "oneway"], "")
    if oneway in ("yes", "true", "1"):
        return side == "forward"
    if oneway in ("-1", "reverse"):
        return side == "backward"
    if oneway in ("no", "false", "0", "alternating"):
        return True
    if oneway == "reversible":
        return False
    implied = tags["highway"] == "motorway" or tags.get("junction") in ("roundabout", "circular")
    return side == "forward" or not implied


def _passage(tags: Tags, access: list[Access], side: str, unreadable: set[str]) -> Passage:
    def limit(read: Callable[[str], float | None], *keys: str) -> float:
        limits = {key: read(_first(tags, [key], side)) for key in keys}
        unreadable.update(key for key, value in limits.items() if value is None)
        return min(value or math.inf for value in limits.values())

    car, van, truck = access
    return Passage(
        car,
        van,
        truck,
        weight=limit(units.tonnes, "maxweight", "maxweightrating"),
        truck_weight=limit(units.tonnes, "maxweight:hgv", "maxweightrating:hgv"),
        height=limit(units.metres, "maxheight", "maxheight:physical"),
        width=limit(units.metres, "maxwidth", "maxwidth:physical"),
        length=limit(units.metres, "maxlength"),
        speed=limit(units.kmh, "maxspeed"),
        truck_speed=limit(units.kmh, "maxspeed:hgv"),
    )


def _first(tags: Tags, keys: list[str], side: str) -> str:
    """The value of the first key that is there, taking `key:forward` before `key`."""
    for key in keys:
        if value := tags.get(f"{key}:{side}") or tags.get(key):
            return value.strip().lower()
    return ""


def _is_town(tags: Tags, speed_limit: float) -> bool | None:
    if tags["highway"] in _TOWN_STREETS:
        return True
    if speed_limit < math.inf:
        return speed_limit <= _TOWN_KMH
    return True if tags.get("lit") == "yes" or tags["highway"] == "service" else None


def _is_steep(tags: Tags) -> bool:
    try:
        return abs(float(tags.get("incline", "").rstrip("% ").replace(",", "."))) >= _STEEP_PERCENT
    except ValueError:
        return False
