"""`tournee serve`."""

import gc
import os
import socket
from pathlib import Path
from typing import Annotated

import typer

from solvers.errors import InputError


def serve(
    demo: Annotated[bool, typer.Option("--demo", help="Open on a synthetic week.")] = False,
    host: Annotated[str | None, typer.Option(show_default="127.0.0.1")] = None,
    port: Annotated[int | None, typer.Option(min=0, max=65535, show_default="8000")] = None,
    data_dir: Annotated[Path | None, typer.Option(help="The folder of the database.")] = None,
    cluster: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="A Dask scheduler for the searches.")
    ] = None,
) -> None:
    """Serve the pages and the REST API."""
    import uvicorn

    from app.database import open_database
    from app.demo.service import seed
    from app.main import create_app
    from app.settings import load_settings

    settings = load_settings(
        demo=demo or None, host=host, port=port, data_dir=data_dir, cluster=cluster
    )
    # These come before uvicorn, which would turn their faults into a traceback.
    with _listen(settings.host, settings.port) as listener:
        with open_database(settings) as database, database.transaction() as session:
            if settings.demo:
                seed(session)
        name = f"[{settings.host}]" if ":" in settings.host else settings.host
        address = f"http://{name}:{listener.getsockname()[1]}"
        typer.echo(f"Tournee is at {address} with its data in {settings.data_dir}", err=True)
        config = uvicorn.Config(create_app(settings), log_level="warning")
        gc.freeze()  # else each full collection walks all the libraries, in the middle of a request
        uvicorn.Server(config).run([listener])


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    # asyncio turns off Nagle's 40 ms delay only on sockets that name their protocol.
    listener = socket.socket(family, socket.SOCK_STREAM, socket.IPPROTO_TCP)
    try:
        if os.name == "posix":
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind((host, port))
        listener.listen()
    except OSError as error:
        listener.close()
        cause = f"cannot listen there ({error.strerror}); choose another --host or --port"
        raise InputError(f"{host}:{port}", cause) from None
    return listener
