"""Runs `veerkracht` commands in this process."""

from typer.testing import CliRunner

from app.cli import commands


def veerkracht(settings, *arguments, input=None):
    environment = {"VEERKRACHT_DATABASE_URL": settings.database_url}
    return CliRunner().invoke(commands, list(map(str, arguments)), input, environment, catch_exceptions=False)
