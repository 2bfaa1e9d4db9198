"""The basket, and the quote request that it may become. `order_checkout` makes an order of it.

A cookie holds its token. In another site's frame a browser may refuse that cookie, so there the token also travels in
the address and in the forms, and `basket.js` remembers it from one visit of the basket to the next.
"""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import zip_longest
from typing import NamedTuple

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from app.access.cookies import set_cookie
from app.access.throttle import TooManyRequests, client_of
from app.catalogue.part import Part, PriceBreak
from app.sales.baskets import BASKET_LIFETIME, add_once, change_lines, find_basket, merge, open_basket, set_own_numbers
from app.sales.buyers.account import papers_of
from app.sales.documents import texts as quote_texts
from app.sales.documents.addresses import DeliveryAddress
from app.sales.documents.fields import MAX_LINES, CustomerPartNumber, Quantity
from app.sales.documents.inputs import AskedLine, Contact, Identifier, LineGiven
from app.sales.documents.lines import parts_on_sale
from app.sales.documents.models import BasketLine, Order
from app.sales.documents.money import line_amount
from app.sales.orders.repeating import Repeat, repeat_of
from app.sales.requests.submitting import request_of_basket, submit_basket
from app.sales.terms.sale import AT_HOME, Buyer, Wanted
from app.sales.terms.settling import orderable, settle
from app.services import services
from app.web.basket_count import BASKET_COOKIE, keep_count
from app.web.buyer import buyer_of, require_same_buyer, with_own_details
from app.web.pages import field_errors, page_language, page_view, redirect, render
from app.web.sales.forms import Fields, Posted, group, read_form, rows
from app.worksheet import InputError, Language, Text
from app.worksheet.locales import language_code

DETAILS = (*Contact.model_fields, *DeliveryAddress.model_fields, "vat_number")
"""What a buyer types in the basket or the checkout. The forms hand it on, and `details.js` keeps it in their tab."""

router = APIRouter(prefix="/basket")


class Item(NamedTuple):
    """A line at today's price. `part` is None for a custom spring, and for a part that is no longer sold."""

    line: BasketLine
    part: Part | None

    @property
    def unit_price(self) -> Decimal | None:
        return self.part.unit_price(self.line.quantity) if self.part else None

    @property
    def amount(self) -> Decimal | None:
        return None if self.unit_price is None else line_amount(self.line.quantity, self.unit_price)

    @property
    def breaks(self) -> list[PriceBreak]:
        return sorted(self.part.price_breaks) if self.part else []


class _Row(BaseModel):
    id: Identifier
    quantity: Quantity
    customer_part_number: CustomerPartNumber = ""


class _Rows(BaseModel):
    lines: list[_Row] = Field(max_length=MAX_LINES)


@router.get("")
def show_basket(request: Request) -> Response:
    return _page(request, basket_token(request))


@router.post("/lines")
def add_to_basket(request: Request, form: Posted) -> Response:
    try:
        lines = _asked_for(form, _language(request))
        with services(request).database.transaction() as session:
            basket = open_basket(session, basket_token(request), client_of(request))
            add_once(session, basket, with_own_numbers(request, lines), form.get("form_id", ""))
    except InputError as error:
        # The form is offered again, so that a mistyped quantity does not cost the design.
        again = [pair for pair in form.multi_items() if pair[0] != "quantity"] if _only_quantity(error) else []
        messages = [problem.message for problem in error.problems]
        return render(
            request, "sales/not_added.html", 422, page_path="/basket", again=again, form=form, messages=messages
        )
    response = to_basket(request, basket.token)
    set_cookie(request, response, BASKET_COOKIE, basket.token, BASKET_LIFETIME, embeddable=True)
    return response


@router.post("")
def change_or_send_basket(request: Request, form: Posted) -> Response:
    """One form does both, so that a changed quantity is never left behind and typed details are never lost."""
    token, language, service = form.get("basket") or basket_token(request), _language(request), services(request)
    # Without a script we cannot tell in which field Enter was pressed. Whoever has typed their details means to send.
    entered = form.get("action") == "enter" and (form.get("name") or form.get("email")) and not form.get("buyer")
    try:
        quantities, numbers = _changes(form, language)
        if form.get("action") == "send" or entered:
            require_same_buyer(request, form)
            contact = read_form(Contact, {"name": "", "email": "", **with_own_details(request, form)}, language)
            with service.database.transaction() as session:
                if basket := find_basket(session, token, lock=True):
                    set_own_numbers(basket, numbers)
                sender = client_of(request), buyer_of(request)
                submit_basket(session, service.settings, token, quantities, contact, language, *sender)
            return keep_count(request, redirect(request, "/basket/sent", basket=token), 0)
        with service.database.transaction() as session:
            if basket := find_basket(session, token, lock=True):
                set_own_numbers(basket, numbers)
                change_lines(basket, quantities)
    except InputError as error:
        return _page(request, token, form, field_errors(error), 422)
    except TooManyRequests as refusal:
        response = _page(request, token, form, {None: refusal.problem.message}, 429)
        response.headers.update(refusal.headers or {})
        return response
    details = {name: form[name] for name in (*DETAILS, "buyer") if form.get(name)}
    if form.get("action") == "checkout":
        onward = redirect(request, "/basket/checkout", basket=token_for_links(request, token))
        if details:
            onward.status_code = 307  # The browser posts them again, so that they stand in no address and no table.
        return onward
    return _page(request, token, details) if details else to_basket(request, token)


@router.post("/merge")
def merge_baskets(request: Request, form: Posted) -> Response:
    """Without a cookie each addition starts a basket; this pours that one into the one from before."""
    with services(request).database.transaction() as session:
        earlier, newest = (find_basket(session, form.get(name, ""), lock=True) for name in ("earlier", "basket"))
        if earlier and newest and earlier is not newest:
            merge(session, newest, earlier)
    kept = earlier or newest
    return redirect(request, "/basket", basket=kept.token if kept else None)


@router.get("/sent")
def show_confirmation(request: Request) -> Response:
    with services(request).database.reading() as session:
        sent = request_of_basket(session, basket_token(request))
    account = buyer_of(request)
    if sent is None or sent.customer_id not in (None, account and account.customer.id):
        return redirect(request, "/basket")
    mailed = bool(services(request).settings.smtp_host)
    return render(request, "sales/sent.html", reference=sent.reference, lines=sent.lines, mailed=mailed)


def basket_token(request: Request) -> str:
    return request.query_params.get("basket") or request.cookies.get(BASKET_COOKIE, "")


def with_own_numbers(request: Request, lines: Sequence[LineGiven]) -> Sequence[LineGiven]:
    account = buyer_of(request)
    return [account.numbered(line) for line in lines] if account else lines


def repeated(request: Request, session: Session) -> tuple[Order, Repeat] | None:
    """The order that “Order again” has just put in the basket."""
    account, reference = buyer_of(request), request.query_params.get("again", "")
    if not (account and reference and reference.isprintable()):
        return None
    order = session.scalar(papers_of(account, Order).where(Order.reference == reference))
    return (order, repeat_of(session, services(request).settings, order)) if order else None


def _language(request: Request) -> Language:
    """A basket's forms carry a design in base units, and a request is stored without a unit system."""
    return language_code(page_language(request))


def is_framed(request: Request) -> bool:
    return bool(page_view(request).embedded) or request.headers.get("sec-fetch-dest") == "iframe"


def _cookie_may_be_refused(request: Request) -> bool:
    return is_framed(request) and BASKET_COOKIE not in request.cookies


def token_for_links(request: Request, token: str) -> str | None:
    """None when the cookie carries it."""
    return None if request.cookies.get(BASKET_COOKIE) == token else token


def to_basket(request: Request, token: str) -> Response:
    return redirect(request, "/basket", basket=token if _cookie_may_be_refused(request) else None)


def going_to(again: tuple[Order, Repeat] | None) -> dict[str, str]:
    """A repeat goes where the order went, unless staff have changed that address since."""
    return dict(again[1].details["delivery_address"] or {}) if again else {}


def _only_quantity(error: InputError) -> bool:
    return all(problem.field == "quantity" for problem in error.problems)


def _asked_for(form: Fields, language: Language) -> list[LineGiven]:
    quantities = form.getlist("quantity") or ["1"]
    if "path" in form:
        design = {"path": form["path"], "inputs": group(form, "inputs")}
        return [read_form(LineGiven, {"design": design, "quantity": quantities[0]}, language)]
    pairs = list(zip_longest(form.getlist("part_number"), quantities))[:MAX_LINES]
    lines = [{"part_number": number, "quantity": count} for number, count in pairs]
    if note := form.get("note"):
        lines[0]["note"] = note
    return [read_form(AskedLine if "note" in line else LineGiven, line, language) for line in lines]


def _changes(form: Fields, language: Language) -> tuple[dict[int, int], dict[int, str]]:
    """Quantities and the customer's own numbers. The button that removes a line, or a typed 0, gives 0."""
    typed = rows(form)
    gone = [row.get("id") == form.get("remove", "") or row.get("quantity", "").strip() == "0" for row in typed]
    lines = [row | {"quantity": "1"} if removed else row for row, removed in zip(typed, gone, strict=True)]
    read = read_form(_Rows, {"lines": lines}, language).lines
    numbers = {row.id: row.customer_part_number for row in read if "customer_part_number" in row.model_fields_set}
    return {row.id: 0 if removed else row.quantity for row, removed in zip(read, gone, strict=True)}, numbers


def _page(
    request: Request,
    token: str,
    typed: Mapping[str, str] | None = None,
    errors: Mapping[str | None, Text] | None = None,
    status_code: int = 200,
) -> Response:
    account = buyer_of(request)
    with services(request).database.reading() as session:
        basket = find_basket(session, token)
        lines = basket.lines if basket else []
        parts = parts_on_sale(session, lines)
        wanted = [Wanted.of(line) for line in orderable(session, lines) if not page_view(request).beside_shop]
        buyer = (
            Buyer.of(account.customer.vat_number, account.customer.company, account.customer) if account else Buyer()
        )
        offer = settle(session, services(request).settings, buyer, AT_HOME, wanted) if wanted else None
        again = repeated(request, session)
    page = render(
        request,
        "sales/basket.html",
        status_code,
        page_path="/basket",
        token=basket.token if basket else "",
        items=[Item(line, parts.get(line.part_number or "")) for line in lines],
        basket_in_links=token_for_links(request, token) if basket else None,
        detail_names=DETAILS,
        offer=offer,
        quote_texts=quote_texts,
        form=with_own_details(request, typed or going_to(again)),
        again=again,
        errors=errors or {},
        remember=_cookie_may_be_refused(request),
        basket_lines=len(lines),
    )
    return keep_count(request, page, len(lines))
