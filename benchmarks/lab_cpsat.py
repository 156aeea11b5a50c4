"""The peer: a disjunctive CP-SAT model, for labs with one station a step and no reserved places.

Samples keep their order at every step, which loses nothing as they are alike.
A sample starts only after the one `OVERLAP` before it has finished, or the model would not fit.
"""

from collections import defaultdict
from itertools import product

from ortools.sat.python import cp_model

from solvers.lab import Lab, Schedule, Turn, time_order
from solvers.lab.feasibility import serial_order

OVERLAP = 12


def solve_with_cpsat(lab: Lab, samples: int, seconds: float, workers: int) -> Schedule:
    """One sample at a time is the hint, and the answer if CP-SAT comes up with none."""
    serial = time_order(lab, serial_order(lab, samples))
    model = _Model(lab, serial)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = workers
    if solver.solve(model.model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return serial
    moves = sorted(model.pick, key=lambda move: solver.value(model.pick[move]))
    return time_order(lab, [Turn(a, k, model.stations[k]) for a, k in moves])


class _Model:
    def __init__(self, lab: Lab, serial: Schedule) -> None:
        self.lab, self.model, self.horizon = lab, cp_model.CpModel(), serial.makespan
        self.stations = [step.stations[0] for step in lab.steps]
        self.hints = {(move.sample, move.step): move for move in serial.moves}
        self.pick = {key: self._time(move.pick) for key, move in self.hints.items()}
        self.drop = {key: self._time(move.drop) for key, move in self.hints.items()}
        self.stays: dict[str, list[cp_model.IntervalVar]] = defaultdict(list)
        for sample in range(1, serial.samples + 1):
            self._add_protocol(sample)
            self._add_robot(sample)
        for name, stays in self.stays.items():
            if (capacity := lab.station(name).capacity) and not lab.station(name).blocking:
                self.model.add_cumulative(stays, [1] * len(stays), capacity)
        self.model.minimize(self.drop[serial.samples, lab.last_step])

    def _time(self, hint: int) -> cp_model.IntVar:
        variable = self.model.new_int_var(0, self.horizon, "")
        self.model.add_hint(variable, hint)
        return variable

    def _add_protocol(self, sample: int) -> None:
        lab, model, last = self.lab, self.model, self.lab.last_step
        begin, end = {last: self.drop[sample, last]}, {0: self.pick[sample, 1]}
        for k in range(1, last + 1):
            carry = lab.carry_time(self.stations[k - 1], self.stations[k])
            model.add(self.drop[sample, k] >= self.pick[sample, k] + carry)
        for k, step in enumerate(lab.steps[1:-1], 1):
            station, hint = self.stations[k], self.hints[sample, k]
            begin[k], end[k] = drop, pick = self.drop[sample, k], self.pick[sample, k + 1]
            model.add(pick >= drop + lab.fetch_time(station, station))
            if lab.can_wait(k, station):
                begin[k], end[k] = self._time(hint.begin), self._time(hint.end)
                model.add(begin[k] >= drop)
                model.add(end[k] <= pick)
            model.add_linear_constraint(end[k] - begin[k], step.min, step.max or self.horizon)
            length = self._time(self.hints[sample, k + 1].pick - hint.drop)
            self.stays[station].append(model.new_interval_var(drop, length, pick, ""))
        for lag in lab.lags:
            model.add(begin[lag.target] - end[lag.source] <= lag.max)

    def _add_robot(self, sample: int) -> None:
        """Orders the sample's trips against those of earlier ones. Blocking stays are in a trip."""
        lab = self.lab
        ends = [k for k in range(1, len(lab.steps)) if not lab.station(self.stations[k]).blocking]
        trips = list(zip([1] + [k + 1 for k in ends], ends, strict=False))

        def follows(a: int, last: int, b: int, first: int) -> cp_model.Constraint:
            fetch = lab.fetch_time(self.stations[last], self.stations[first - 1])
            return self.model.add(self.pick[b, first] >= self.drop[a, last] + fetch)

        if sample > OVERLAP:
            follows(sample - OVERLAP, lab.last_step, sample, 1)
        for older, (i, j), (k, m) in product(
            range(max(1, sample - OVERLAP + 1), sample), trips, trips
        ):
            if i == k:
                follows(older, j, sample, k)
            elif i > k:
                older_first = self.model.new_bool_var("")
                self.model.add_hint(older_first, True)
                follows(older, j, sample, k).only_enforce_if(older_first)
                follows(sample, m, older, i).only_enforce_if(~older_first)
            elif older == sample - 1:
                follows(older, j, sample, k)
