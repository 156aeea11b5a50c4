import itertools
import math
import random

import pytest

from solvers.errors import InputError
from solvers.lab import (
    AddSampleEdit,
    HoldEdit,
    ImpossibleError,
    Lab,
    MoveEdit,
    RemoveSampleEdit,
    apply_edit,
    best_batch,
    check,
    lower_bound,
    replan,
    solve,
    steady_cycle,
    time_order,
)
from solvers.lab.assignment import least_assignment
from tests.fixtures.labs import BACTERIA, RANDOM, line, quickly, turns

BATH = line(("Bath", 10, 12))


def timed(lab, samples):
    return time_order(lab, turns(lab, samples))


def move(sample, step, position):
    return MoveEdit(kind="move", sample=sample, step=step, position=position)


def hold(sample, step, until):
    return HoldEdit(kind="hold", sample=sample, step=step, until=until)


def figure_7_12(onward):
    lab = line(("S", 5, 6, {"capacity": 2})).model_dump()
    return Lab.parse(lab | {"fetch": [[0, 5, 2], [5, 0, onward], [2, onward, 0]]})


def test_the_robot_holds_a_sample_so_that_it_is_not_in_too_long():
    schedule = timed(figure_7_12(3), "1 2 1 2")
    assert [m.drop for m in schedule.moves] == [2, 7, 10, 16]


def test_the_positive_cycle_of_figure_7_14_is_told_in_words():
    with pytest.raises(ImpossibleError) as refusal:
        timed(figure_7_12(4), "1 2 1 2")
    conflict = refusal.value.conflict
    assert conflict.message == (
        "Sample 2 may spend at most 6 s at S (step 1). "
        "That is 2 s too little for 1 move of the robot."
    )
    assert (conflict.stays, set(conflict.moves)) == (((2, 1),), {(2, 1), (1, 2), (2, 2)})


def test_a_full_station_and_a_deserted_one_are_named():
    with pytest.raises(ImpossibleError, match="S has no room for sample 2"):
        timed(line(("S", 5, 9, {"capacity": 1})), "1 2 1 2")
    with pytest.raises(ImpossibleError, match="must stay with sample 1 at S"):
        timed(line(("S", 5, 9, {"blocking": True})), "1 2 1 2")


def test_a_move_goes_earlier_and_the_rest_is_timed_again():
    assert apply_edit(BATH, timed(BATH, "1 1 2 2"), move(2, 1, 1)).makespan == 14


def test_moves_tied_by_a_blocking_stay_travel_together():
    lab = line(("Tap", 3, 3, {"blocking": True}), ("Bath", 10, 30))
    edited = apply_edit(lab, timed(lab, "1 1 1 2 2 2"), move(2, 1, 2))
    assert edited.order == turns(lab, "1 1 2 2 1 2")
    assert apply_edit(lab, edited, move(1, 3, 3)).order == turns(lab, "1 1 1 2 2 2")


def test_a_hold_delays_what_it_must_and_can_be_released():
    held = apply_edit(BATH, timed(BATH, "1 1"), hold(1, 2, 100))
    assert (held.moves[0].drop, held.makespan) == (88, 101)
    assert apply_edit(BATH, held, hold(1, 2, None)).makespan == 12


def test_an_added_sample_overlaps_the_others_and_a_removed_one_closes_up():
    grown = apply_edit(BATH, timed(BATH, "1 1"), AddSampleEdit(kind="add_sample"))
    assert (grown.samples, grown.makespan) == (2, 14)
    assert apply_edit(BATH, grown, RemoveSampleEdit(kind="remove_sample", sample=1)) == timed(
        BATH, "1 1"
    )


def test_removing_a_sample_can_take_away_a_short_cut():
    # From A, the robot is back at A in 3 s by way of the input, but takes 9 s by itself.
    document = line(("A", 0, 5), ("B", 0, None)).model_dump(mode="json")
    document["fetch"][2][2] = 9
    document["steps"][2]["stations"] = ["Out"]
    document["steps"].insert(1, {"stations": ["B"]})
    lab = Lab.parse(document)
    schedule = timed(lab, "1 1 2 1 2 1 2 2")
    with pytest.raises(ImpossibleError, match="Sample 1 may spend at most 5 s at A"):
        apply_edit(lab, schedule, RemoveSampleEdit(kind="remove_sample", sample=2))


def test_edits_of_moves_that_do_not_exist_are_bad_input():
    for edit in (move(3, 1, 0), move(1, 1, 2), RemoveSampleEdit(kind="remove_sample", sample=1)):
        with pytest.raises(InputError):
            apply_edit(BATH, timed(BATH, "1 1"), edit)


def test_a_replan_keeps_the_past_from_later_edits():
    replanned = replan(BATH, timed(BATH, "1 1 2 2"), 5, quickly(), delay=2, added=1)
    assert [m.pick for m in replanned.moves[:2]] == [0, 7]
    assert (replanned.samples, check(BATH, replanned)) == (3, [])
    with pytest.raises(ImpossibleError, match="has happened"):
        apply_edit(BATH, replanned, move(2, 1, 0))
    with pytest.raises(ImpossibleError, match="the past cannot change"):
        apply_edit(BATH, replanned, hold(1, 2, 50))


def test_a_pause_that_ruins_a_sample_is_explained():
    with pytest.raises(ImpossibleError, match=r"at most 12 s at Bath .* pause until 0:01:05"):
        replan(BATH, timed(BATH, "1 1"), 5, quickly(), delay=60)


def test_the_best_batch_and_the_steady_cycle():
    # Pairs take 14 s and 1 s to go back; a third sample alone would spoil that.
    assert dict(best_batch(BATH, timed(BATH, "1 2 1 2 3 3"))) == {"samples": 2, "per_sample": 7.5}
    cycle = steady_cycle(BATH, timed(BATH, "1 2 1 2 3 4 3 4 5 5"))
    assert (cycle.samples, cycle.period) == (2, 15)
    assert steady_cycle(BATH, timed(BATH, "1 2 1 2")) is None


@pytest.mark.parametrize(("lab", "each"), [(BACTERIA, 746), (RANDOM, 189)])
def test_the_robots_work_bounds_the_thesis_labs(lab, each):
    bound = lower_bound(lab, 1000)
    assert (round(bound.makespan / 1000), bound.bottleneck) == (each, "the robot")


def test_a_scarce_station_is_named_as_the_bottleneck():
    lab = line(("Oven", 100, 100, {"capacity": 2}))
    assert lower_bound(lab, 10).bottleneck == "Oven"
    assert 500 < lower_bound(lab, 10).makespan <= solve(lab, 10, quickly()).makespan


@pytest.mark.parametrize("seed", range(30))
def test_the_assignment_matches_enumeration(seed):
    draw = random.Random(seed)
    costs = [[draw.choice([math.inf, *range(9)]) for _ in range(5)] for _ in range(5)]
    sums = (sum(map(list.__getitem__, costs, way)) for way in itertools.permutations(range(5)))
    assert least_assignment(costs) == min(sums)
