"""Ships a locked order, whole or in parts. It stays confirmed until nothing is left to ship."""

from collections.abc import Mapping

from sqlalchemy.orm import Session

from app.catalogue.storage import lock_stock
from app.errors.refusal import Refusal
from app.sales.documents.history import record
from app.sales.documents.models import Order, Shipment
from app.sales.orders.inputs import LineToShip, NewShipment
from app.sales.orders.notices import announce_shipment
from app.sales.orders.readiness import before_shipping
from app.sales.orders.steps import close_if_complete, require_no_retry, require_status
from app.sales.orders.stock import Shortages, ready_to_ship, release, shortages, take_off_shelf, what_is_there
from app.sales.quotes.finding import today
from app.settings import Settings
from app.storage.database import now
from app.worksheet import Text, refuse

Quantities = Mapping[int, int]
"""By line id."""


def ship(
    session: Session, settings: Settings, order: Order, given: NewShipment, actor: str, *,
    seen: int | None = None, known_to_be_new: bool = False,
) -> None:  # fmt: skip
    """`seen` is how many shipments a form showed. A call under an unused idempotency key is `known_to_be_new`."""
    asked = _by_line(order, given.lines) if given.lines else None
    if _is_a_repeat(order, given, asked, seen, known_to_be_new):
        return
    if order.status == "shipped" and _rest_was_called_off(order):
        raise Refusal(409, "wrong_status", Text("The rest of this order was cancelled or withdrawn. Do not ship it."))
    require_status(order, "confirmed")
    if problems := before_shipping(session, order):
        raise Refusal(409, problems[0].code, problems[0].message, field=problems[0].field)
    _require_left(order, asked or {})
    if asked and seen is None and not (known_to_be_new or given.tracking):
        require_no_retry(each.shipped_at for each in order.shipments if not each.tracking and each.quantities == asked)
    lock_stock(session)
    # A figure that was lowered for this parcel no longer has its springs, and so says nothing about a shortage.
    lacking = {} if given.stock_already_lowered else shortages(session, [order])
    ready = ready_to_ship(order, lacking)
    parcel = asked or what_is_there(order, lacking if given.despite_shortage else {})
    beyond = {line: count - ready.get(line, 0) for line, count in parcel.items() if count > ready.get(line, 0)}
    if beyond and not (asked and given.despite_shortage):
        raise _too_few(order, beyond)
    if given.stock_already_lowered:
        release(session, order, parcel)
    else:
        take_off_shelf(session, order, parcel, actor)
    _store(order, parcel, "" if order.erased_at else given.tracking)
    if order.kept_for_year:
        order.kept_for_year = today(settings).year
    complete = close_if_complete(order)
    if not complete and order.ships_on and order.ships_on <= today(settings):
        order.ships_on = None  # That was this parcel's day, and says nothing of the rest.
    record(session, order, actor, "shipped_short" if beyond else "shipped" if complete else "shipped_part")
    announce_shipment(session, settings, order)


def _by_line(order: Order, lines: list[LineToShip]) -> Quantities:
    own, asked = {line.id for line in order.lines}, {}
    for index, line in enumerate(lines):
        if line.id not in own:
            raise refuse(f"lines.{index}.id", "unknown_line", Text("This order has no line with this id."))
        if line.id in asked:
            raise refuse(f"lines.{index}.id", "conflict", Text("Name each line once."))
        asked[line.id] = line.quantity
    return asked


def _is_a_repeat(order: Order, given: NewShipment, asked: Quantities | None, seen: int | None, new: bool) -> bool:
    """Without a form or a key, only its tracking tells a parcel from an earlier one with the same contents."""
    alike = [each for each in order.shipments if each.tracking == given.tracking and asked in (None, each.quantities)]
    if asked is None and order.status == "shipped":
        # Whoever ships a rest that was called off has to hear so.
        return not _rest_was_called_off(order) or bool(given.despite_shortage and alike)
    if seen is not None:
        if seen == len(order.shipments) or any(each.number > seen for each in alike):
            return seen != len(order.shipments)
        raise Refusal(409, "edit_conflict", Text("Another shipment was made meanwhile. Check what is left."))
    if new:
        return False
    if asked is None:
        return bool(given.tracking and given.despite_shortage and alike)
    return bool(alike and (given.tracking or order.status == "shipped"))


def _rest_was_called_off(order: Order) -> bool:
    later = (each for each in order.withdrawals if each.received_at > order.shipments[-1].shipped_at)
    return bool(order.cancelled_at or (any(line.withheld_quantity for line in order.lines) and any(later)))


def _require_left(order: Order, asked: Quantities) -> None:
    lines = {line.id: line for line in order.lines}
    for index, (identifier, count) in enumerate(asked.items()):
        if count > (line := lines[identifier]).open_quantity:
            message = Text("Line {place} has {count} left to ship.", place=line.position + 1, count=line.open_quantity)
            raise refuse(f"lines.{index}.quantity", "out_of_range", message)


def _too_few(order: Order, lacking: Shortages) -> Refusal:
    listed = ", ".join(f"{lacking[line.id]} × {line.part_number}" for line in order.lines if line.id in lacking)
    message = Text(
        "The stock lacks {parts} for this order. Book in what has arrived first, or ship only what is there.",
        parts=listed,
    )
    return Refusal(409, "insufficient_stock", message)


def _store(order: Order, parcel: Quantities, tracking: str) -> None:
    lines = [line for line in order.lines if line.id in parcel]
    for line in lines:
        line.shipped_quantity += parcel[line.id]
    contents = [{"id": line.id, "quantity": parcel[line.id]} for line in lines]
    order.shipments.append(
        Shipment(number=len(order.shipments) + 1, shipped_at=now(), tracking=tracking, lines=contents)
    )
