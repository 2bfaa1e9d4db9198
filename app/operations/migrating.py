"""Brings a database to this program's schema, once, however many workers start together."""

from collections.abc import Callable
from functools import cache

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.database import Database
from app.paths import MIGRATIONS

_POSTGRESQL_LOCK = int.from_bytes(b"veer")


class UnusableDatabaseError(Exception):
    """The message says why, and what the operator can do."""


def _configuration() -> Config:
    configuration = Config()
    configuration.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    return configuration


@cache
def known_revisions() -> tuple[str, ...]:
    """Newest first."""
    return tuple(script.revision for script in ScriptDirectory.from_config(_configuration()).walk_revisions())


def revision_of(session: Session) -> str | None:
    return MigrationContext.configure(session.connection()).get_current_revision()


def upgrade(session: Session, revision: str = "head") -> None:
    configuration = _configuration()
    configuration.attributes["connection"] = session.connection()
    command.upgrade(configuration, revision)


def prepare(database: Database, fill: Callable[[Session], object] | None = None) -> None:
    """Migrate, and `fill` a new database, all in one transaction."""
    with database.transaction() as session:
        if not database.file:
            session.execute(select(func.pg_advisory_xact_lock(_POSTGRESQL_LOCK)))
        revision = revision_of(session)
        upgrade(session)
        if revision is None and fill:
            fill(session)
