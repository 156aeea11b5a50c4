"""`tournee check`."""

from pathlib import Path
from typing import Annotated

import typer

from app.cli import report
from app.cli.schedule import check_schedule, is_lab
from app.cli.solve import RoundingOption, load_routes
from solvers import routing
from solvers.routing.audit import audit

VIOLATIONS_FOUND = 1


def check(
    problem_file: Annotated[Path, typer.Argument(metavar="PROBLEM", help="A problem or a lab.")],
    plan_file: Annotated[
        Path, typer.Argument(metavar="PLAN", help="Its plan, .sol file or schedule.")
    ],
    rounding: RoundingOption = "exact",
) -> None:
    """List the rules that a plan or a schedule breaks. Exits with 1 if there are any."""
    if is_lab(problem_file):
        check_schedule(problem_file, plan_file)
        return
    problem = routing.load(problem_file, rounding)
    plan = audit(problem, load_routes(plan_file, problem))
    for line in (*report.trouble_lines(plan), report.summary(plan)):
        typer.echo(line)
    if not plan.feasible:
        raise typer.Exit(VIOLATIONS_FOUND)
