"""The `tournee` command. A command imports what is slow to load inside its own function."""

import sys

import typer

from app.cli.accounts import accounts, tokens
from app.cli.backup import backup, restore
from app.cli.check import check
from app.cli.matrix import matrix
from app.cli.schedule import schedule
from app.cli.serve import serve
from app.cli.sheets import export_sheet, import_sheet
from app.cli.solve import solve
from app.errors import AppError
from solvers.errors import InputError

BAD_INPUT = 2

cli = typer.Typer(
    help="Plans delivery routes and schedules a lab robot.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
cli.command()(serve)
cli.command()(solve)
cli.command()(schedule)
cli.command()(check)
cli.command()(matrix)
cli.command("import")(import_sheet)
cli.command("export")(export_sheet)
cli.command()(backup)
cli.command()(restore)
cli.add_typer(accounts, name="accounts")
cli.add_typer(tokens, name="tokens")


def main() -> None:
    try:
        cli(prog_name="tournee")
    except (InputError, AppError) as error:
        typer.echo(f"Error: {error}", err=True)
        sys.exit(BAD_INPUT)
