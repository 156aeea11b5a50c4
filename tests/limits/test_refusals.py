import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from app.sheets.reading import read_grids
from solvers import limits, routing
from solvers.errors import InputError
from solvers.texts import parse_json, read_bytes
from tests.limits import capped, samples

ROOT = Path(__file__).parents[2]


@pytest.mark.skipif(sys.platform != "linux", reason="other systems do not cap memory")
def test_oversized_input_is_refused_under_a_cap_on_memory_and_time():
    # Each thread reserves address space, which would count against the cap.
    few_threads = {"MALLOC_ARENA_MAX": "1", "OSMIUM_POOL_THREADS": "1"}
    command = [sys.executable, "-m", capped.__name__]
    outcomes = json.loads(subprocess.check_output(command, cwd=ROOT, env=os.environ | few_threads))
    wrong = {
        name: outcomes[name]
        for name, (_, words) in capped.CASES.items()
        if not (outcomes[name].startswith("Refused") and words in outcomes[name])
    }
    assert wrong == {}


def test_a_large_real_day_is_within_the_limits():
    fleet = [{"id": str(n), "start": "0", "profile": str(n % 4)} for n in range(500)]
    orders = [{"id": str(n), "location": str(n)} for n in range(5000)]
    day = capped.problem(locations=capped.places(5020), vehicles=fleet, orders=orders)
    assert (len(day.orders), len(day.vehicles)) == (5000, 500)


def test_a_million_empty_rows_below_a_table_do_not_count():
    [grid] = read_grids(b"id;name\r\nA;\r\n" + b";;;;;;;;;;\r\n" * 1_048_574)
    assert grid.rows == [(1, ["id", "name"]), (2, ["A", ""])]


def test_brackets_and_escapes_in_texts_are_no_nesting():
    texts = ["[" * 99, '\\"' + "{" * 99 + "\\", "\\u0000", "😀"]
    assert parse_json(json.dumps(texts)) == texts
    assert parse_json("[" * 32 + "]" * 32)


@pytest.mark.parametrize("number", ["NaN", "Infinity", "-1", "1e13", "1e999", "9" * 400])
@pytest.mark.parametrize("sound", ['"service_time": 300', '"kg": 400', "[0, 600"])
def test_absurd_numbers_are_refused(sound, number):
    spoilt = json.dumps(samples.PROBLEM).replace(sound, f"{sound[:-3]}{number}", 1)
    if sound.startswith("[") and number in ("Infinity", "1e999"):  # That is no road.
        assert routing.loads(spoilt).travel["default"].duration[0, 1] == float("inf")
        return
    with pytest.raises(InputError, match=r"^(orders|travel)"):
        routing.loads(spoilt)


def test_a_file_is_measured_before_it_is_read(tmp_path):
    with (path := tmp_path / "large").open("wb") as file:
        file.truncate(limits.UPLOAD.most + 1)
    with pytest.raises(InputError, match="101 MB is over the limit of 100 MB"):
        read_bytes(path, limits.UPLOAD)


def test_a_message_stays_short_and_printable():
    message = str(InputError("\0\ud800", "x" * 1_000_000))
    assert message.isprintable()
    assert len(message) < 1000


def test_the_manual_states_every_limit():
    manual = (ROOT / "docs" / "limits.md").read_text(encoding="utf-8")
    stated = [limit for limit in vars(limits).values() if isinstance(limit, limits.Limit)]
    assert [str(limit) for limit in stated if str(limit) not in manual] == []
