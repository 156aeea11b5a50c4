"""Delivery routes. What this module exports is public; see docs/python.md."""

from solvers.routing.evaluate import Evaluator, evaluate
from solvers.routing.formats import load, loads
from solvers.routing.options import InsertionRule, Options
from solvers.routing.plan import Plan, Tour
from solvers.routing.problem import Problem
from solvers.routing.solve import solve, warm_up

__all__ = [
    "Evaluator",
    "InsertionRule",
    "Options",
    "Plan",
    "Problem",
    "Tour",
    "evaluate",
    "load",
    "loads",
    "solve",
    "warm_up",
]
