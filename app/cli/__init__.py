"""The `veerkracht` command."""

import typer

from app.cli import catalogue
from app.cli.serve import serve

commands = typer.Typer(
    help="Spring calculator with stock alternatives and quotes. Settings are VEERKRACHT_* environment variables.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
commands.command()(serve)
commands.add_typer(catalogue.commands, name="catalogue")


def main() -> None:
    commands(prog_name="veerkracht")
