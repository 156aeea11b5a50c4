"""`tournee accounts` and `tournee tokens`. They work while the server runs."""

import sys
from typing import Annotated

import typer

from app.access.visitor import OWNER, Role
from app.cli.data import DataDir, open_session

accounts = typer.Typer(help="Manage who may sign in.", no_args_is_help=True)
tokens = typer.Typer(help="Manage the API tokens of programs.", no_args_is_help=True)


@accounts.command("add")
def add_account(
    name: str,
    role: Annotated[
        Role | None, typer.Option(show_default="admin for the first, else dispatcher")
    ] = None,
    data_dir: DataDir = None,
) -> None:
    """Add an account. The password is asked for, or read from standard input."""
    from app.accounts import service
    from app.accounts.schemas import NewAccount

    new = NewAccount.parse({"name": name, "role": role, "password": _ask_password()})
    with open_session(data_dir) as session:
        account = service.add(session, new)
    typer.echo(f"Added {account.name} as {account.role}.")


@accounts.command("list")
def list_accounts(data_dir: DataDir = None) -> None:
    """Print each account's name and role."""
    from app.accounts import service

    with open_session(data_dir) as session:
        for account in session.scalars(service.by_name()):
            typer.echo(f"{account.name}\t{account.role}")


@accounts.command("role")
def set_role(name: str, role: Role, data_dir: DataDir = None) -> None:
    """Give an account another role."""
    _change(name, data_dir, role=role)
    typer.echo(f"The role of {name} is now {role}.")


@accounts.command("password")
def set_password(name: str, data_dir: DataDir = None) -> None:
    """Set a new password, which signs the account out everywhere and lifts its lock-out."""
    _change(name, data_dir, password=_ask_password())
    typer.echo(f"The password of {name} is changed.")


@accounts.command("remove")
def remove_account(name: str, data_dir: DataDir = None) -> None:
    """Remove an account with its tokens. The last admin can go only as the last account."""
    from app.accounts import service

    with open_session(data_dir) as session:
        last = session.scalars(service.by_name()).all() == [service.get(session, name)]
        if last:
            service.remove_all(session)
        else:
            service.remove(session, name)
    note = " No account is left: Tournee serves only this machine, without signing in."
    typer.echo(f"Removed {name}.{note if last else ''}")


@tokens.command("add")
def add_token(
    account: str,
    label: Annotated[str, typer.Argument(help="What the token is for.")],
    data_dir: DataDir = None,
) -> None:
    """Print a new token that acts as the account. It is shown only this once."""
    from app.accounts.schemas import NewToken
    from app.accounts.tokens import issue

    with open_session(data_dir) as session:
        issued = issue(session, OWNER, NewToken.parse({"account": account, "label": label}))
    typer.echo(issued.token)


@tokens.command("list")
def list_tokens(data_dir: DataDir = None) -> None:
    """Print each token's number, account, date and label."""
    from app.accounts.tokens import visible_to

    with open_session(data_dir) as session:
        for token in session.scalars(visible_to(OWNER)):
            typer.echo(f"{token.id}\t{token.account}\t{token.created_at:%Y-%m-%d}\t{token.label}")


@tokens.command("revoke")
def revoke_token(
    number: Annotated[int, typer.Argument(min=0, max=2**31 - 1)], data_dir: DataDir = None
) -> None:
    """End a token at once."""
    from app.accounts.tokens import revoke

    with open_session(data_dir) as session:
        revoke(session, OWNER, number)
    typer.echo(f"Revoked token {number}.")


def _change(name: str, data_dir: DataDir, **wanted: str) -> None:
    from app.accounts import service
    from app.accounts.schemas import AccountChange

    with open_session(data_dir) as session:
        service.change(session, name, AccountChange.parse(wanted))


def _ask_password() -> str:
    """Never a flag, which would show in the shell's history and in the list of processes."""
    if sys.stdin.isatty():
        return str(typer.prompt("Password", hide_input=True, confirmation_prompt=True, err=True))
    return sys.stdin.readline().removeprefix("\ufeff").rstrip("\r\n")
