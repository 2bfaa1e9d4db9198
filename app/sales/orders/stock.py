"""What orders do to the stock. The springs on the shelf go to open orders in the order in which they came.

Lock the order first and `lock_stock` second. From then until the commit, a part's `available_quantity` stays free.
"""

from collections.abc import Mapping, Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.catalogue import reserving
from app.catalogue.models import Reservation
from app.sales.documents.models import Order

Shortages = dict[int, int]
"""By line id, how many the stock lacks. A line that lacks none, or whose stock is not known, is left out."""


def shortages(session: Session, orders: Sequence[Order]) -> Shortages:
    """As of now. A shipped or cancelled order lacks nothing."""
    references = [order.reference for order in orders if order.status in ("new", "confirmed")]
    return reserving.lacking_for(session, references) if references else {}


def reserve(session: Session, order: Order) -> None:
    """At the end of the queue. Only for an order that holds nothing."""
    session.flush()
    lines = [
        reserving.Wanted(line.id, line.part_key, line.open_quantity)
        for line in order.lines
        if line.part_key and line.open_quantity
    ]
    reserving.reserve(session, order.reference, lines)


def holds_stock(session: Session, order: Order) -> bool:
    return session.scalar(select(Reservation.id).filter_by(reference=order.reference).limit(1)) is not None


def ready_to_ship(order: Order, lacking: Shortages) -> dict[int, int]:
    """By line id, what is left to ship and is on the shelf for this order. Lines without any are left out."""
    return {line.id: count for line in order.lines if (count := line.open_quantity - lacking.get(line.id, 0)) > 0}


def what_is_there(order: Order, lacking: Shortages) -> dict[int, int]:
    """What is `ready_to_ship`, or all that is left if that has no spring: a line in words may be just a charge."""
    ready = ready_to_ship(order, lacking)
    return ready if any(line.id in ready for line in order.lines if not line.in_words) else ready_to_ship(order, {})


def release(session: Session, order: Order, quantities: Mapping[int, int] | None = None) -> None:
    reserving.release(session, order.reference, quantities)


def take_off_shelf(session: Session, order: Order, quantities: Mapping[int, int], actor: str) -> None:
    reserving.take_off_shelf(session, order.reference, quantities, actor)
