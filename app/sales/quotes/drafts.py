"""Starts, changes and discards drafts. Every function here takes a row that the caller has locked."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from sqlalchemy.orm import Session

from app.errors.refusal import Refusal
from app.sales.customers.finding import customer_by_number
from app.sales.customers.linking import details_for, link, link_like
from app.sales.customers.models import Customer
from app.sales.documents.addresses import DeliveryAddress
from app.sales.documents.history import PERSONAL_FIELDS, TERMS, changes_between, record, snapshot
from app.sales.documents.idempotency import forget_keys
from app.sales.documents.inputs import Contact, QuoteContents
from app.sales.documents.models import Quote, QuoteLine, QuoteRequest
from app.sales.pricing.estimate import priced_design
from app.sales.pricing.rates import read_rates
from app.sales.quotes.draft_lines import for_revision, from_request, replace_lines, what_is_said
from app.sales.quotes.draft_terms import DERIVED_TERMS, bring_up_to_date
from app.sales.quotes.finding import quotes_for, revisions_of
from app.sales.terms.sale import price_seal
from app.settings import Settings
from app.worksheet import Language, Text


class EditConflictError(Refusal):
    def __init__(self) -> None:
        message = Text("Someone else changed this draft after you opened it. Look at it again, then redo your change.")
        super().__init__(409, "edit_conflict", message, field="version")


def start_blank(session: Session, settings: Settings, language: Language, actor: str, action: str = "drafted") -> Quote:
    return _start(session, settings, actor, action, Quote(language=language, lines=[]))


def start_from_request(
    session: Session, settings: Settings, request: QuoteRequest, actor: str, *, examples: bool = False
) -> Quote:
    """At today's catalogue prices and rates. `examples` allows the example rates: a program would not see the label."""
    _require_details(request)
    if quotes := quotes_for(session, request):
        message = Text("This request already has a quote, with id {id}. Change or revise that.", id=str(quotes[-1].id))
        raise Refusal(409, "already_quoted", message)
    request.status = "drafting"
    contact = {name: getattr(request, name) for name in (*Contact.model_fields, "language") if name != "remark"}
    quote = Quote(request=request, lines=[from_request(line) for line in request.lines], **contact)
    if customer := session.get(Customer, request.customer_id) if request.customer_id else None:
        # Before it has a quote, only a request of a buyer who was signed in has a customer.
        link(quote, customer)
        quote.discount_percent, quote.vat_number = customer.discount_percent, customer.vat_number
    _suggest_lead_time(session, quote, quote.lines)
    return _start(session, settings, actor, "drafted", quote, examples=examples)


def revise(session: Session, settings: Settings, quote: Quote, actor: str, *, examples: bool = False) -> Quote:
    """The draft of the next revision, in which what was typed stays. The customer's link works until that is sent."""
    _require_details(quote)
    newest = revisions_of(session, quote)[-1]
    if quote.status == "accepted":
        raise Refusal(409, "already_answered", Text("An accepted quote is final. Make a new quote for a change."))
    if newest.status == "draft":
        return newest
    if newest is not quote:
        raise Refusal(409, "superseded", Text("There is a newer revision of this quote. Work from that one."))
    lines = [for_revision(line) for line in quote.lines]
    kept = (*PERSONAL_FIELDS, *TERMS, "agreed_terms", "lead_time_from_rates", "delivery_address", "number", "request")
    draft = Quote(revision=quote.revision + 1, lines=lines, **{name: getattr(quote, name) for name in kept})
    link_like(draft, quote)
    return _start(session, settings, actor, "revised", draft, examples=examples)


def require_draft(quote: Quote, version: int | None) -> None:
    """`version` is the one that the caller saw, if it matters to them."""
    if quote.status != "draft":
        raise Refusal(409, "frozen", Text("This quote has been sent and cannot change. Make a new revision of it."))
    if version is not None and version != quote.version:
        raise EditConflictError


def edit(
    session: Session,
    settings: Settings,
    quote: Quote,
    contents: QuoteContents,
    version: int | None,
    actor: str,
    *,
    examples: bool = False,
) -> None:
    require_draft(quote, version)
    before, unlisted = snapshot(quote), _unlisted(quote)
    given = {name: getattr(contents, name) for name in contents.model_fields_set - {"lines"}}
    if "delivery_address" in given:
        given["delivery_address"] = contents.delivery_address and contents.delivery_address.model_dump()
    if "customer_number" in given:
        given = _change_customer(session, quote, contents.customer_number, contents.email or quote.email) | given
    with session.no_autoflush:
        _set_fields(quote, given, settings)
        if "lines" in contents.model_fields_set:
            replace_lines(session, quote, contents.lines)
            _suggest_lead_time(session, quote, [line for line in quote.lines if line.unit_price is None])
        bring_up_to_date(session, settings, quote, examples=examples)
    session.flush()
    changes = changes_between(before, snapshot(quote))
    if changes or unlisted != _unlisted(quote):
        quote.version += 1
        record(session, quote, actor, "edited", changes)


def discard(session: Session, quote: Quote, actor: str) -> None:
    """A first draft has no number yet, so this leaves no gap."""
    require_draft(quote, None)
    if quote.revision > 1:
        record(session, revisions_of(session, quote)[-2], actor, "discarded")
    elif quote.request:
        quote.request.status = "closed" if quote.request.erased_at else "new"
        record(session, quote.request, actor, "discarded")
    forget_keys(session, quote)
    session.delete(quote)


def _unlisted(quote: Quote) -> object:
    """What makes a new version, though the history has no line for it."""
    lines = [(line.id, line.offers, what_is_said(line)) for line in quote.lines]
    return lines, price_seal(quote), quote.delivery_address, quote.agreed_terms, quote.customer_id


def _change_customer(session: Session, quote: Quote, number: str, email: str) -> dict[str, Any]:
    """The fields that another customer brings. What a guest wrote stays; what came from the former customer goes."""
    customer = customer_by_number(session, number) if number else None
    if (customer and customer.id) == quote.customer_id:
        return {}
    was_a_guest = quote.customer_id is None
    link(quote, customer)
    if customer is None:
        return {"discount_percent": Decimal(0)}
    details = details_for(customer, email)
    if quote.request:
        del details["language"]
    written = {name for name in details if was_a_guest and name != "language" and getattr(quote, name)}
    return {name: value for name, value in details.items() if name not in written}


def _set_fields(quote: Quote, given: Mapping[str, Any], settings: Settings) -> None:
    fallback = {"validity_days": settings.quote_validity_days, "language": quote.language}
    if given.get("lead_time_days", quote.lead_time_days) != quote.lead_time_days:
        quote.lead_time_from_rates = False
    for name in given.keys() & {*PERSONAL_FIELDS, *TERMS}:
        if given[name] is not None or name not in DERIVED_TERMS:
            setattr(quote, name, fallback.get(name) if given[name] is None else given[name])
    quote.agreed_terms = [
        name for name in DERIVED_TERMS if (given[name] is not None if name in given else name in quote.agreed_terms)
    ]
    # Free text of an earlier release stays until there are fields to take its place.
    if "delivery_address" in given and given["delivery_address"] != quote.delivery_address:
        quote.delivery_address, quote.address = given["delivery_address"], ""
    if quote.delivery_address:
        quote.address = DeliveryAddress.model_construct(None, **quote.delivery_address).written(quote.language)


def _start(
    session: Session, settings: Settings, actor: str, action: str, quote: Quote, *, examples: bool = False
) -> Quote:
    quote.validity_days = quote.validity_days or settings.quote_validity_days
    quote.vat_number, quote.agreed_terms = quote.vat_number or "", quote.agreed_terms or []
    quote.discount_percent = quote.discount_percent or Decimal(0)
    bring_up_to_date(session, settings, quote, examples=examples)
    session.add(quote)
    record(session, quote, actor, action)
    return quote


def _suggest_lead_time(session: Session, quote: Quote, added: Sequence[QuoteLine]) -> None:
    """A custom spring that the supplier's rates price gives a quote without a lead time that of the rates."""
    custom = [line.design for line in added if line.design and line.offered and not line.agreed]
    rates = read_rates(session, examples=False) if custom and quote.lead_time_days is None else None
    if rates and any(priced_design(rates, design) for design in custom):
        quote.lead_time_days, quote.lead_time_from_rates = rates.lead_time_days, True


def _require_details(subject: Quote | QuoteRequest) -> None:
    if subject.erased_at:
        raise Refusal(409, "erased", Text("This customer's details were erased. Make a new quote instead."))
