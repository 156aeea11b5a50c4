"""Reading a problem from any file that holds one."""

import re
from pathlib import Path

from solvers.errors import InputError
from solvers.routing.formats.benchmark import Rounding, read_solomon, read_vrplib
from solvers.routing.formats.vroom import read_vroom
from solvers.routing.problem import Problem
from solvers.texts import check_text, parse_json, read_text


def load(path: str | Path, rounding: Rounding = "exact") -> Problem:
    """Read a problem file. `rounding` applies to each arc of a benchmark file."""
    text = read_text(path)
    try:
        return loads(text, rounding)
    except InputError as error:
        raise error.inside(str(path)) from None


def loads(text: str, rounding: Rounding = "exact") -> Problem:
    """Read our JSON, VROOM's JSON, Solomon's text or VRPLIB, told apart by their content."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if text.lstrip().startswith(("{", "[")):
        data = parse_json(text)
        is_vroom = isinstance(data, dict) and data.keys() & {"jobs", "shipments"}
        return read_vroom(data) if is_vroom else Problem.parse(data)
    if re.search(r"^[^\S\n]*+\w+_SECTION", text, re.MULTILINE):
        check_text(text)
        return read_vrplib(text, rounding)
    if re.search(r"^[^\S\n]*+VEHICLE\b", text, re.MULTILINE | re.IGNORECASE):
        check_text(text)
        return read_solomon(text, rounding)
    cause = "is not a routing problem in Tournee's JSON, VROOM's JSON, Solomon's text or VRPLIB"
    raise InputError("", cause if text.strip() else "is empty")
