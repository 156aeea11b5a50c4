import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.fixtures.labs import BACTERIA, line
from tests.solvers.routing.random_problems import random_problem


@pytest.fixture
def command(tournee, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("lab.json").write_text(BACTERIA.model_dump_json())

    def run(line):
        ended = tournee(*line.split())
        return ended.code, ended.out + ended.err

    return run


@pytest.fixture
def referee():
    if not (data := os.environ.get("TOURNEE_DATA")):
        pytest.skip("TOURNEE_DATA is not set")
    return Path(data).resolve().parent / "tools" / "check_schedule.py"


def test_a_schedule_is_written_and_checked(command):
    code, said = command("schedule lab.json --samples 4 --iterations 4 --cycles --out s.json")
    assert code == 0
    assert "Lower bound" in said
    assert "Best batch" in said
    assert command("check lab.json s.json")[0] == 0
    schedule = json.loads(Path("s.json").read_text())
    schedule["moves"][0]["drop"] = 1
    Path("s.json").write_text(json.dumps(schedule))
    code, said = command("check lab.json s.json")
    assert (code, "is carried in 1 s" in said) == (1, True)


@pytest.mark.parametrize("method", ["auto", "beam", "cassiras", "agora"])
def test_the_outside_referee_agrees(referee, command, method):
    command(f"schedule lab.json --samples 6 --iterations 8 --method {method} --out s.json")
    verdict = subprocess.run([sys.executable, referee, "lab.json", "s.json"], check=False)
    assert verdict.returncode == 0


def test_no_schedule_and_bad_input_have_their_own_exit_codes(command):
    Path("tight.json").write_text(line(("A", 9, 9), lags=[(0, 2, 5)]).model_dump_json())
    code, said = command("schedule tight.json --samples 2")
    assert (code, "Step 2 must start within 5 s" in said) == (1, True)
    assert command("schedule lab.json --samples 0") == (
        2,
        "Error: samples: must be at least 1, not 0\n",
    )
    assert command("check lab.json lab.json")[0] == 2
    assert "--workers: " in command("schedule lab.json --samples 2 --workers 0")[1]


def test_both_searches_take_a_cluster(command):
    Path("day.json").write_text(random_problem(0).model_dump_json())
    for search in ("schedule lab.json --samples 2", "solve day.json"):
        code, said = command(f"{search} --cluster 127.0.0.1:port")
        assert (code, "Error: cluster 127.0.0.1:port: not an address" in said) == (2, True)
