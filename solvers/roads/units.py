"""The values of OpenStreetMap's limits, in tonnes, metres and km/h. No limit is infinity."""

import math
import re
from collections.abc import Mapping

_QUANTITY = re.compile(r"(\d{1,7}(?:[.,]\d+)?)\s*(\D*)")
_FEET_AND_INCHES = re.compile(r"""(\d{1,3})\s*(?:'|ft)\s*(\d{1,3}(?:\.\d+)?)\s*(?:"|''|in)?""")
_ZONE = re.compile(r"[a-z-]+:(?:zone:?)?(\d+)")

_TONNES = {"": 1, "t": 1, "kg": 0.001, "st": 0.907185, "lt": 1.016047, "lbs": 0.000453592}
_METRES = {"": 1, "m": 1, "cm": 0.01, "ft": 0.3048, "'": 0.3048}
_KMH = {"": 1, "km/h": 1, "kmh": 1, "kph": 1, "mph": 1.609344}

_NO_LIMIT = {"", "none", "no", "default", "unsigned", "no_sign", "signals", "variable"}
_SPEED_WORDS = {"walk": 6.0, "living_street": 20.0, "urban": 50.0}
_SLOWEST_KMH = 1
_BELOW_DEFAULT_METRES = 3.5
"""`below_default` says only that a vehicle of the full legal height does not pass."""


def tonnes(text: str) -> float | None:
    """The limit, or None if it cannot be read. So with `metres` and `kmh`."""
    return _lowest(text, _TONNES)


def metres(text: str) -> float | None:
    if text == "below_default":
        return _BELOW_DEFAULT_METRES
    if imperial := _FEET_AND_INCHES.fullmatch(text):
        return int(imperial[1]) * 0.3048 + float(imperial[2]) * 0.0254 or None
    return _lowest(text, _METRES)


def kmh(text: str) -> float | None:
    if zone := _ZONE.fullmatch(text):
        return _lowest(zone[1], _KMH)
    country, _, word = text.rpartition(":")
    if word in _SPEED_WORDS:
        return _SPEED_WORDS[word]
    # The other zone codes are for open roads, whose limits lie above the classes' averages.
    speed = math.inf if country else _lowest(text, _KMH)
    return speed if speed and speed >= _SLOWEST_KMH else None


def _lowest(text: str, units: Mapping[str, float]) -> float | None:
    limits = [_quantity(part.strip(), units) for part in text.split(";")]
    return min((limit for limit in limits if limit is not None), default=None)


def _quantity(text: str, units: Mapping[str, float]) -> float | None:
    if text in _NO_LIMIT:
        return math.inf
    match = _QUANTITY.fullmatch(text)
    if match is None or match[2] not in units:
        return None
    return float(match[1].replace(",", ".")) * units[match[2]] or None
