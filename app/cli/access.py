"""`veerkracht staff` and `veerkracht api-key`."""

import sys

import typer

from app.access import api_keys, staff
from app.access.sessions import end_sessions_of
from app.cli.environment import fail, open_database

staff_commands = typer.Typer(help="Accounts for the staff pages.", no_args_is_help=True)
key_commands = typer.Typer(help="Keys for the staff routes of the API.", no_args_is_help=True)


def _new_password_hash() -> str:
    """Never an argument, which other users could read in the list of processes."""
    if sys.stdin.isatty():
        return staff.hash_password(typer.prompt("Password", hide_input=True, confirmation_prompt=True))
    password = sys.stdin.readline().rstrip("\r\n")
    if not password:
        fail("No password was given. Run this in a terminal, or pipe the password in.")
    return staff.hash_password(password)


@staff_commands.command("add")
def add_staff(email: str) -> None:
    """Make an account. The password is asked for, or read from standard input."""
    with open_database() as database:
        with database.reading() as session:
            staff.check_new_email(session, email)
        password_hash = _new_password_hash()
        with database.transaction() as session:
            staff.add_staff(session, email, password_hash)
    typer.echo(f"{email} can now log in at /staff.")


@staff_commands.command("list")
def list_staff() -> None:
    """Print the address of every account."""
    with open_database() as database, database.reading() as session:
        for member in staff.all_staff(session):
            typer.echo(member.email)


@staff_commands.command("password")
def change_password(email: str) -> None:
    """Set a new password, and end the account's sessions."""
    with open_database() as database:
        with database.reading() as session:
            staff.existing_staff(session, email)
        password_hash = _new_password_hash()
        with database.transaction() as session:
            staff.change_password(session, email, password_hash)
    typer.echo(f"{email} has a new password and is logged out everywhere.")


@staff_commands.command("logout")
def log_out_staff(email: str) -> None:
    """End all sessions of an account."""
    with open_database() as database, database.transaction() as session:
        end_sessions_of(session, staff.existing_staff(session, email).id)
    typer.echo(f"{email} is logged out everywhere.")


@staff_commands.command("remove")
def remove_staff(email: str) -> None:
    """Remove an account and end its sessions. Its name stays in the history of quotes."""
    with open_database() as database, database.transaction() as session:
        session.delete(staff.existing_staff(session, email))
    typer.echo(f"Removed {email}.")


@key_commands.command("create")
def create_key(name: str) -> None:
    """Print a new key, and nothing else. It cannot be shown again."""
    with open_database() as database, database.transaction() as session:
        key = api_keys.create_api_key(session, name)
    typer.echo(key)


@key_commands.command("list")
def list_keys() -> None:
    """Print the name and state of every key."""
    with open_database() as database, database.reading() as session:
        for key in api_keys.all_api_keys(session):
            state = f"revoked {key.revoked_at:%Y-%m-%d}" if key.revoked_at else "in use"
            typer.echo(f"{key.name}\tcreated {key.created_at:%Y-%m-%d}\t{state}")


@key_commands.command("revoke")
def revoke_key(name: str) -> None:
    """Make a key stop working at once."""
    with open_database() as database, database.transaction() as session:
        api_keys.revoke_api_key(session, name)
    typer.echo(f"Revoked {name}.")
