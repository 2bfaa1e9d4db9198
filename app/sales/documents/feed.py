"""Writes the feed that programs follow. Every commit does so by itself, so no change can be left out.

A line in a document's history becomes the event that `NAMES` gives it; any other change to the document's row becomes
`….changed`. An event says which record changed and how it stands, and has no personal details to erase.
"""

from collections.abc import Iterator
from datetime import datetime
from typing import Any

from sqlalchemy import JSON, BigInteger, Text, event, func, insert, select
from sqlalchemy.orm import Mapped, Session, mapped_column

from app.sales.documents.models import Event, Order, Quote, QuoteRequest
from app.storage.database import Base, UtcDateTime, now

_ERASED = {"erased": "erased", "restricted": "erased"}
NAMES: dict[str, dict[str, str]] = {
    "quote_request": {"requested": "created", "closed": "closed", "reopened": "reopened", **_ERASED},
    "quote": {
        "drafted": "drafted",
        "repeated": "drafted",
        "revised": "drafted",
        "sent": "sent",
        "accepted": "accepted",
        "declined": "declined",
        "removed": "discarded",
        **_ERASED,
    },
    "order": {
        "ordered": "created",
        "confirmed": "confirmed",
        "delayed": "delayed",
        "shipped": "shipped",
        "shipped_part": "shipped",
        "shipped_short": "shipped",
        "rest_cancelled": "rest_cancelled",
        "cancelled": "cancelled",
        "paid": "paid",
        "partly_paid": "partly_paid",
        "refunded": "refunded",
        "reminded": "reminded",
        "withdrawn": "withdrawn",
        **_ERASED,
    },
    "customer": {"customer_added": "created"},
}
"""For each subject, what an action in its history is called in the feed. docs/mail-and-webhooks.md lists them all."""
EVENTS = frozenset(f"{subject}.{name}" for subject, names in NAMES.items() for name in (*names.values(), "changed"))
WEBHOOK_EVENTS = frozenset(
    {"quote_request.created", "quote.accepted", *(name for name in EVENTS if name.startswith("order."))}
) - {"order.erased"}
"""Those that are also posted, with the whole record."""

_SUBJECTS = {"quote_requests": "quote_request", "quotes": "quote", "orders": "order", "customers": "customer"}
_IN_HISTORY = {"request_id": "quote_request", "quote_id": "quote", "order_id": "order", "customer_id": "customer"}
_TOLD, _TOUCHED = "feed_told", "feed_touched"
_POSTGRESQL_LOCK = int.from_bytes(b"feed")

_Key = tuple[str, int]


class FeedEvent(Base):
    __tablename__ = "feed_events"

    id: Mapped[int] = mapped_column(BigInteger, primary_key=True, autoincrement=False)
    """Rises in the order of committing. It follows the clock, so a restored backup gives out no id a second time."""
    at: Mapped[datetime] = mapped_column(UtcDateTime)
    event: Mapped[str] = mapped_column(Text)
    data: Mapped[dict[str, Any]] = mapped_column(JSON)
    """A customer stands in it by `customer_id`: their number may spell their name, and goes when they are erased."""


@event.listens_for(Session, "after_flush")
def _note_changes(session: Session, _: object) -> None:
    for row in (*session.new, *session.dirty, *session.deleted):
        subject = _SUBJECTS.get(row.__tablename__)
        if subject and row in session.deleted:
            session.info.setdefault(_TOUCHED, {})[subject, row.id] = None
            session.info.setdefault(_TOLD, []).append(((subject, row.id), "removed"))
        elif subject and session.is_modified(row, include_collections=False):
            session.info.setdefault(_TOUCHED, {})[subject, row.id] = None
    for line in sorted((row for row in session.new if isinstance(row, Event)), key=lambda row: row.id):
        keys = ((subject, getattr(line, column)) for column, subject in _IN_HISTORY.items())
        session.info.setdefault(_TOLD, []).extend((key, line.action) for key in keys if key[1])


@event.listens_for(Session, "before_commit")
def _publish(session: Session) -> None:
    """Writers take turns from here to their commit, so a reader never sees an event before an earlier one."""
    session.flush()
    events = list(_events(session, session.info.pop(_TOLD, []), session.info.pop(_TOUCHED, {})))
    if not events:
        return
    if session.get_bind().dialect.name == "postgresql":
        session.execute(select(func.pg_advisory_xact_lock(_POSTGRESQL_LOCK)))
    moment = now()
    first = max((session.scalar(select(func.max(FeedEvent.id))) or 0) + 1, int(moment.timestamp() * 1_000_000))
    rows = [
        {"id": place, "at": moment, "event": name, "data": data} for place, (name, data) in enumerate(events, first)
    ]
    session.connection().execute(insert(FeedEvent), rows)


def _events(
    session: Session, told: list[tuple[_Key, str]], touched: dict[_Key, None]
) -> Iterator[tuple[str, dict[str, Any]]]:
    named = {key for key, _ in told}
    for (subject, identifier), action in (*told, *((key, "") for key in touched if key not in named)):
        name, data = f"{subject}.{NAMES[subject].get(action, 'changed')}", _data(session, subject, identifier)
        if name == "order.shipped":
            data["shipment"] = len(session.get_one(Order, identifier).shipments)
        yield name, data


def _data(session: Session, subject: str, identifier: int) -> dict[str, Any]:
    if subject == "customer":
        return {"customer_id": identifier}
    if subject == "quote":
        quote = session.get(Quote, identifier)
        return {"quote_id": identifier} | ({"reference": quote.label or None, "status": quote.status} if quote else {})
    if subject == "quote_request":
        request = session.get_one(QuoteRequest, identifier)
        return {"reference": request.reference, "status": request.status}
    order = session.get_one(Order, identifier)
    return {"reference": order.reference, "status": order.status, "quote_id": order.quote_id}
