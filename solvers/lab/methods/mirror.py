"""A lab run backwards in time has the same schedules, and is often easier to search."""

from collections.abc import Sequence

from solvers.lab.problem import Lab, Lag, Matrix, Step
from solvers.lab.schedule import Turn


def mirror(lab: Lab) -> Lab | None:
    """The lab from output to input, unless a rule tells its two ends apart."""
    last = lab.last_step
    racks = [lab.station(name) for name in (lab.input, *lab.steps[-1].stations)]
    if len(racks) > 2 or any(rack.capacity or rack.blocking for rack in racks):
        return None
    returns = [(step.reserve_until, k) for k, step in enumerate(lab.steps) if step.reserve_until]
    back = {last - until: last - step for until, step in returns}
    if lab.steps[0].max is not None or 0 in back or len(back) < len(returns):
        return None
    inner = [
        step.model_copy(update={"reserve_until": back.get(number)})
        for number, step in enumerate(lab.steps[-2:0:-1], 1)
    ]
    return Lab(
        stations=lab.stations,
        steps=(Step(stations=lab.steps[-1].stations), *inner, Step(stations=(lab.input,))),
        lags=tuple(
            Lag(source=last - lag.target, target=last - lag.source, max=lag.max) for lag in lab.lags
        ),
        fetch=_transposed(lab.fetch),
        carry=_transposed(lab.carry or lab.fetch),
    )


def mirror_order(lab: Lab, order: Sequence[Turn]) -> list[Turn]:
    """An order of `lab` as one of its mirror, with the samples numbered as they start."""
    stations = {(turn.sample, turn.step): turn.station for turn in order}
    numbers: dict[int, int] = {}
    return [
        Turn(
            numbers.setdefault(sample, len(numbers) + 1),
            lab.last_step + 1 - step,
            stations.get((sample, step - 1), lab.input),
        )
        for sample, step, _, _ in reversed(order)
    ]


def _transposed(matrix: Matrix) -> Matrix:
    return tuple(zip(*matrix, strict=True))
