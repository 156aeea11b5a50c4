"""`tournee backup` and `tournee restore`."""

from pathlib import Path
from typing import Annotated

import typer

from app.cli.data import DataDir


def backup(
    destination: Annotated[
        Path | None,
        typer.Argument(help="A new file, or a folder.", show_default="backups in the data folder"),
    ] = None,
    data_dir: DataDir = None,
) -> None:
    """Save all data in one file, and print its name. The server may be running."""
    from app.backups import service
    from app.settings import load_settings

    typer.echo(service.back_up(load_settings(data_dir=data_dir), destination))


def restore(
    file: Annotated[Path, typer.Argument(help="A backup of this or an earlier version.")],
    data_dir: DataDir = None,
) -> None:
    """Replace all data by a backup's, after backing them up. The server may be running."""
    from app.backups import service
    from app.settings import load_settings

    replaced = service.restore(load_settings(data_dir=data_dir), file)
    typer.echo(f"Restored {file}")
    if replaced and replaced.damaged:
        typer.echo(f"The database was damaged, and is kept as {replaced.file}")
        typer.echo("If a server is running, restart it.")
    elif replaced:
        typer.echo(f"The data that it replaced are in {replaced.file}")
