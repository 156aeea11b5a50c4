"""What a caller may choose about a search."""

from typing import Literal

from pydantic import Field

from solvers.documents import Document
from solvers.errors import InputError
from solvers.options import SearchOptions
from solvers.routing.problem import Problem
from solvers.wording import listing

Method = Literal["auto", "insertion", "tabu", "ruin", "memory"]
Objective = Literal["cost", "vehicles"]


class InsertionRule(Document):
    """One parameter set of Solomon's heuristic; the default is the thesis' best on average."""

    first_order: Literal["farthest", "earliest"] = "farthest"
    distance_weight: float = Field(0.7, ge=0, le=1, description="alpha 1; the delay has the rest.")
    depot_weight: float = Field(1.5, ge=0, le=100, description="lambda")
    shortcut_weight: float = Field(1.0, ge=0, le=100, description="mu")


class Options(SearchOptions):
    method: Method = "auto"
    objective: Objective = "cost"
    insertion_rule: InsertionRule | None = Field(None, description="Null: the best of all 176.")
    tabu_list: Literal["orders", "moves"] = "orders"
    inner: Literal["ruin", "tabu"] = Field("ruin", description="The search inside `memory`.")
    partition: bool | None = Field(None, description="End with set partitioning. Null: as suits.")
    aggregate: bool = Field(False, description="Merge the compatible orders of one locality.")

    @property
    def thesis_method(self) -> str | None:
        """`insertion` or `tabu`, if one of them is to run."""
        method = self.inner if self.method in ("auto", "memory") else self.method
        return None if method == "ruin" else method

    def check_against(self, problem: Problem) -> None:
        """Refuse a method that cannot keep all of the problem's rules."""
        beyond_the_thesis = {
            "several trips": any(vehicle.reloading for vehicle in problem.vehicles),
            "passing points": any(vehicle.via for vehicle in problem.vehicles),
            "precedences": problem.precedences,
            "handing over to a carrier": any(o.carrier_price is not None for o in problem.orders),
            "balancing": problem.balance,
        }
        used = [rule for rule, is_used in beyond_the_thesis.items() if is_used]
        if self.thesis_method and used:
            cause = f"{self.thesis_method} cannot plan with {listing(used, 5)}; use auto"
            raise InputError("method", cause)
