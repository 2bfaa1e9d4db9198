"""Other makers' lists. They say what a number stands for, and are never sold, exported or matched as stock."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple
from uuid import uuid4

from pydantic_core import from_json, to_json
from sqlalchemy import delete, func, insert, select
from sqlalchemy.orm import Session

from app.catalogue.columns import Columns
from app.catalogue.kind import Kinds
from app.catalogue.models import CatalogueUpload, ReferenceList, ReferencePart
from app.catalogue.part import Part, lookup_key
from app.catalogue.size_index import search_index
from app.storage.database import Database, now, upsert
from app.worksheet import Text, refuse

MAX_NAME_LENGTH = 60
_BATCH_SIZE = 2000


class Maker(NamedTuple):
    name: str
    columns: Columns


def maker_name(typed: str) -> str:
    name = " ".join(typed.split())
    if not (0 < len(name) <= MAX_NAME_LENGTH and name.isprintable()):
        message = Text("Give the other maker's name, in at most {count} characters.", count=MAX_NAME_LENGTH)
        raise refuse("reference", "invalid", message)
    return name


def maker_of_upload(database: Database, upload_id: str) -> str | None:
    with database.reading() as session:
        return session.scalar(select(CatalogueUpload.reference).filter_by(id=upload_id))


def parts_of(session: Session, name: str) -> Iterator[Part]:
    query = select(ReferencePart.spring).filter_by(maker=lookup_key(name)).order_by(ReferencePart.lookup_key)
    for spring in session.scalars(query.execution_options(yield_per=_BATCH_SIZE)):
        fields = from_json(spring)
        yield Part(**fields | {"derived": frozenset(fields["derived"])})


def save_parts(session: Session, name: str, springs: Mapping[str, Mapping[str, Any]], gone: Collection[str]) -> None:
    """`springs` are the fields of a `Part`, by look-up key. Writing the list's own row first makes others wait."""
    maker, about = lookup_key(name), {"name": maker_name(name), "imported_at": now(), "stamp": uuid4().hex}
    listed = upsert(session, ReferenceList).values(key=maker, **about)
    session.execute(listed.on_conflict_do_update(index_elements=["key"], set_=about))
    keys = [*springs, *gone]
    for start in range(0, len(keys), _BATCH_SIZE):
        batch = keys[start : start + _BATCH_SIZE]
        session.execute(delete(ReferencePart).where(ReferencePart.maker == maker, ReferencePart.lookup_key.in_(batch)))
        if rows := [{"lookup_key": key, "spring": _as_json(springs[key])} for key in batch if key in springs]:
            session.connection().execute(insert(ReferencePart).values(maker=maker), rows)


def _as_json(spring: Mapping[str, Any]) -> str:
    return to_json({name: value for name, value in spring.items() if value is not None}).decode()


def lists(session: Session) -> list[tuple[ReferenceList, int]]:
    """Each with its number of springs."""
    count = select(func.count()).where(ReferencePart.maker == ReferenceList.key).scalar_subquery()
    return [(each, size) for each, size in session.execute(select(ReferenceList, count).order_by(ReferenceList.key))]


def remove_list(session: Session, name: str) -> None:
    session.execute(delete(ReferenceList).filter_by(key=lookup_key(name)))
    session.execute(delete(ReferencePart).filter_by(maker=lookup_key(name)))


class References:
    """A worker's copy, so that a search needs no query. Only a list that has changed is read again."""

    def __init__(self, kinds: Kinds) -> None:
        self.makers: tuple[Maker, ...] = ()
        self._kinds = kinds
        self._by_stamp: dict[str, Maker] = {}

    def refresh(self, session: Session) -> None:
        listed = session.execute(select(ReferenceList.stamp, ReferenceList.name).order_by(ReferenceList.key)).all()
        self._by_stamp = {stamp: self._by_stamp.get(stamp) or self._read(session, name) for stamp, name in listed}
        self.makers = tuple(self._by_stamp.values())

    def _read(self, session: Session, name: str) -> Maker:
        columns = Columns.of(parts_of(session, name))
        search_index(columns, self._kinds)  # Or the first search would have to build it.
        return Maker(name, columns)
