"""The same again: an earlier order at today's prices, as a new order or as the draft of a quote."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from pydantic import ValidationError
from sqlalchemy.orm import Session

from app.catalogue.part import Part
from app.errors.refusal import Refusal
from app.sales.customers.linking import details_today, link
from app.sales.customers.models import Customer
from app.sales.documents.addresses import DeliveryAddress
from app.sales.documents.inputs import QuoteContents
from app.sales.documents.lines import KeptDesign
from app.sales.documents.models import Order, OrderLine, Quote
from app.sales.orders.agreeing import Seen
from app.sales.orders.inputs import OrderDetails
from app.sales.orders.placing import take_in
from app.sales.quotes import drafts
from app.sales.terms.sale import Agreed, Buyer, Destination, SettledLine, Settlement, Wanted
from app.sales.terms.settling import settle
from app.settings import Settings
from app.worksheet import InputError, Language, Problem, Text, refuse
from app.worksheet.locales import stored_text


@dataclass(frozen=True)
class LineAgain:
    """`gone` says why it cannot be had any more; `now_reads` is a part's description, if that has changed."""

    was: OrderLine
    unit_price: Decimal | None
    part: Part | None = None
    gone: Text | None = None
    now_reads: str = ""


@dataclass(frozen=True)
class Repeat:
    """There is an `offer` when all of it can be ordered as in the shop; `obstacles` say why it takes a quote."""

    lines: Sequence[LineAgain]
    offer: Settlement | None
    obstacles: Sequence[Problem]
    discount_percent: Decimal
    details: Mapping[str, Any]


def repeat_of(session: Session, settings: Settings, order: Order) -> Repeat:
    """With the details and the discount that the customer has today."""
    _require_details(order)
    details = details_today(session, order)
    buyer = Buyer.of(details["vat_number"], details["company"], _customer(session, order))
    destination = Destination.of(details["delivery_address"])
    wanted = [Wanted.of(line, None if line.part_number or line.design else line.unit_price) for line in order.lines]
    as_quoted = settle(session, settings, buyer, destination, wanted, Agreed(example_rates=False))
    lines = [_again(was, now, order.language) for was, now in zip(order.lines, as_quoted.lines, strict=True)]
    offer = settle(session, settings, buyer, destination, wanted)
    obstacles = list(offer.problems)
    try:
        _details(details, "")
    except InputError as error:
        obstacles += error.problems
    return Repeat(lines, None if obstacles else offer, obstacles, buyer.discount_percent, details)


def order_again(session: Session, settings: Settings, order: Order, seal: str, reference: str, actor: str) -> Order:
    """Orders the settlement with this `seal`. `reference` is the customer's new order number."""
    _require_details(order)
    again, customer = Order(language=order.language, pay_first=order.pay_first), _customer(session, order)
    link(again, customer)
    lines = [Wanted.of(line) for line in order.lines]
    details = _details(details_today(session, order), reference)
    return take_in(session, settings, again, details, customer, lines, Seen(seal), actor, None)


def quote_again(session: Session, settings: Settings, order: Order, reference: str, actor: str) -> Quote:
    """Without what is gone. Shipping that staff typed in its quote stays."""
    again = [line.was for line in repeat_of(session, settings, order).lines if not line.gone]
    customer, details = _customer(session, order), details_today(session, order)
    contents = details | {
        "language": order.language,
        "customer_number": customer.number if customer else "",
        "customer_reference": reference,
        "shipping": str(order.shipping) if order.quote and "shipping" in order.quote.agreed_terms else None,
        "lines": [
            {"quantity": line.quantity, "customer_part_number": line.customer_part_number, **_source(line, order)}
            for line in again
        ],
    }
    # Today's checks may refuse an address of long ago. It is then for staff to mend in the draft.
    address = details["delivery_address"] and DeliveryAddress.model_construct(None, **details["delivery_address"])
    given = QuoteContents.model_validate(contents | {"delivery_address": None})
    quote = drafts.start_blank(session, settings, order.language, actor, "repeated")
    quote.address = order.address
    drafts.edit(session, settings, quote, given.model_copy(update={"delivery_address": address}), None, actor)
    return quote


def _require_details(order: Order) -> None:
    if order.erased_at:
        raise Refusal(409, "erased", Text("This customer's details were erased. Make a new quote instead."))


def _customer(session: Session, order: Order) -> Customer | None:
    return session.get(Customer, order.customer_id) if order.customer_id else None


def _details(details: Mapping[str, Any], reference: str) -> OrderDetails:
    try:
        return OrderDetails(**details, customer_reference=reference)
    except ValidationError:
        message = Text("Ordering at once takes a name, an e-mail address and a complete delivery address.")
        raise refuse(None, "needs_quote", message) from None


def _again(was: OrderLine, now: SettledLine, language: Language) -> LineAgain:
    if was.part_number and not now.part:
        return LineAgain(was, None, gone=Text("No longer sold"))
    then, today = (stored_text(line.wording, language)["summary"] for line in (was, now))
    return LineAgain(was, now.unit_price, now.part, now_reads="" if today == then else today)


def _source(line: OrderLine, order: Order) -> dict[str, object]:
    if line.design:
        return {"design": KeptDesign.of(line)}
    if line.part_number:
        return {"part_number": line.part_number}
    return {"description": stored_text(line.wording, order.language)["title"], "unit_price": str(line.unit_price)}
