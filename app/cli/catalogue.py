"""`veerkracht catalogue`."""

import typer

commands = typer.Typer(help="Import and export the stock list.", no_args_is_help=True)
