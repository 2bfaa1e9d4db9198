"""Takes the answer to a quote that the caller has locked."""

from typing import Literal

from sqlalchemy.orm import Session

from app.catalogue.storage import lock_stock
from app.errors.refusal import Refusal
from app.sales.customers.linking import claimed_customer, join, link_like, take_turn
from app.sales.documents.addresses import DeliveryAddress
from app.sales.documents.history import record
from app.sales.documents.models import Order, Quote, QuoteStatus
from app.sales.orders.agreeing import Seen
from app.sales.orders.notices import paragraphs_about, post_event
from app.sales.orders.paying import by_mailed_link
from app.sales.orders.placing import set_address, store
from app.sales.orders.steps import mark_confirmed
from app.sales.quotes.choosing import Choice, is_as_quoted, settle_choice, whole_choice
from app.sales.quotes.finding import today
from app.sales.quotes.notices import announce_answer
from app.sales.terms.sale import Destination
from app.settings import Settings
from app.worksheet import Text, refuse

Answer = Literal["accepted", "declined"]

_FROM_THE_QUOTE = ("language", "name", "email", "company", "phone", "vat_number", "address")
_CLOSED: dict[QuoteStatus, tuple[str, Text]] = {
    "draft": ("not_sent", Text("This quote has not been sent yet.")),
    "expired": ("expired", Text("This quote has expired. Ask us for a new one.")),
    "superseded": ("superseded", Text("A newer revision replaces this quote. Use the link that came with that one.")),
    "accepted": ("already_answered", Text("This quote has already been accepted. Contact us to change that.")),
    "declined": ("already_answered", Text("This quote has already been declined. Contact us to change that.")),
}


def answer(
    session: Session,
    settings: Settings,
    quote: Quote,
    given: Answer,
    remark: str,
    actor: str,
    address: DeliveryAddress | None = None,
    customer_reference: str = "",
    seal: str = "",
    choice: Choice | None = None,
) -> None:
    """Accepting makes a confirmed order. Giving the same answer again, as a double click does, changes nothing.

    If the address or the `choice` changes the amounts, they need the seal that a `NewTermsError` came with.
    """
    status = quote.status_on(today(settings))
    if status == given:
        other = given == "accepted" and whole_choice(quote, choice or {}) != whole_choice(quote, _accepted(quote))
        if other or _says_more(quote, remark, address, customer_reference):
            message = Text(
                "This quote was answered before, with other details. Those stand: contact us to change them."
            )
            raise Refusal(409, "already_answered", message)
        return
    if status != "sent":
        raise Refusal(409, *_CLOSED[status])
    ordering = given == "accepted" and not quote.erased_at
    if ordering and not (address or quote.delivery_address):
        raise refuse("delivery_address.street", "missing", Text("Fill in the delivery address."))
    if given == "accepted":
        taken = whole_choice(quote, choice or {})
        for line in quote.lines:
            line.accepted_quantity = taken[line.id]
    quote.status, quote.answer_remark = given, remark
    if quote.request:
        quote.request.status = given
    record(session, quote, actor, given)
    order = order_from_quote(session, settings, quote, actor, address, customer_reference, seal) if ordering else None
    announce_answer(session, settings, quote, paragraphs_about(session, settings, order) if order else ())


def order_from_quote(
    session: Session,
    settings: Settings,
    quote: Quote,
    actor: str,
    address: DeliveryAddress | None = None,
    customer_reference: str = "",
    seal: str = "",
) -> Order:
    """The confirmed order of an accepted quote, at its prices. What is not given is the quote's."""
    if quote.order:
        return quote.order
    if quote.status != "accepted" or quote.erased_at:
        raise Refusal(409, "wrong_status", Text("Only an accepted quote with its customer's details becomes an order."))
    if quote.delivery_address and not address:
        address = DeliveryAddress.model_construct(None, **quote.delivery_address)
    going_to = address.model_dump() if address else None
    if not quote.customer_id:
        take_turn(session)  # Before the stock, as confirming and erasing do.
        customer = claimed_customer(session, quote)
        if customer and (by_mailed_link(settings, actor) or customer.has_address(going_to)):
            join(quote, customer)
    lock_stock(session)
    destination, choice = Destination.of(going_to), _accepted(quote)
    settled = settle_choice(session, settings, quote, destination, choice)
    settled.require_sound()
    if quote.has_choices and (seal or not is_as_quoted(quote, choice)):
        Seen(seal).require_offer(settled)
    else:
        Seen(seal).require_change(quote, settled)
    order = Order(
        **{name: getattr(quote, name) for name in _FROM_THE_QUOTE},
        customer_reference=customer_reference or quote.customer_reference,
        remark=quote.answer_remark,
        quote=quote,
    )
    link_like(order, quote)
    if address:
        set_address(order, address)
    with session.no_autoflush:
        store(session, settings, order, settled, actor)
    mark_confirmed(session, order, actor)
    for event in ("order.created", "order.confirmed"):
        post_event(session, settings, event, order)
    return order


def _accepted(quote: Quote) -> Choice:
    return {line.id: line.accepted_quantity for line in quote.lines if line.accepted_quantity is not None}


def _says_more(quote: Quote, remark: str, address: DeliveryAddress | None, customer_reference: str) -> bool:
    """Whether a second answer has something that the first did not."""
    taken = quote.order or quote
    return bool(
        (remark and remark != quote.answer_remark)
        or (address and address.model_dump() != taken.delivery_address)
        or (quote.order and customer_reference and customer_reference != taken.customer_reference)
    )
