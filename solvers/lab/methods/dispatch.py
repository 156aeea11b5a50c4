"""Turns the options into the work of each thread."""

import threading
from collections.abc import Callable, Sequence
from functools import cache, partial

from solvers.lab.methods import agora, cassiras
from solvers.lab.methods.auto import Auto, widen
from solvers.lab.methods.beam import Taste, sweep
from solvers.lab.methods.portfolio import Portfolio
from solvers.lab.methods.race import Race
from solvers.lab.methods.space import Space
from solvers.lab.options import CassirasRule, Method, Options
from solvers.lab.problem import Lab
from solvers.lab.schedule import Freeze, Move

_compiling = threading.Lock()


def tasks(
    lab: Lab,
    samples: int,
    freeze: Freeze | None,
    past: Sequence[Move],
    options: Options,
    race: Race,
) -> list[Callable[[], None]]:
    space, workers = Space(lab, samples, freeze, past), range(race.workers)
    match options.method:
        case "cassiras":
            return [partial(cassiras.search, space, race, n, options.cassiras) for n in workers]
        case "agora":
            return [partial(agora.search, space, race, options.agora)]
        case "beam":
            portfolio = Portfolio(space, race)
            return [partial(widen, portfolio, worker) for worker in workers]
        case "auto":
            auto = Auto(space, race)
            return [partial(auto.search, worker) for worker in workers]


def compile_kernels(method: Method, announce: Callable[[], None]) -> None:
    """Compile or load what a method needs, after a call of `announce` if it is not there yet."""
    needed = [_warm_up_beam] if method in ("auto", "beam") else []
    needed += [_warm_up_cassiras] if method != "beam" else []
    if not all(warm_up.cache_info().currsize for warm_up in needed):
        announce()
    with _compiling:
        for warm_up in needed:
            warm_up()


def _smallest_space() -> Space:
    rack = {"stations": ["Rack"]}
    return Space(
        Lab.parse({"stations": [{"name": "Rack"}], "steps": [rack] * 2, "fetch": [[1]]}), 1
    )


@cache
def _warm_up_beam() -> None:
    sweep(_smallest_space(), Taste(), 1)


@cache
def _warm_up_cassiras() -> None:
    cassiras.Builder(_smallest_space()).run(CassirasRule(), 1, 0)
