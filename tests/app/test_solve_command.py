"""`tournee solve` and `tournee check`."""

import json
import sys

import pytest

from app.cli import main
from tests.solvers.routing.builders import at, between, on_a_road, rest
from tests.solvers.routing.test_formats import SOLOMON


@pytest.fixture
def tournee(monkeypatch, capsys, tmp_path):
    monkeypatch.chdir(tmp_path)

    def run(command):
        monkeypatch.setattr(sys, "argv", ["tournee", *command.split()])
        with pytest.raises(SystemExit) as ended:
            main()
        return ended.value.code, *capsys.readouterr()

    return run


@pytest.fixture
def plan(tournee, tmp_path):
    """A solved day: leave at 10:30, A at 11:00, lunch at 12:00, B at 14:00."""
    orders = {
        "A": {"windows": [between("10:00", "11:00")]},
        "B": {"windows": [between("14:00", "15:00")]},
        "C": {"windows": []},
    }
    vehicle = {"breaks": [rest("lunch", "12:00", "13:00", 60)]}
    problem = on_a_road({"A": 30, "B": 40, "C": 5}, orders, [vehicle])
    (tmp_path / "day.json").write_text(problem.model_dump_json())
    code, out, _ = tournee("solve day.json --iterations 200 --out plan.json")
    assert (code, out.splitlines()) == (
        0,
        [
            "V1 (10:30-14:40, 80.0 km): A B",
            "Left out, order C: The customer is closed on this day.",
            "1 route, 80.0 km, cost 80.00, 1 order left out",
        ],
    )
    return json.loads((tmp_path / "plan.json").read_text())


def test_a_solved_plan_passes_the_check_and_can_be_improved_on(tournee, plan):
    assert tournee("check day.json plan.json")[0] == 0
    assert tournee("solve day.json --iterations 10 --start plan.json")[0] == 0


@pytest.mark.parametrize(
    ("stop", "start", "message"),
    [
        (0, "10:45", "order A: 15 min late"),
        (2, "13:30", "order B: service is stated 30 min outside its window"),
        (1, "11:30", "a break is stated 30 min outside its window"),
        (1, None, 'the break "lunch" is owed and not listed'),
    ],
)
def test_check_holds_a_plan_to_its_stated_times(tournee, plan, tmp_path, stop, start, message):
    stops = plan["routes"][0]["stops"]
    stops[stop : stop + 1] = [stops[stop] | {"start": at(start)}] if start else []
    (tmp_path / "plan.json").write_text(json.dumps(plan))
    code, out, _ = tournee("check day.json plan.json")
    assert code == 1
    assert message in out


def test_a_benchmark_file_gives_a_solution_file(tournee, tmp_path):
    (tmp_path / "square.txt").write_text(SOLOMON)
    assert (
        tournee("solve square.txt --rounding round --method tabu --iterations 50 --out s.sol")[0]
        == 0
    )
    assert (tmp_path / "s.sol").read_text().endswith("Cost 18\n")
    assert tournee("check square.txt s.sol")[0] == 0
    (tmp_path / "s.sol").write_text("Route #1: 1 2\n")
    assert tournee("check square.txt s.sol")[:2] == (
        1,
        "Violation on V1: 5 over\n1 route, distance 14.45, cost 14.45, 1 violation\n",
    )


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("solve missing.json", "missing.json: cannot be read"),
        ("solve day.json --time-limit 0", "--time-limit: input should be greater than 0"),
        ("solve day.json --out plan.txt", "must end in .json or .sol"),
        ("solve day.json --out nowhere/plan.json", "cannot be written"),
        ("check day.json day.json", "day.json, routes: is required"),
    ],
)
def test_bad_input_exits_with_2_and_says_why(tournee, plan, command, message):
    code, out, error = tournee(command)
    assert (code, out) == (2, "")
    assert message in error
