"""Schedules for one robot that carries identical samples through a lab. See docs/lab-methods.md."""

from solvers.lab.bounds import lower_bound
from solvers.lab.cycles import Batch, Cycle, best_batch, steady_cycle
from solvers.lab.edits import (
    AddSampleEdit,
    Edit,
    HoldEdit,
    MoveEdit,
    RemoveSampleEdit,
    apply_edit,
)
from solvers.lab.evaluate import check
from solvers.lab.options import AgoraSettings, CassirasRule, Options
from solvers.lab.problem import Lab, load, loads
from solvers.lab.schedule import (
    ImpossibleError,
    Move,
    NoScheduleError,
    NotFoundError,
    Schedule,
    Turn,
    Violation,
)
from solvers.lab.solve import replan, solve, warm_up
from solvers.lab.timing import time_order

__all__ = [
    "AddSampleEdit",
    "AgoraSettings",
    "Batch",
    "CassirasRule",
    "Cycle",
    "Edit",
    "HoldEdit",
    "ImpossibleError",
    "Lab",
    "Move",
    "MoveEdit",
    "NoScheduleError",
    "NotFoundError",
    "Options",
    "RemoveSampleEdit",
    "Schedule",
    "Turn",
    "Violation",
    "apply_edit",
    "best_batch",
    "check",
    "load",
    "loads",
    "lower_bound",
    "replan",
    "solve",
    "steady_cycle",
    "time_order",
    "warm_up",
]
