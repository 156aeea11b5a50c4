"""Calls of the kernels on a tiny lab, which compile them or load them from the cache."""

from solvers.lab.methods.beam import Taste, sweep
from solvers.lab.methods.cassiras import Builder
from solvers.lab.methods.space import Space
from solvers.lab.options import CassirasRule
from solvers.lab.problem import Lab

_LAB = {"stations": [{"name": "Rack"}], "steps": [{"stations": ["Rack"]}] * 2, "fetch": [[1]]}


def beam() -> None:
    sweep(Space(Lab.parse(_LAB), 1), Taste(), 1)


def cassiras() -> None:
    Builder(Space(Lab.parse(_LAB), 1)).run(CassirasRule(), 1, 0)
