"""The earliest times for an order of moves, as longest paths in its constraint graph (7.2.3)."""

from collections.abc import Sequence

from solvers.lab.conflicts import Reason, describe_cycle
from solvers.lab.evaluate import place_faults, process_faults, summarise
from solvers.lab.graph import ORIGIN, ConstraintGraph, PositiveCycleError
from solvers.lab.problem import Lab, Lag
from solvers.lab.schedule import Freeze, ImpossibleError, Move, Schedule, Turn


def time_order(
    lab: Lab, order: Sequence[Turn], *, freeze: Freeze | None = None, past: Sequence[Move] = ()
) -> Schedule:
    """The earliest schedule with this order, or `ImpossibleError` with what forbids it.

    With a `freeze`, the order starts with the moves of `past`, which keep their times.
    """
    samples = max((turn.sample for turn in order), default=1)
    for faults in (process_faults(lab, order, samples), place_faults(lab, order)):
        if fault := next(faults, None):
            raise ImpossibleError(fault)
    return summarise(lab, earliest_moves(lab, order, freeze, past), freeze)


def earliest_moves(
    lab: Lab, order: Sequence[Turn], freeze: Freeze | None = None, past: Sequence[Move] = ()
) -> list[Move]:
    """Times alone, for an order that is known to keep the other rules. It may stop short."""
    timeline = _Timeline(lab, freeze, past)
    try:
        for turn in order:
            timeline.add(turn)
    except PositiveCycleError as cycle:
        raise ImpossibleError(describe_cycle(cycle.arcs)) from None
    return timeline.moves()


def past_moves(schedule: Schedule, until: int) -> list[Move]:
    """The moves that have begun before a moment."""
    return [move for move in schedule.moves if move.pick < until]


class _Visit:
    """A move and the stay that follows it, as events of the graph."""

    __slots__ = ("begin", "drop", "end", "pick", "planned", "turn")

    def __init__(self, turn: Turn, pick: int, drop: int, planned: Move | None) -> None:
        self.turn, self.pick, self.drop, self.planned = turn, pick, drop, planned
        self.begin = self.end = drop


class _Timeline:
    def __init__(self, lab: Lab, freeze: Freeze | None, past: Sequence[Move]) -> None:
        self.lab, self.freeze, self.past = lab, freeze, past
        self.graph: ConstraintGraph[Reason] = ConstraintGraph()
        self.visits: list[_Visit] = []
        self.paths: dict[int, list[_Visit]] = {}
        self.lags_into: dict[int, list[Lag]] = {}
        for lag in lab.lags:
            self.lags_into.setdefault(lag.target, []).append(lag)

    def add(self, turn: Turn) -> None:
        lab, graph = self.lab, self.graph
        path = self.paths.setdefault(turn.sample, [])
        source = path[-1].turn.station if path else lab.input
        planned = self.past[len(self.visits)] if len(self.visits) < len(self.past) else None
        pick = self._pick(turn, source, path[-1] if path else None)
        drop = graph.after(pick, lab.carry_time(source, turn.station), ("carry", turn))
        if planned:
            self._pin(pick, planned.pick, turn)
            self._pin(drop, planned.drop, turn)
        visit = _Visit(turn, pick, drop, planned)
        path.append(visit)
        self.visits.append(visit)
        if lab.can_wait(turn.step, turn.station):
            self._activate(visit)
        for lag in self.lags_into.get(turn.step, ()):
            ended = path[lag.source - 1].end if lag.source else path[0].pick
            graph.require(visit.begin, ended, -lag.max, ("lag", turn, lag.source))

    def _pick(self, turn: Turn, source: str, stay: _Visit | None) -> int:
        lab, graph = self.lab, self.graph
        if self.visits:
            before = self.visits[-1]
            fetch = lab.fetch_time(before.turn.station, source)
            pick = graph.after(before.drop, fetch, ("fetch", turn))
        else:
            pick = graph.after(ORIGIN, 0, ("fetch", turn))
        if turn.not_before is not None:
            graph.require(ORIGIN, pick, turn.not_before, ("hold", turn))
        if self.freeze and len(self.visits) >= len(self.past):
            graph.require(ORIGIN, pick, self.freeze.resume, ("resume", turn))
        if stay is None:
            if (wait := lab.steps[0].max) is not None:
                graph.require(pick, ORIGIN, -wait, ("input", turn))
        elif lab.can_wait(stay.turn.step, source):
            graph.require(stay.end, pick, 0, ("wait", stay.turn))
        else:
            stay.end = pick
            self._bound_active_period(stay)
        return pick

    def _activate(self, visit: _Visit) -> None:
        visit.begin = self.graph.after(visit.drop, 0, ("wait", visit.turn))
        visit.end = self.graph.after(visit.begin, 0, ("wait", visit.turn))
        self._bound_active_period(visit)
        if self.freeze and (planned := visit.planned):
            for event, time in ((visit.begin, planned.begin), (visit.end, planned.end)):
                if time is not None and time < self.freeze.until:
                    self._pin(event, time, visit.turn)
                else:
                    self.graph.require(ORIGIN, event, self.freeze.until, ("past", visit.turn))

    def _bound_active_period(self, visit: _Visit) -> None:
        step = self.lab.steps[visit.turn.step]
        self.graph.require(visit.begin, visit.end, step.min, ("min", visit.turn))
        if step.max is not None:
            self.graph.require(visit.end, visit.begin, -step.max, ("max", visit.turn))

    def _pin(self, event: int, time: int, turn: Turn) -> None:
        self.graph.require(ORIGIN, event, time, ("past", turn))
        self.graph.require(event, ORIGIN, -time, ("past", turn))

    def moves(self) -> list[Move]:
        times, last = self.graph.times, self.lab.last_step
        return [
            Move(
                sample=visit.turn.sample,
                step=visit.turn.step,
                station=visit.turn.station,
                pick=times[visit.pick],
                drop=times[visit.drop],
                begin=times[visit.begin] if visit.turn.step < last else None,
                end=times[visit.end] if visit.turn.step < last else None,
                not_before=visit.turn.not_before,
            )
            for visit in self.visits
        ]
