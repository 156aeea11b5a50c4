import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from app.cli import main
from tests.fixtures.labs import BACTERIA, line


@pytest.fixture
def tournee(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("lab.json").write_text(BACTERIA.model_dump_json())

    def run(command):
        monkeypatch.setattr(sys, "argv", ["tournee", *command.split()])
        with pytest.raises(SystemExit) as ended:
            main()
        return ended.value.code, "".join(capsys.readouterr())

    return run


@pytest.fixture
def referee():
    if not (data := os.environ.get("TOURNEE_DATA")):
        pytest.skip("TOURNEE_DATA is not set")
    return Path(data).resolve().parent / "tools" / "check_schedule.py"


def test_a_schedule_is_written_and_checked(tournee):
    code, said = tournee("schedule lab.json --samples 4 --iterations 4 --cycles --out s.json")
    assert code == 0
    assert "Lower bound" in said
    assert "Best batch" in said
    assert tournee("check lab.json s.json")[0] == 0
    schedule = json.loads(Path("s.json").read_text())
    schedule["moves"][0]["drop"] = 1
    Path("s.json").write_text(json.dumps(schedule))
    code, said = tournee("check lab.json s.json")
    assert (code, "is carried in 1 s" in said) == (1, True)


@pytest.mark.parametrize("method", ["auto", "beam", "cassiras", "agora"])
def test_the_outside_referee_agrees(referee, tournee, method):
    tournee(f"schedule lab.json --samples 6 --iterations 8 --method {method} --out s.json")
    verdict = subprocess.run([sys.executable, referee, "lab.json", "s.json"], check=False)
    assert verdict.returncode == 0


def test_no_schedule_and_bad_input_have_their_own_exit_codes(tournee):
    Path("tight.json").write_text(line(("A", 9, 9), lags=[(0, 2, 5)]).model_dump_json())
    code, said = tournee("schedule tight.json --samples 2")
    assert (code, "Step 2 must start within 5 s" in said) == (1, True)
    assert tournee("schedule lab.json --samples 0") == (
        2,
        "Error: samples: must be at least 1, not 0\n",
    )
    assert tournee("check lab.json lab.json")[0] == 2
