"""One tiny lab for each rule, with its optimum worked out."""

import pytest

from solvers.lab import ImpossibleError, Lab, NotFoundError, check, solve
from tests.fixtures.labs import BACTERIA, line, quickly

ONE = {"capacity": 1}


def optimum(lab, samples):
    schedule = solve(lab, samples, quickly())
    assert schedule.optimal
    assert check(lab, schedule) == []
    return schedule.makespan


@pytest.mark.parametrize(
    ("across", "samples", "least", "most", "capacity", "makespan"),
    [(4, 4, 10, 15, 1, 72), (4, 4, 10, 10, 4, 43), (4, 4, 10, 15, 4, 36), (5, 2, 5, 6, 2, 16)],
)
def test_the_thesis_examples(across, samples, least, most, capacity, makespan):
    document = line(("S", least, most, {"capacity": capacity})).model_dump()
    lab = Lab.parse(document | {"fetch": [[0, across, 2], [across, 0, 3], [2, 3, 0]]})
    assert optimum(lab, samples) == makespan


@pytest.mark.parametrize("method", ["auto", "beam", "cassiras", "agora"])
def test_one_bacteria_sample(method):
    assert solve(BACTERIA, 1, quickly(method, 1)).per_sample == 4154


def test_two_samples_share_a_roomy_station():
    # Dropped at 1 and 3, and so out at 12 and 14.
    assert optimum(line(("S", 10, 10)), 2) == 14


@pytest.mark.parametrize("keys", [ONE, {"blocking": True}])
def test_a_single_place_or_a_blocked_robot_takes_one_sample_at_a_time(keys):
    # 12 for each sample, and 1 to go back for the second.
    assert optimum(line(("S", 10, 10, keys)), 2) == 25


def test_a_second_station_doubles_a_single_place():
    assert optimum(line(("S|T", 10, 10, ONE)), 2) == 14


def test_a_reserved_place_keeps_the_next_sample_out():
    steps = [("Bath", 20, 20), ("Cap", 1, 1, ONE)]
    # Each takes 26. The second can follow 4 behind, or else 1 after the first has left.
    assert optimum(line(("Cap", 1, 1, ONE), *steps), 2) == 30
    assert optimum(line(("Cap", 1, 1, {"reserve_until": 3}), *steps), 2) == 53


def test_an_explicit_station_lets_a_sample_wait_for_the_robot():
    # The robot needs 3 s to pick up again, and the active period is 1 s.
    def lab(activation):
        document = line(("S", 1, 1, {"activation": activation})).model_dump()
        return Lab.parse(document | {"fetch": [[3] * 3] * 3})

    assert optimum(lab("explicit"), 1) == 9
    with pytest.raises(ImpossibleError, match=r"at most 1 s at S \(step 1\)"):
        solve(lab("implicit"), 1, quickly())


def test_a_lag_shorter_than_the_steps_that_it_spans_is_named():
    lab = line(("A", 5, 9), ("B", 30, 40), ("C", 5, 9), lags=[(1, 3, 31)])
    with pytest.raises(ImpossibleError, match=r"Step 3 must start within 31 s .* take 32 s"):
        solve(lab, 500, quickly())


def test_the_wait_at_the_input_is_limited():
    # The third sample is picked at 26 at the earliest.
    assert optimum(line(("S", 10, 10, ONE), wait=26), 3) == 38
    with pytest.raises(ImpossibleError, match="25 s"):
        solve(line(("S", 10, 10, ONE), wait=25), 3, quickly())


def test_a_method_without_proofs_says_only_that_it_found_nothing():
    with pytest.raises(NotFoundError, match="one may exist"):
        solve(line(("S", 10, 10, ONE), wait=25), 3, quickly("cassiras"))
