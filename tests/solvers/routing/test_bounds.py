import os
import subprocess
import sys
from pathlib import Path


def test_no_kernel_reaches_outside_its_arrays():
    """The searches' property tests again, on kernels compiled with bounds checks."""
    folder = Path(__file__).parent
    files = [folder / f"test_{name}.py" for name in ("agreement", "locks", "trips_and_sequences")]
    chosen = "not (judge_a_route or stated_times or auto)"
    run = subprocess.run(
        [sys.executable, "-m", "pytest", "-qx", "-k", chosen, *files],
        env=os.environ | {"NUMBA_BOUNDSCHECK": "1"},
        capture_output=True,
        text=True,
        check=False,
    )
    assert run.returncode == 0, run.stdout
