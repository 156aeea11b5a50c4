"""`tournee schedule`, and the part of `tournee check` that is about labs."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from app.cli import search_flags
from app.cli.progress import progress_bar, stop_on_interrupt
from app.cli.report import require_writable, write_result
from app.display import counted
from solvers.errors import InputError
from solvers.texts import parse_json, read_text

if TYPE_CHECKING:
    from solvers.lab import Lab, Schedule

BROKEN_RULES = NO_SCHEDULE = 1


def schedule(
    lab_file: Annotated[Path, typer.Argument(metavar="LAB", help="A lab document (JSON).")],
    samples: Annotated[int, typer.Option(metavar="N", help="How many go through the lab.")],
    method: Annotated[
        Literal["auto", "cassiras", "agora", "beam"], typer.Option(help="How to search.")
    ] = "auto",
    time_limit: search_flags.TimeLimit = None,
    iterations: search_flags.Iterations = None,
    seed: search_flags.Seed = 0,
    workers: search_flags.Workers = None,
    cluster: search_flags.Cluster = None,
    cycles: Annotated[bool, typer.Option(help="Also look for what is best to repeat.")] = False,
    out: Annotated[Path | None, typer.Option(help="Write the schedule document here.")] = None,
) -> None:
    """Schedule the moves of a lab robot. Ctrl-C stops the search and keeps the best schedule."""
    from solvers.lab import NoScheduleError, Options, load, solve

    options = search_flags.parse(
        Options,
        method=method,
        time_limit=time_limit,
        iterations=iterations,
        seed=seed,
        workers=workers,
    )
    lab = load(lab_file)
    if out:
        require_writable(out)
    try:
        with (
            stop_on_interrupt() as should_stop,
            progress_bar(lambda best: f"{best.per_sample:,.1f} s per sample") as on_progress,
        ):
            found = solve(
                lab,
                samples,
                options,
                on_progress=on_progress,
                should_stop=should_stop,
                cluster=cluster,
            )
    except NoScheduleError as error:
        typer.echo(f"No schedule. {error}")
        raise typer.Exit(NO_SCHEDULE) from None
    typer.echo("\n".join(_report(found)))
    if out:
        write_result(out, found.model_dump_json() + "\n")
    if cycles:
        typer.echo("\n".join(_repetition(lab, found)))


def is_lab(path: Path) -> bool:
    """Whether a file is meant as a lab document, be it a sound one or not."""
    try:
        document = parse_json(read_text(path))
    except InputError:
        return False
    if not isinstance(document, dict):
        return False
    return "stations" in document or str(document.get("format")).startswith("tournee.lab")


def check_schedule(lab_file: Path, schedule_file: Path) -> None:
    """Print each broken rule and a summary, and exit with 1 if there is any."""
    from solvers.lab import Schedule, check, load

    lab, text = load(lab_file), read_text(schedule_file)
    try:
        given = Schedule.parse(parse_json(text))
    except InputError as error:
        raise error.inside(str(schedule_file)) from None
    violations = check(lab, given)
    for violation in violations:
        typer.echo(violation.message)
    if violations:
        typer.echo(counted(len(violations), "violation"))
        raise typer.Exit(BROKEN_RULES)
    typer.echo(f"Every rule holds: {given.makespan:,} s, {given.per_sample:,.1f} s per sample")


def _report(found: "Schedule") -> Iterator[str]:
    yield f"Samples       {found.samples:,}"
    yield f"Makespan      {found.makespan:,} s" + (", proved optimal" if found.optimal else "")
    yield f"Per sample    {found.per_sample:,.1f} s"
    if bound := found.lower_bound:
        gap = f"gap {found.gap or 0:.1%}"
        yield f"Lower bound   {bound.makespan:,} s, set by {bound.bottleneck}; {gap}"
    if found.robot:
        yield "Robot         " + ", ".join(f"{share:.0%} {use}" for use, share in found.robot)


def _repetition(lab: "Lab", found: "Schedule") -> Iterator[str]:
    from solvers.lab import best_batch, steady_cycle

    if batch := best_batch(lab, found):
        yield f"Best batch    {batch.samples} at a time, {batch.per_sample:,.1f} s per sample"
    if cycle := steady_cycle(lab, found):
        rate = f"{cycle.per_sample:,.1f} s per sample"
        yield f"Steady cycle  {cycle.samples} every {cycle.period:,} s, {rate}"
    else:
        yield "Steady cycle  none in this schedule"
