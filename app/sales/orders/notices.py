"""The mails and webhook events about orders. They go into the outbox, in the caller's transaction."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from app.sales.documents.models import Order, OrderLine
from app.sales.documents.money import vat_to_show
from app.sales.documents.notices import Notice
from app.sales.documents.texts import invoice_address, order_sums, price_in_words, write_money
from app.sales.documents.views import description_of, with_own_number
from app.sales.orders.finding import order_url
from app.sales.orders.paying import how_to_pay
from app.sales.orders.stock import Shortages, shortages
from app.sales.orders.texts import EXAMPLE_NOTE, STATES, delivery_text, state_text
from app.sales.orders.views import order_view
from app.sales.quotes.finding import today
from app.settings import Settings
from app.worksheet import Language, Text
from app.worksheet.locales import DEFAULT_LANGUAGE


def announce_order(session: Session, settings: Settings, order: Order) -> None:
    """Tells of the status that it has just got."""
    event, reference = "order.created" if order.status == "new" else f"order.{order.status}", order.reference
    subjects = {
        "new": Text("We have received your order {reference}", reference=reference),
        "confirmed": Text("Your order {reference} is confirmed", reference=reference),
        "cancelled": Text("Your order {reference} has been cancelled", reference=reference),
    }
    notice = Notice(session, settings, event, order)
    paragraphs = paragraphs_about(session, settings, order)
    notice.to_customer(subjects[order.status], STATES[order.status], *paragraphs, rights=order.status == "new")
    if order.status == "new":
        listed = _listed(order, shortages(session, [order]), DEFAULT_LANGUAGE)
        subject = Text("New order {reference}", reference=reference)
        notice.to_staff(subject, f"/staff/orders/{reference}", listed, order.address, order.remark)
    post_event(session, settings, event, order)


def announce_shipment(session: Session, settings: Settings, order: Order) -> None:
    """Of its last shipment. Only one that holds the whole order says that the order is on its way."""
    shipment, reference, language = order.shipments[-1], order.reference, order.language
    subject, state = Text("Your order {reference} has been shipped", reference=reference), state_text(order)
    if order.status != "shipped":
        subject = Text("Part of your order {reference} has been shipped", reference=reference)
    elif shipment.number > 1:
        subject = Text("The rest of your order {reference} has been shipped", reference=reference)
        state = Text("The rest of your order is on its way.")
    whole = all(shipment.quantities[line.id] == line.quantity for line in order.lines)
    parcel = _counted(Text("In this parcel"), shipment.goods(order), language)
    left = [(line, line.open_quantity) for line in order.lines if line.open_quantity]
    Notice(session, settings, "order.shipped", order).to_customer(
        subject,
        state,
        Text("Track your parcel: {tracking}", tracking=shipment.tracking) if shipment.tracking else "",
        "" if whole else parcel,
        _counted(Text("To follow"), left, language),
        *paragraphs_about(session, settings, order),
    )
    post_event(session, settings, "order.shipped", order)


def announce_cancelled_rest(session: Session, settings: Settings, order: Order) -> None:
    dropped = [(line, line.cancelled_quantity) for line in order.lines if line.cancelled_quantity]
    Notice(session, settings, "order.rest_cancelled", order).to_customer(
        Text("The rest of your order {reference} has been cancelled", reference=order.reference),
        state_text(order),
        _counted(Text("Cancelled"), dropped, order.language),
        *paragraphs_about(session, settings, order),
    )
    post_event(session, settings, "order.rest_cancelled", order)


def _counted(heading: Text, lines: Sequence[tuple[OrderLine, int]], language: Language) -> str:
    rows = [f"{count} × {with_own_number(line, language)}" for line, count in lines]
    return "\n".join([f"{heading.render(language)}:", *rows]) if rows else ""


def post_event(session: Session, settings: Settings, event: str, order: Order) -> None:
    if settings.webhook_url:
        Notice(session, settings, event, order).to_webhook(order_view(session, settings, order))


def paragraphs_about(session: Session, settings: Settings, order: Order) -> list[Text | str]:
    """A stranger can order to any e-mail address, so the address that they typed is only sent once staff confirm."""
    lacking, language = shortages(session, [order]), order.language
    delivered = order.address and order.status in ("confirmed", "shipped")
    invoiced = invoice_address(order)
    return [
        order.cancel_reason,
        delivery_text(order, lacking, today(settings), language) or "",
        _listed(order, lacking, language),
        "\n".join(f"{label.render(language)}: {write_money(amount, language)}" for label, amount in order_sums(order)),
        EXAMPLE_NOTE if order.has_examples else "",
        *how_to_pay(settings, order),
        f"{Text('Delivery address').render(language)}:\n{order.address}" if delivered else "",
        f"{Text('Invoice address').render(language)}:\n{invoiced}" if delivered and invoiced else "",
        Text("You can follow order {reference} here:", reference=order.reference),
        order_url(order, settings) or "",
    ]


def _listed(order: Order, lacking: Shortages, language: Language) -> str:
    in_parts = order.shipments and any(order.shipments[0].quantities[line.id] != line.quantity for line in order.lines)
    withdrawn = order.withdrawn_quantities
    rows = [f"{Text('The whole order').render(language)}:"] if in_parts else []
    for line in (line for line in order.lines if line.sold_quantity):
        assert line.amount is not None
        amount = price_in_words(line.amount, vat_to_show(order)).render(language)
        # Like the address, the customer's own number is only repeated once staff have confirmed.
        described = with_own_number(line, language) if order.confirmed_at else description_of(line, language)
        rows.append(f"{line.sold_quantity} × {described}: {amount}")
        if count := withdrawn[line.position]:
            rows.append("  " + Text("{count} withdrawn", count=count).render(language))
        if line.id in lacking:
            rows.append("  " + Text("{count} on back order", count=lacking[line.id]).render(language))
    return "\n".join(rows)
