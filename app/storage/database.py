"""Sessions and column types that behave alike on SQLite and PostgreSQL."""

import sqlite3
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext
from datetime import UTC, datetime
from decimal import Decimal
from pathlib import Path

from filelock import FileLock, Timeout
from sqlalchemy import BigInteger, DateTime, Dialect, Engine, MetaData, TypeDecorator, create_engine, event, exc, text
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.engine import make_url
from sqlalchemy.orm import DeclarativeBase, Session

from app.storage.privacy import OWNER_ONLY, keep_private

WAIT_SECONDS = 60
"""How long to wait for a connection or for SQLite's one write lock, which a large import holds for many seconds."""

POSTGRESQL_CONNECTIONS = 10
"""Per worker: eight workers then stay under PostgreSQL's default `max_connections` of 100."""

_POSTGRESQL_TIME_OUTS = {"connect_timeout": "3", "tcp_user_timeout": "10000", "keepalives_idle": "10"}
_SQLITE_OUTAGES = tuple(
    f"SQLITE_{name}" for name in ("BUSY", "CANTOPEN", "CORRUPT", "FULL", "IOERR", "NOTADB", "READONLY")
)


class DatabaseUnavailableError(Exception):
    """The database is down, damaged, full or busy for too long; the same request may succeed later."""


class Base(DeclarativeBase):
    # Named constraints can be altered by a later migration, also on SQLite.
    metadata = MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(column_0_N_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
            "ck": "ck_%(table_name)s_%(constraint_name)s",
        }
    )


def now() -> datetime:
    return datetime.now(UTC)


class UtcDateTime(TypeDecorator[datetime]):
    """A moment that comes back in UTC; SQLite by itself drops the time zone."""

    impl = DateTime(timezone=True)
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        if value is None:
            return None
        if value.tzinfo is None:
            raise ValueError("A moment needs a time zone.")
        return value.astimezone(UTC)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        if value is None:
            return None
        return value.astimezone(UTC) if value.tzinfo else value.replace(tzinfo=UTC)


class ExactDecimal(TypeDecorator[Decimal]):
    """A decimal with a fixed number of places, kept as a whole number because SQLite would make it a float.

    It sorts and compares in SQL. It never rounds: a value with more places is an error.
    """

    impl = BigInteger
    cache_ok = True

    def __init__(self, places: int) -> None:
        super().__init__()
        self.places = places

    def process_bind_param(self, value: Decimal | None, dialect: Dialect) -> int | None:
        if value is None:
            return None
        scaled = Decimal(value).scaleb(self.places)
        if scaled != scaled.to_integral_value():
            raise ValueError(f"{value} has more than {self.places} decimal places.")
        return int(scaled)

    def process_result_value(self, value: int | None, dialect: Dialect) -> Decimal | None:
        return None if value is None else Decimal(value).scaleb(-self.places)


def upsert(session: Session, model: type[Base]) -> sqlite.Insert | postgresql.Insert:
    """An INSERT with `on_conflict_do_update` and `on_conflict_do_nothing`, for the session's database."""
    return sqlite.insert(model) if session.get_bind().dialect.name == "sqlite" else postgresql.insert(model)


class Database:
    """Open a session inside a `def` route. One from a yielding `Depends` freezes a busy worker."""

    def __init__(self, url: str) -> None:
        parsed = make_url(url)
        self.file = Path(parsed.database or "").absolute() if parsed.get_backend_name() == "sqlite" else None
        """The SQLite file; None on PostgreSQL."""
        self.engine = _sqlite_engine(url, self.file) if self.file else _postgresql_engine(url)
        self._snapshots = (
            self.engine
            if self.file
            else self.engine.execution_options(isolation_level="REPEATABLE READ", postgresql_readonly=True)
        )
        self._sqlite_writer = threading.Lock()
        self.while_queueing: Callable[[], AbstractContextManager[None]] = nullcontext
        """Surrounds a thread's wait for its turn to write."""

    @contextmanager
    def transaction(self) -> Iterator[Session]:
        """Commits at the end and rolls back on an exception. Do not nest.

        On SQLite one runs at a time. On PostgreSQL they run side by side (READ COMMITTED): lock the rows that
        you read in order to change them, with `with_for_update()`.
        """
        with self.turn_to_write(), self._session(self.engine, "BEGIN IMMEDIATE") as session:
            yield session
            session.commit()

    @contextmanager
    def reading(self) -> Iterator[Session]:
        """One consistent view that never waits for a writer. What was loaded stays usable afterwards."""
        with self._session(self._snapshots, "BEGIN") as session:
            yield session

    def empty_write_ahead_log(self) -> None:
        """SQLite's log keeps the size of the largest import, and old copies of what has been erased."""
        if self.file:
            with self.turn_to_write(), closing(sqlite3.connect(self.file, timeout=1)) as connection:
                connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def turn_to_write(self) -> Iterator[None]:
        """SQLite makes waiting writers sleep and poll, which starves some; a lock hands the turn over at once.

        Up to SQLite 3.51.2, a checkpoint that meets another connection's commit can lose that commit (the WAL-reset
        bug). A commit may start a checkpoint after giving up SQLite's own lock, so the turn is held over processes too.
        """
        if not self.file:
            yield
            return
        if not self._sqlite_writer.acquire(blocking=False):
            with self.while_queueing():
                if not self._sqlite_writer.acquire(timeout=WAIT_SECONDS):
                    raise DatabaseUnavailableError("database is locked")
        try:
            with _turn_among_processes(self.file):
                yield
        finally:
            self._sqlite_writer.release()

    @contextmanager
    def _session(self, engine: Engine, sqlite_begin: str) -> Iterator[Session]:
        try:
            with Session(engine, expire_on_commit=False) as session:
                if self.file:
                    session.execute(text(sqlite_begin))
                yield session
        except exc.TimeoutError as error:
            raise DatabaseUnavailableError("all connections are in use") from error
        except exc.DBAPIError as error:
            if _is_outage(error):
                raise DatabaseUnavailableError(str(error.orig).partition("\n")[0]) from error
            raise


def _turn_among_processes(file: Path) -> AbstractContextManager[object]:
    try:
        return FileLock(f"{file.resolve()}-lock", mode=OWNER_ONLY).acquire(WAIT_SECONDS, poll_interval=0.005)
    except Timeout:
        raise DatabaseUnavailableError("database is locked") from None
    except OSError as error:
        raise DatabaseUnavailableError(f"{error.strerror}: {error.filename}") from error


def _is_outage(error: exc.DBAPIError) -> bool:
    if isinstance(error.orig, sqlite3.Error):
        return getattr(error.orig, "sqlite_errorname", "").startswith(_SQLITE_OUTAGES)
    return isinstance(error, exc.OperationalError) or error.connection_invalidated


# Without an adapter, the driver spends a third of a bulk insert looking for one for each None. This one gives None.
sqlite3.register_adapter(type(None), dict[None, None]().get)


def _sqlite_engine(url: str, file: Path) -> Engine:
    # The driver's own implicit BEGIN is off, because it covers neither reads nor schema changes.
    engine = create_engine(
        url, connect_args={"timeout": WAIT_SECONDS, "isolation_level": None}, max_overflow=-1, hide_parameters=True
    )

    @event.listens_for(engine, "do_connect")
    def protect(*_: object) -> None:
        keep_private(file)

    @event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _: object) -> None:
        _use_write_ahead_log(connection)
        # secure_delete overwrites what is erased, so that a customer's details do not linger in free pages.
        for pragma in ("synchronous=FULL", "foreign_keys=ON", "secure_delete=ON"):
            connection.execute(f"PRAGMA {pragma}")

    return engine


def _use_write_ahead_log(connection: sqlite3.Connection) -> None:
    """When two processes switch a new file at once, SQLite refuses one of them without waiting."""
    deadline = time.monotonic() + WAIT_SECONDS
    while True:
        try:
            connection.execute("PRAGMA journal_mode=WAL")
            return
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.05)


def _postgresql_engine(url: str) -> Engine:
    parsed = make_url(url)
    return create_engine(
        parsed.set(query={**_POSTGRESQL_TIME_OUTS, **parsed.query}),
        pool_size=POSTGRESQL_CONNECTIONS,
        max_overflow=0,
        pool_timeout=WAIT_SECONDS,
        pool_pre_ping=True,
        hide_parameters=True,
    )
