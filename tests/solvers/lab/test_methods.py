import math

import numpy as np
import pytest

from solvers.lab import AgoraSettings, CassirasRule, Options, check, solve, steady_cycle, time_order
from solvers.lab.methods import agora
from solvers.lab.methods.beam import Taste, sweep
from solvers.lab.methods.cassiras import variants
from solvers.lab.methods.repeat import quickest_loop
from solvers.lab.methods.space import Space
from tests.fixtures.labs import BACTERIA, RANDOM, line, quickly


def test_cassiras_has_thirteen_variants_of_r1_and_five_of_r2():
    assert len({(rule.criterion, rule.tie_break) for rule in variants()}) == 13
    assert len(set(variants())) == 13 * 5


def test_cassiras_gives_the_thesis_figure_with_the_thesis_variant():
    rule = CassirasRule(criterion="mean", tie_break="wait", removal="late", limit=6)
    runs = (solve(RANDOM, 50, quickly("cassiras", cassiras=rule, seed=seed)) for seed in range(5))
    assert round(min(run.per_sample for run in runs)) == 285


def test_cassiras_keeps_to_its_limit():
    count = most = 0
    for move in solve(BACTERIA, 10, quickly("cassiras", cassiras=CassirasRule(limit=3))).moves:
        count += (move.step == 1) - (move.step == BACTERIA.last_step)
        most = max(most, count)
    assert most == 3


def test_a3_closes_the_gaps_that_a2_leaves():
    a2, a3 = (
        solve(BACTERIA, 20, quickly("cassiras", cassiras=CassirasRule(algorithm=name, limit=9)))
        for name in ("A2", "A3")
    )
    assert a2.order == a3.order
    assert a3.makespan < a2.makespan


def test_selection_gives_whole_copies_first_and_none_to_the_worst():
    # The merits are 5, 2, 1 and 0 of 8, which is 2.5, 1, 0.5 and 0 copies.
    random = np.random.default_rng(0)
    draws = (agora.reproduce(np.array([10.0, 13, 14, 15]), random) for _ in range(30))
    assert {tuple(np.bincount(d, minlength=4)) for d in draws} == {(3, 1, 0, 0), (2, 1, 1, 0)}


def test_the_three_crossovers():
    parents, random = np.repeat([[0], [1]], 4000, axis=1), np.random.default_rng(0)
    makespans = np.array([100.0, 90])
    one_point, uniform, generalised = (
        agora.cross(parents, makespans, kind, random)
        for kind in ("one_point", "uniform", "generalised")
    )
    assert np.count_nonzero(np.diff(one_point[0])) == 1
    assert (one_point.sum(axis=0) == 1).all()
    assert (uniform.sum(axis=0) == 1).all()
    assert uniform[0].mean() == pytest.approx(0.5, abs=0.03)
    assert generalised.mean(axis=1) == pytest.approx([0.7, 0.7], abs=0.03)


def test_mutation_rises_as_entropy_falls():
    letters, settings = np.array([4, 4]), AgoraSettings()
    varied, alike = np.repeat(np.arange(4)[:, None], 2, axis=1), np.zeros((4, 2), int)
    assert agora.mutation_rate(varied, letters, settings) == pytest.approx(0.001)
    assert agora.mutation_rate(alike, letters, settings) == pytest.approx(0.025)


@pytest.mark.parametrize("method", ["auto", "beam", "cassiras", "agora"])
def test_a_seed_and_an_iteration_limit_repeat_a_search(method):
    one, other = (solve(RANDOM, 8, quickly(method, 6, seed=3)) for _ in range(2))
    assert one == other


def test_a_loop_takes_as_long_as_it_says_and_is_seen_as_the_steady_cycle():
    space = Space(BACTERIA, 30)
    loop = quickest_loop(space.resized(500), sweep(space, Taste(), 50).path, math.inf)
    shorter, longer = (
        time_order(BACTERIA, space.resized(30 + more * loop.samples).order(loop.repeated(more)))
        for more in (4, 6)
    )
    assert longer.makespan - shorter.makespan == pytest.approx(2 * loop.samples * loop.per_sample)
    assert steady_cycle(BACTERIA, longer).per_sample <= round(loop.per_sample, 3)


def test_a_long_batch_beats_the_thesis():
    schedule = solve(BACTERIA, 123, quickly(iterations=40))
    assert check(BACTERIA, schedule) == []
    assert schedule.per_sample < 874


def test_a_lab_with_hundreds_in_progress_is_filled():
    lab = line(("Tap", 20, 25, {"blocking": True}), ("Incubator", 7200, 7500), travel=4)
    assert solve(lab, 150, quickly(iterations=1)).gap < 0.1


def test_stopping_keeps_the_best_so_far_on_every_core():
    found = []
    schedule = solve(
        BACTERIA,
        30,
        Options(time_limit=600, workers=2),
        on_progress=lambda news: news.best and found.append(news.best),
        should_stop=lambda: bool(found),
    )
    assert schedule.makespan <= found[0].makespan
    assert check(BACTERIA, schedule) == []


def test_a_search_stopped_at_once_still_gives_one_sample_at_a_time():
    assert solve(BACTERIA, 3, should_stop=lambda: True).per_sample == 4154
