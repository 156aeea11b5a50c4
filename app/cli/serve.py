"""`tournee serve`."""

import gc
import os
import shlex
import socket
from typing import TYPE_CHECKING, Annotated

import typer

from app.cli.data import DataDir
from solvers.errors import InputError

if TYPE_CHECKING:
    from app.settings import Settings

_UNENCRYPTED = (
    "Warning: passwords cross the network in clear. "
    "Put an HTTPS proxy in front, and give its address in TOURNEE_PUBLIC_URL."
)


def serve(
    demo: Annotated[bool, typer.Option("--demo", help="Open on a synthetic week.")] = False,
    host: Annotated[
        str | None, typer.Option(show_default="127.0.0.1", help="Any other needs an account.")
    ] = None,
    port: Annotated[int | None, typer.Option(min=0, max=65535, show_default="8000")] = None,
    data_dir: DataDir = None,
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
    from solvers.parallel import require_dask

    settings = load_settings(
        demo=demo or None, host=host, port=port, data_dir=data_dir, cluster=cluster
    )
    # These come before uvicorn, which would turn their faults into a traceback.
    if settings.cluster:
        require_dask()
    if not settings.is_private:
        _require_an_account(settings)
    with _listen(settings.host, settings.port) as listener:
        with open_database(settings) as database, database.transaction() as session:
            if settings.demo:
                seed(session)
        _greet(settings, listener.getsockname()[1], database.backend.place)
        config = uvicorn.Config(
            create_app(settings),
            http="h11",  # httptools is quicker, but reads headers of any size
            log_level="warning",
            forwarded_allow_ips=settings.trusted_proxies,
            server_header=False,
        )
        gc.freeze()  # else each full collection walks all the libraries, in the middle of a request
        uvicorn.Server(config).run([listener])


def _greet(settings: "Settings", port: int, database: str) -> None:
    name = f"[{settings.host}]" if ":" in settings.host else settings.host
    typer.echo(f"Tournee is at http://{name}:{port} with its data in {database}", err=True)
    if not settings.is_private and all(url.scheme == "http" for url in settings.public_origins):
        typer.echo(_UNENCRYPTED, err=True)


def _require_an_account(settings: "Settings") -> None:
    from app.accounts import service as accounts
    from app.database import open_database

    with open_database(settings) as database, database.transaction() as session:
        if not accounts.exist(session):
            cause = (
                f"other machines could reach it, so it needs an account. {accounts.HOW_TO_BEGIN}"
            )
            where = f"--data-dir {shlex.quote(str(settings.data_dir))}"
            raise InputError(settings.public_url or settings.host, f"{cause} {where}")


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
