"""Holds benchmark files to the limits before lists and arrays are made of them."""

import re

from solvers import limits
from solvers.errors import InputError

_MOST_HEADINGS = 100
_LINE_ENDS = "\n\r\v\f\x1c\x1d\x1e\x85\u2028\u2029"
_OVERLONG = re.compile(r"(?<!\S)\S{60}")


def lines_of(text: str) -> list[str]:
    limits.LINES.check(sum(map(text.count, _LINE_ENDS)))
    return text.splitlines()


def screened(text: str) -> str:
    """VRPLIB with single spaces and no comments. Faults of form are left to its parser."""
    kept: list[str] = []
    section, headings, rows = "", 0, 0
    for number, spaced in enumerate(lines_of(text), 1):
        line, place = " ".join(spaced.split()), f"line {number}"
        if "EOF" in line and not line.startswith("#"):
            break
        if not line or line.startswith("#"):
            continue
        kept.append(line)
        if "_SECTION" in line or not section:
            section, headings, rows = line if "_SECTION" in line else "", headings + 1, 0
            if headings > _MOST_HEADINGS:
                raise InputError(place, f"there are over {_MOST_HEADINGS} keys and sections")
        elif _OVERLONG.search(line):
            raise InputError(place, "must hold only numbers of up to 60 digits")
        elif (rows := rows + 1) > limits.LOCATIONS.most and not section.startswith("EDGE_WEIGHT"):
            raise limits.LOCATIONS.exceeded(section)
    return "\n".join(kept)
