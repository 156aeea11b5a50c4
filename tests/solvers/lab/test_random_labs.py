"""The kernels against the evaluator and against enumeration, on labs that mix every rule."""

import math
import random
from contextlib import suppress

import pytest

from solvers.lab import (
    AgoraSettings,
    ImpossibleError,
    NoScheduleError,
    check,
    lower_bound,
    replan,
    solve,
    time_order,
)
from solvers.lab.methods.beam import Taste, sweep
from solvers.lab.methods.cassiras import Builder, variants
from solvers.lab.methods.space import Space
from solvers.lab.methods.views import Views
from solvers.lab.schedule import Freeze
from solvers.lab.timing import past_moves
from tests.fixtures.labs import quickly, random_lab, shortest_by_enumeration

SEEDS = range(60)


@pytest.mark.parametrize("seed", range(45))
@pytest.mark.parametrize(("samples", "inner_steps"), [(2, 3), (3, 2)])
def test_the_beam_matches_enumeration_from_either_end(seed, samples, inner_steps):
    lab = random_lab(seed, inner_steps)
    shortest = shortest_by_enumeration(lab, samples)
    for view in Views(Space(lab, samples)).of(samples):
        outcome = sweep(view.space, Taste(), 2000)
        assert outcome.makespan == (math.inf if shortest is None else shortest)
    if shortest is None:
        with pytest.raises(ImpossibleError):
            solve(lab, samples, quickly())
    else:
        assert solve(lab, samples, quickly()).makespan == shortest
        assert lower_bound(lab, samples).makespan <= shortest


@pytest.mark.parametrize("seed", SEEDS)
def test_a_replan_matches_enumeration_and_keeps_the_past(seed):
    lab, draw = random_lab(seed, 3), random.Random(seed)
    with suppress(NoScheduleError):
        before = solve(lab, 2, quickly())
        at, delay = draw.randint(0, before.makespan), draw.choice([0, 2, 9])
        past = past_moves(before, at)
        shortest = shortest_by_enumeration(lab, 2, Freeze(until=at, resume=at + delay), past)
        if shortest is None:
            with pytest.raises(ImpossibleError):
                replan(lab, before, at, quickly(), delay=delay)
            return
        try:
            after = replan(lab, before, at, quickly(), delay=delay)
        except NoScheduleError as error:
            pytest.fail(str(error))
        assert (after.makespan, check(lab, after)) == (shortest, [])
        assert [(m.pick, m.drop) for m in after.moves[: len(past)]] == [
            (m.pick, m.drop) for m in past
        ]
        assert all(move.pick >= at + delay for move in after.moves[len(past) :])


@pytest.mark.parametrize("seed", SEEDS)
def test_every_variant_of_cassiras_predicts_what_the_evaluator_finds(seed):
    lab, draw = random_lab(seed, 6), random.Random(seed)
    builder = Builder(Space(lab, 6))
    for variant in draw.sample(variants(), 8):
        manner = {"algorithm": draw.choice(["A1", "A2", "A3"]), "first_in": draw.random() < 0.5}
        makespan = builder.run(variant.model_copy(update=manner), draw.randint(1, 6), seed)
        if math.isfinite(makespan):
            schedule = time_order(lab, builder.order())
            assert (schedule.makespan, check(lab, schedule)) == (makespan, [])


@pytest.mark.parametrize("seed", range(25))
@pytest.mark.parametrize("method", ["auto", "beam", "cassiras", "agora"])
def test_every_method_keeps_every_rule(seed, method):
    lab = random_lab(seed, 6)
    options = quickly(method, 5, agora=AgoraSettings(population=6))
    with suppress(NoScheduleError):
        schedule = solve(lab, 7, options)
        assert check(lab, schedule) == []
        assert schedule.makespan >= schedule.lower_bound.makespan
