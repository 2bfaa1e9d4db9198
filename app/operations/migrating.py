"""Brings a database to this program's schema, once, however many workers start together."""

import logging
from functools import cache

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.catalogue.starter import fill_if_new
from app.catalogue.storage import catalogue_version
from app.database import Database
from app.operations.copying import name_beside, write_copy
from app.paths import MIGRATIONS

_POSTGRESQL_LOCK = int.from_bytes(b"veer")

logger = logging.getLogger(__name__)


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


def migrate(database: Database) -> None:
    """All steps run in one transaction, after a copy of an older SQLite database has been put beside it."""
    with database.reading() as session:
        # Without a lock, so that a worker can start while an import is writing.
        if _is_current(revision_of(session)):
            return
    with database.transaction() as session:
        if not database.file:
            session.execute(select(func.pg_advisory_xact_lock(_POSTGRESQL_LOCK)))
        revision = revision_of(session)
        if _is_current(revision):
            return
        if revision and database.file:
            copy = name_beside(database.file, "upgrade")
            write_copy(database.file, copy)
            logger.warning("Upgrading the database; a copy of the old one is at %s", copy)
        upgrade(session)


def prepare(database: Database) -> None:
    """Migrate, and put the starter range in a catalogue that was never written to."""
    migrate(database)
    with database.reading() as session:
        if catalogue_version(session):
            return
    with database.transaction() as session:
        fill_if_new(session)


def _is_current(revision: str | None) -> bool:
    if revision is not None and revision not in known_revisions():
        raise UnusableDatabaseError(
            f"The database is from a newer Veerkracht (schema {revision}; this one knows up to {known_revisions()[0]})."
            " Install the newer version, or restore a backup from before the upgrade."
        )
    return revision == known_revisions()[0]
