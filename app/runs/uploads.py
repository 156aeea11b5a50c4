"""Files too large for the database, which wait for their run in one server's data folder."""

from pathlib import Path

from app.runs.models import Run
from app.settings import Settings


def folder(settings: Settings) -> Path:
    return settings.data_dir / "extracts"


def at_hand(run: Run, settings: Settings) -> bool:
    """A run whose input names an `upload` is left to a server that has the file."""
    return "upload" not in run.input or (folder(settings) / run.input["upload"]).exists()
