import subprocess
import sys

import pytest

from solvers.errors import InputError
from solvers.lab import Lab, check, load, lower_bound, time_order
from tests.fixtures.labs import BACTERIA, line, turns

LAB = line(
    ("A", 5, 9, {"capacity": 1}),
    ("B", 4, 6, {"activation": "explicit"}),
    lags=[(1, 3, 20)],
    wait=30,
)
SCHEDULE = time_order(LAB, turns(LAB, "1 1 2 1 2 2"))


def changed(path, value):
    document = part = LAB.model_dump(mode="json")
    for key in path[:-1]:
        part = part[key]
    part[path[-1]] = value
    return document


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (
            ("stations", 2, "capcity"),
            1,
            r'stations\[2\].capcity: unknown key; did you mean "capacity"',
        ),
        (("stations", 2, "capacity"), 0, r"stations\[2\].capacity: .* greater than or equal to 1"),
        (("stations", 2, "name"), "In", '"In" appears 2 times'),
        (("steps", 1, "stations"), ["Inn"], r'steps\[1\].stations: .* did you mean "In"'),
        (("steps", 1, "max"), 4, r"steps\[1\].max: 4 s is less than the minimum"),
        (("steps", 1, "min"), 1.5, r"steps\[1\].min: .* fractional"),
        (("steps", 1, "reserve_until"), 2, "step 2 uses none of the stations of step 1"),
        (("steps", 0, "stations"), ["In", "A"], "there is one input rack"),
        (("lags", 0, "to"), 1, r"lags\[0\].to: must be a step after 1"),
        (("fetch", 1), [0, 1], r"fetch\[1\]: has 2 times for 4 stations"),
        (("fetch", 1, 0), -1, r"fetch\[1\]\[0\]"),
    ],
)
def test_a_faulty_lab_is_refused_with_the_place_and_the_cause(path, value, message):
    with pytest.raises(InputError, match=message):
        Lab.parse(changed(path, value))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_lab_survives_being_saved(tmp_path, encoding):
    (tmp_path / "lab.json").write_text(BACTERIA.model_dump_json(), encoding=encoding)
    assert load(tmp_path / "lab.json") == BACTERIA


@pytest.mark.parametrize(
    ("index", "change", "words"),
    [
        (2, {"pick": 7}, "the robot needs until 8 s"),
        (0, {"pick": 1}, "is carried in 0 s"),
        (0, {"begin": 2}, "does not fit its stay"),
        (1, {"end": 9}, "lasts 2 s, and 4 s is the least"),
        (1, {"begin": None}, "has no active period"),
        (0, {"station": "B"}, "cannot be done at B"),
        (5, {"step": 2}, "cannot go to step 2 when step 3 is its next"),
        (5, {"sample": 3}, "There is no step 3 of a sample 3"),
        (5, {"drop": 99}, "and 20 s is the most"),
        (5, {"drop": 22}, "The makespan is 22 s"),
        (2, {"pick": 31}, "waits 31 s at the input"),
    ],
)
def test_the_evaluator_names_each_broken_rule(index, change, words):
    assert check(LAB, SCHEDULE) == []
    moves = list(SCHEDULE.moves)
    moves[index] = moves[index].model_copy(update=change)
    found = check(LAB, SCHEDULE.model_copy(update={"moves": tuple(moves)}))
    assert any(words in violation.message for violation in found), found


def test_the_robots_shares_add_up():
    # Of 12 s, two are for carrying and ten at the blocking station.
    lab = line(("S", 10, 10, {"blocking": True}))
    robot = time_order(lab, turns(lab, "1 1")).robot
    assert dict(robot) == pytest.approx(
        {"carrying": 1 / 6, "blocked": 5 / 6, "fetching": 0, "idle": 0}, abs=1e-5
    )


def test_importing_the_package_leaves_the_compiler_alone():
    code = "import sys, solvers.lab; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_a_lab_with_too_many_ways_through_it_is_refused():
    anywhere = "|".join(f"S{number}" for number in range(198))
    with pytest.raises(InputError, match="too many ways"):
        lower_bound(line(*[(anywhere, 1, None)] * 8), 1)
