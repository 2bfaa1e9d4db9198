"""Reads and writes the parts on sale, or those of another maker. On SQLite other writers wait for the writing."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import asdict
from functools import cache
from itertools import chain, islice
from operator import attrgetter

from sqlalchemy import Dialect, Double, exc, select

from app.catalogue.columns import Trade
from app.catalogue.importing.applying.plan import Plan, new_part
from app.catalogue.importing.interpreting.entries import COLUMNS, SPRING, Entry, Stored, Values
from app.catalogue.importing.options import Options
from app.catalogue.models import PartRow
from app.catalogue.movements import Origin, book_counts
from app.catalogue.part import lookup_key
from app.catalogue.references import parts_of, save_parts
from app.catalogue.storage import lock_stock, mark_changed
from app.storage.database import Database
from app.worksheet import Text, refuse

FEW_PARTS = 2000
"""Up to this many changes of price or stock, workers take them over one by one; beyond it a reload is quicker."""
ROWS_AT_A_TIME = 500
"""On SQLite a statement takes at most 32,766 parameters."""
_TABLE, _MARKS = PartRow.__table__, {"sqlite": "?", "postgresql": "%s"}
_Statement = tuple[str, list[Values]]


def read_stored(database: Database, keys: set[str] | None, options: Options) -> Stored:
    """With `keys`, other parts may be left out."""
    query = select(_TABLE.c.lookup_key, *(_TABLE.c[name] for name in COLUMNS)).order_by(_TABLE.c.id)
    query = query if keys is None else query.where(_TABLE.c.lookup_key.in_(keys))
    with database.reading() as session:
        if options.reference:
            values = attrgetter(*COLUMNS)
            return Stored((lookup_key(part.part_number), values(part)) for part in parts_of(session, options.reference))
        rows = session.connection().execute(query.execution_options(yield_per=ROWS_AT_A_TIME))
        return Stored((row[0], row[1:]) for row in rows)


def write_plan(database: Database, plan: Plan, origin: Origin) -> None:
    """All values are made ready first, so that the transaction holds little but the driver's own bulk statements."""
    dialect, keys, updates = database.engine.dialect, {*plan.updates, *plan.counts}, defaultdict(list)
    for key, changes in plan.updates.items():
        updates[tuple(changes)].append((*changes.values(), key))
    only_trade = {name for names in updates for name in names} <= {*Trade._fields} - {"part_number"}
    reload = bool(plan.inserts) or not only_trade or len(keys) > FEW_PARTS
    statements = [*_inserts(plan.inserts, dialect), *(_update(*each, dialect) for each in updates.items())]
    if not statements and not keys:
        return
    try:
        with database.transaction() as session:
            version = lock_stock(session)
            if reload:
                mark_changed(session)
            else:
                statements.append(_update(("counted_in",), [(version, key) for key in keys], dialect))
            if shelves := book_counts(session, plan.counts, origin):
                statements.append(_update(("stock_quantity",), [each[::-1] for each in shelves.items()], dialect))
            for statement, rows in statements:
                session.connection().exec_driver_sql(statement, rows)
    except exc.IntegrityError:
        message = Text("Another import has just added some of these parts, so nothing was changed. Try again.")
        raise refuse(None, "conflict", message) from None


def write_theirs(database: Database, plan: Plan, maker: str) -> None:
    """Only the springs that change are written, so two imports for one maker both hold."""
    gone = {key for key, changes in plan.updates.items() if "retired" in changes}
    parts = {key: dict(zip(COLUMNS, new_part(entry), strict=True)) for key, entry in plan.inserts.items()}
    parts |= {key: asdict(plan.stored.part(key)) | plan.updates[key] for key in plan.updates.keys() - gone}
    springs = {key: {name: parts[key][name] for name in (*SPRING, "part_number", "description")} for key in parts}
    with database.transaction() as session:
        save_parts(session, maker, springs, gone)


def _inserts(entries: dict[str, Entry], dialect: Dialect) -> Iterator[_Statement]:
    # In the order of the index, which then grows at one end instead of being rewritten all over.
    keys = iter(sorted(entries))
    # Taken out, so that a long list is never in memory twice. The driver is slow to bind an empty value.
    while rows := [(*new_part(entries.pop(key)), key) for key in islice(keys, ROWS_AT_A_TIME)]:
        columns = _for_driver(COLUMNS, rows, dialect)
        filled = {name: values for name, values in columns.items() if values[0] or values.count(None) < len(rows)}
        marks, rows = f"({', '.join([_MARKS[dialect.name]] * len(filled))})", list(zip(*filled.values(), strict=True))
        if dialect.name == "sqlite":
            # Quicker as one long statement; psycopg would take longer to parse that than to send the rows.
            marks, rows = ", ".join([marks] * len(rows)), [tuple(chain.from_iterable(rows))]
        yield f"INSERT INTO parts ({', '.join(filled)}) VALUES {marks}", rows


def _update(names: tuple[str, ...], rows: list[Values], dialect: Dialect) -> _Statement:
    """Only the table's own column names go into the SQL; every value is a parameter."""
    mark = _MARKS[dialect.name]
    statement = f"UPDATE parts SET {', '.join(f'{name} = {mark}' for name in names)} WHERE lookup_key = {mark}"
    return statement, list(zip(*_for_driver(names, rows, dialect).values(), strict=True))


def _for_driver(names: tuple[str, ...], rows: list[Values], dialect: Dialect) -> dict[str, Values]:
    """By column, the look-up key last. Figures are floats already."""
    columns = dict(zip((*names, "lookup_key"), zip(*rows, strict=True), strict=True))
    for name in names:
        kind, values = _TABLE.c[name].type, columns[name]
        if not isinstance(kind, Double) and (convert := kind.dialect_impl(dialect).bind_processor(dialect)):
            # A column has few different values, but a part's own figures have no hash.
            alike = values.count(values[0]) == len(values)
            each = convert if name == "own" else cache(convert)
            columns[name] = (convert(values[0]),) * len(values) if alike else tuple(map(each, values))
    return columns
