"""A real OSRM server on loopback, from the executables of the `osrm-bindings` wheel."""

import os
import shutil
import socket
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

MISSING = "osrm-routed is neither in TOURNEE_OSRM_BIN nor on the PATH; see docs/roads.md"
_PATIENCE_SECONDS = 60


def find_osrm() -> Path | None:
    """The folder of the executables."""
    found = shutil.which("osrm-routed", path=os.environ.get("TOURNEE_OSRM_BIN") or None)
    return Path(found).resolve().parent if found else None


@contextmanager
def running_osrm(tools: Path, extract: Path, *options: str) -> Iterator[str]:
    """The address of a server with the stock car profile."""
    profiles = [*tools.parent.glob("share/**/profiles/car.lua")]
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "roads.osm.pbf" if extract.suffix == ".pbf" else "roads.osm")
        shutil.copyfile(extract, copy)
        data = Path(folder, "roads.osrm")
        for step in (["osrm-extract", "-p", profiles[0], copy], ["osrm-contract", data]):
            command = [str(tools / str(step[0])), *map(str, step[1:])]
            subprocess.run(command, check=True, capture_output=True)
        port = _free_port()
        command = [str(tools / "osrm-routed"), "--ip", "127.0.0.1", "--port", str(port), *options]
        with subprocess.Popen([*command, data], stdout=subprocess.DEVNULL) as server:
            try:
                _wait_for(server, port)
                yield f"http://127.0.0.1:{port}"
            finally:
                server.kill()


def _free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def _wait_for(server: subprocess.Popen[bytes], port: int) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while server.poll() is None and time.monotonic() < deadline:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.05)
    raise RuntimeError("osrm-routed did not start")
