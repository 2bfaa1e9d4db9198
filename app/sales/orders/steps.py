"""Confirms and cancels an order that the caller has locked.

Status, stock, history and outbox change in the caller's one transaction. A step that has been taken changes nothing.
"""

from collections.abc import Iterable
from datetime import datetime, timedelta

from sqlalchemy.orm import Session

from app.errors.refusal import Refusal
from app.sales.customers.linking import adopt, claimed_customer, join, take_turn
from app.sales.customers.part_numbers import remember
from app.sales.documents.history import record
from app.sales.documents.models import Change, Order, OrderStatus
from app.sales.orders.notices import announce_cancelled_rest, announce_order
from app.sales.orders.stock import holds_stock, release, reserve
from app.settings import Settings
from app.storage.database import now
from app.worksheet import Text

_IN_THE_WAY: dict[OrderStatus, Text] = {
    "new": Text("This order has not been confirmed. Confirm it first."),
    "shipped": Text("This order has already been shipped."),
    "cancelled": Text("This order has been cancelled."),
}
RETRIED_WITHIN = timedelta(minutes=5)
_LONG_AGO = 0
"""As `kept_for_year`, it has retention finish an erasure that waited for the books."""


def confirm(session: Session, settings: Settings, order: Order, actor: str) -> None:
    require_open(order)
    if order.status == "new":
        mark_confirmed(session, order, actor)
        if not holds_stock(session, order):
            reserve(session, order)  # It waited too long: see `unconfirmed`.
        announce_order(session, settings, order)


def mark_confirmed(session: Session, order: Order, actor: str) -> None:
    order.status, order.confirmed_at = "confirmed", now()
    # What came from a quote was vouched for when that was sent, and may have got a newer meaning since.
    named = order.customer_id is not None and order.quote is None
    adopt(session, order, actor)
    remember(session, order.customer_id, order.lines, named=named)
    record(session, order, actor, "confirmed")


def add_to_customer(session: Session, order: Order, customer_number: str, actor: str) -> None:
    """The owner of its e-mail address says that a guest's order is theirs, or staff say so for them."""
    if order.customer_number == customer_number:
        return
    take_turn(session)
    customer = claimed_customer(session, order)
    if not customer or customer.number != customer_number:
        raise Refusal(409, "edit_conflict", Text("This order or its customer has changed meanwhile. Look again."))
    join(order, customer)
    if order.confirmed_at:
        remember(session, customer.id, order.lines, named=False)
    record(session, order, actor, "joined")


def cancel(session: Session, settings: Settings, order: Order, reason: str, actor: str) -> None:
    """Once a part has shipped, it is the rest that is cancelled: the order is then shipped, and comes to less."""
    if order.cancelled_at:
        return
    require_open(order)
    if order.shipments:
        _cancel_rest(session, settings, order, reason, actor)
    else:
        mark_cancelled(session, order, reason, actor)
        announce_order(session, settings, order)


def _cancel_rest(session: Session, settings: Settings, order: Order, reason: str, actor: str) -> None:
    """The prices and the shipping stay as they were agreed."""
    was = order.totals.total
    release(session, order)
    for line in order.lines:
        line.cancelled_quantity = line.open_quantity
    close_if_complete(order)
    order.cancelled_at, order.cancel_reason = now(), "" if order.erased_at else reason
    change: Change = {"field": "total", "line": "", "before": str(was), "after": str(order.totals.total)}
    record(session, order, actor, "rest_cancelled", [change])
    announce_cancelled_rest(session, settings, order)


def close_if_complete(order: Order) -> bool:
    """An order of which something has left, and nothing is left, was shipped with its last parcel."""
    if complete := bool(order.shipments) and not any(line.open_quantity for line in order.lines):
        order.status, order.shipped_at = "shipped", order.shipments[-1].shipped_at
    return complete


def mark_cancelled(session: Session, order: Order, reason: str, actor: str) -> None:
    release(session, order)
    order.status, order.cancelled_at = "cancelled", now()
    order.cancel_reason = "" if order.erased_at else reason
    if order.kept_for_year and not order.payments:
        order.kept_for_year = _LONG_AGO
    record(session, order, actor, "cancelled")


def require_no_retry(equal_steps: Iterable[datetime]) -> None:
    """For a call that nothing tells from those taken at these moments, and that cannot be undone."""
    if any(now() - moment < RETRIED_WITHIN for moment in equal_steps):
        message = Text("The same was booked a moment ago. If you mean it a second time, send an Idempotency-Key.")
        raise Refusal(409, "idempotency_conflict", message, field="Idempotency-Key")


def require_open(order: Order) -> None:
    require_status(order, "new", "confirmed")


def require_status(order: Order, *allowed: OrderStatus) -> None:
    if order.status not in allowed:
        raise Refusal(409, "wrong_status", _IN_THE_WAY[order.status])
