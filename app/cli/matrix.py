"""`tournee matrix`, and the options for real roads that it shares with `tournee solve`."""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from app.cli import report
from solvers.documents import suggestion
from solvers.errors import InputError
from solvers.routing import Problem, load

if TYPE_CHECKING:
    from solvers.roads import Source

_PANEL = "Real roads"

RoadsOption = Annotated[
    Path | None,
    typer.Option(
        "--roads",
        metavar="FILE",
        help="Take travel from this OpenStreetMap extract (.osm.pbf or XML).",
        rich_help_panel=_PANEL,
    ),
]
OsrmOption = Annotated[
    list[str] | None,
    typer.Option(
        "--osrm",
        metavar="URL",
        help="Take travel from this OSRM server. Repeat as PROFILE=URL for a server each.",
        rich_help_panel=_PANEL,
    ),
]
VehicleOption = Annotated[
    list[str] | None,
    typer.Option(
        "--vehicle",
        metavar="SIZE",
        help="With --roads: car, van, truck or trailer. Repeat as PROFILE=SIZE for a size each. "
        "By default the size that the profile or its vehicles' types name, else a car.",
        rich_help_panel=_PANEL,
    ),
]
ShortestOption = Annotated[
    bool,
    typer.Option(
        "--shortest", help="With --roads: shortest paths, not fastest.", rich_help_panel=_PANEL
    ),
]


def matrix(
    file: Annotated[Path, typer.Argument(metavar="PROBLEM", help="A problem with lat and lon.")],
    roads: RoadsOption = None,
    osrm: OsrmOption = None,
    vehicle: VehicleOption = None,
    shortest: ShortestOption = False,
    out: Annotated[Path | None, typer.Option(help="Write here, not to standard output.")] = None,
) -> None:
    """Write a problem with its travel filled in from real roads."""
    if roads is None and not osrm:
        raise InputError("", "give the roads with --roads FILE or --osrm URL")
    if out is not None:
        report.require_writable(out)
    problem = apply_travel_options(load(file), roads, osrm, vehicle, shortest)
    document = problem.model_dump(mode="json", exclude_unset=True, exclude={"travel_warnings"})
    text = json.dumps({"format": problem.format, **document}, separators=(",", ":"))
    if out is None:
        typer.echo(text)
    else:
        report.write_result(out, text + "\n")


def apply_travel_options(
    problem: Problem,
    roads: Path | None,
    osrm: list[str] | None,
    vehicle: list[str] | None,
    shortest: bool,
) -> Problem:
    """The problem with the travel that the options ask for, in place of any that it had."""
    if roads is not None and osrm:
        raise InputError("", "give either --roads or --osrm, not both")
    if roads is None and (vehicle or shortest):
        raise InputError("", "--vehicle and --shortest need --roads")
    if roads is None and not osrm:
        return problem

    from solvers.roads import fill_travel
    from solvers.roads.travel import OSRM_LABEL, network_label, positions_of

    positions_of(problem)  # Fails now rather than after a long import.
    if roads is None:
        sources, label = _servers(problem, osrm or []), OSRM_LABEL
    else:
        sources = _routers(problem, roads, vehicle or [], shortest)
        label = network_label(roads.name, shortest)
    with _status() as show:
        problem = fill_travel(problem, sources, label, partial(show, words="Working out travel"))
    for warning in problem.travel_warnings:
        typer.echo(f"Warning: {warning}", err=True)
    return problem


def _servers(problem: Problem, values: list[str]) -> dict[str, "Source"]:
    from solvers.roads import Osrm

    addresses = _by_profile(problem, "--osrm", values)
    for profile in _profiles(problem):
        if profile not in addresses:
            raise InputError("--osrm", f'no server for the profile "{profile}"')
    servers = {address: Osrm(address) for address in addresses.values()}
    return {profile: servers[address] for profile, address in addresses.items()}


def _routers(
    problem: Problem, roads: Path, values: list[str], shortest: bool
) -> dict[str, "Source"]:
    from solvers.roads import VEHICLES, Router, import_network

    sizes = {profile: _named_size(problem, profile) for profile in _profiles(problem)}
    sizes |= _by_profile(problem, "--vehicle", values)
    for size in sizes.values():
        if size not in VEHICLES:
            raise InputError("--vehicle", f'there is no "{size}"{suggestion(size, VEHICLES, 0)}')
    with _status() as show:
        network = import_network(roads, on_progress=show)
    for what, count in network.summary.skipped.items():
        typer.echo(f"Skipped {what}: {count:,}", err=True)
    for profile, size in sizes.items():
        typer.echo(f'Profile "{profile}" takes the roads open to a {size}.', err=True)
    routers = {s: Router(network, VEHICLES[s], shortest=shortest) for s in set(sizes.values())}
    return {profile: routers[size] for profile, size in sizes.items()}


@contextmanager
def _status() -> Iterator[Callable[..., None]]:
    from rich.console import Console

    with Console(stderr=True).status("Starting") as status:
        yield lambda share, words: status.update(f"{words} ({share:.0%})")


def _named_size(problem: Problem, profile: str) -> str:
    """The size that a profile names, else the largest that its vehicles' types name."""
    from solvers.roads import VEHICLES

    if profile.lower() in VEHICLES:
        return profile.lower()
    types = {(v.type or "").lower() for v in problem.vehicles if v.profile == profile}
    return max(types & VEHICLES.keys(), key=lambda size: VEHICLES[size].weight, default="car")


def _profiles(problem: Problem) -> list[str]:
    return list(dict.fromkeys(vehicle.profile for vehicle in problem.vehicles)) or ["default"]


def _by_profile(problem: Problem, option: str, values: list[str]) -> dict[str, str]:
    """Reads `VALUE`, which is for all profiles, and `PROFILE=VALUE`, which overrides it."""
    profiles = _profiles(problem)
    chosen: dict[str, str] = {}
    for text in values:
        profile, equals, value = text.partition("=")
        if not equals or "://" in profile:
            chosen = dict.fromkeys(profiles, text) | chosen
        elif profile in profiles:
            chosen[profile] = value
        else:
            cause = f'no vehicle has the profile "{profile}"{suggestion(profile, profiles)}'
            raise InputError(option, cause)
    return chosen
