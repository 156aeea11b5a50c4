"""`tournee solve`."""

from pathlib import Path
from typing import Annotated

import typer

from app.cli import matrix, report, search_flags
from app.cli.progress import progress_bar, stop_on_interrupt
from solvers import routing
from solvers.errors import InputError
from solvers.routing.formats.benchmark import Rounding
from solvers.routing.formats.solution import StatedRoute, read_routes, write_solution
from solvers.routing.options import Method, Objective
from solvers.texts import read_text

RoundingOption = Annotated[Rounding, typer.Option(help="For each arc of a benchmark file.")]


def solve(
    file: Annotated[Path, typer.Argument(help="Our JSON, VROOM's JSON, Solomon or VRPLIB.")],
    method: Annotated[Method, typer.Option(help="How to search.")] = "auto",
    objective: Annotated[Objective, typer.Option(help="What to minimise first.")] = "cost",
    time_limit: search_flags.TimeLimit = None,
    iterations: search_flags.Iterations = None,
    seed: search_flags.Seed = 0,
    workers: search_flags.Workers = None,
    cluster: search_flags.Cluster = None,
    rounding: RoundingOption = "exact",
    start: Annotated[Path | None, typer.Option(help="A plan or solution to improve.")] = None,
    aggregate: Annotated[
        bool, typer.Option("--aggregate", help="Plan the orders of one locality as one.")
    ] = False,
    out: Annotated[Path | None, typer.Option(help="Write the plan as .json or .sol.")] = None,
    roads: matrix.RoadsOption = None,
    osrm: matrix.OsrmOption = None,
    vehicle: matrix.VehicleOption = None,
    shortest: matrix.ShortestOption = False,
) -> None:
    """Plan the routes of a problem file. Ctrl-C stops the search and keeps the best plan."""
    options = search_flags.parse(
        routing.Options,
        method=method,
        objective=objective,
        aggregate=aggregate,
        time_limit=time_limit,
        iterations=iterations,
        seed=seed,
        workers=workers,
    )
    if out is not None:
        if out.suffix.lower() not in (".json", ".sol"):
            raise InputError("--out", "the name must end in .json or .sol")
        report.require_writable(out)
    problem = routing.load(file, rounding)
    problem = matrix.apply_travel_options(problem, roads, osrm, vehicle, shortest)
    tours = [route.tour for route in load_routes(start, problem)] if start else []

    with progress_bar(report.summary) as show, stop_on_interrupt() as interrupted:
        plan = routing.solve(
            problem,
            options,
            start=tours,
            on_progress=show,
            should_stop=interrupted,
            cluster=cluster,
        )

    for line in (*report.route_lines(plan), *report.trouble_lines(plan), report.summary(plan)):
        typer.echo(line)
    if plan.travel_source == "estimate":
        typer.echo("Travel is estimated from straight lines.")
    if out is not None:
        as_json = out.suffix.lower() == ".json"
        text = plan.model_dump_json(indent=1) + "\n" if as_json else write_solution(problem, plan)
        report.write_result(out, text)


def load_routes(path: Path, problem: routing.Problem) -> list[StatedRoute]:
    text = read_text(path)
    try:
        routes = read_routes(text, problem)
        routing.Evaluator(problem).validate([route.tour for route in routes])
    except InputError as error:
        raise error.inside(str(path)) from None
    return routes
