"""A signed-in buyer's own pages. Their addresses hold no token, so a browser's history opens nothing afterwards."""

from collections.abc import Callable
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Path, Query, Request, Response
from pydantic import BaseModel
from sqlalchemy.orm import Session

from app.access.cookies import set_cookie
from app.access.throttle import client_of
from app.api.sales.order_files import slip_response
from app.sales.baskets import BASKET_LIFETIME, add_once, open_basket
from app.sales.buyers.account import (
    Account,
    keep_address,
    may_claim,
    page_of,
    papers_of,
    their_numbers,
    their_order,
    their_quote,
)
from app.sales.buyers.reordering import refill
from app.sales.customers.models import ADDRESS_FIELDS
from app.sales.customers.part_numbers import known_spring
from app.sales.documents.fields import CustomerPartNumber, Quantity, plain_text
from app.sales.documents.history import CUSTOMER
from app.sales.documents.inputs import MAX_ID
from app.sales.documents.models import ORDER_STATUS_LABELS, QUOTE_STATUS_LABELS, Basket, Order, Quote
from app.sales.orders.finding import get_shipment, order_by_link
from app.sales.orders.steps import add_to_customer
from app.sales.quotes.finding import today
from app.sales.quotes.pdf import pdf_response
from app.sales.terms.settling import orderable
from app.services import services
from app.web.basket_count import BASKET_COOKIE, keep_count
from app.web.buyer import buyer_of
from app.web.pages import page_language, redirect, render
from app.web.sales.basket import basket_token
from app.web.sales.customer import answer_quote, quote_page
from app.web.sales.forms import Posted, read_form
from app.web.sales.order_checkout import order_page
from app.worksheet import Text, refuse

PAGE_SIZE = 25

router = APIRouter(prefix="/account")


class SignInRequiredError(Exception):
    """Answered with the page on which a buyer asks for a link."""


async def _require_buyer(request: Request) -> Account:
    if account := buyer_of(request):
        return account
    raise SignInRequiredError


SignedIn = Annotated[Account, Depends(_require_buyer)]
Offset = Annotated[int, Query(ge=0, le=MAX_ID)]
QuoteId = Annotated[int, Path(ge=1, le=MAX_ID)]


class _Wanted(BaseModel):
    number: CustomerPartNumber
    quantity: Quantity


@router.get("")
def list_own_orders(request: Request, account: SignedIn, offset: Offset = 0) -> Response:
    with services(request).database.reading() as session:
        orders, total = page_of(session, papers_of(account, Order), offset, PAGE_SIZE)
    return _list(request, "orders", offset, total, orders=orders, labels=ORDER_STATUS_LABELS)


@router.post("/orders")
def claim_order(request: Request, account: SignedIn, form: Posted) -> Response:
    with services(request).database.transaction() as session:
        order = order_by_link(session, form.get("order", ""), lock=True)
        if may_claim(account, order):
            add_to_customer(session, order, account.customer.number, CUSTOMER)
        return redirect(request, f"/account/orders/{their_order(session, account, order.reference).reference}")


@router.get("/orders/{reference}")
def show_own_order(request: Request, account: SignedIn, reference: str) -> Response:
    with services(request).database.reading() as session:
        return order_page(request, session, their_order(session, account, reference))


@router.get("/orders/{reference}/shipments/{number}/packing-slip")
def download_own_slip(request: Request, account: SignedIn, reference: str, number: int) -> Response:
    with services(request).database.reading() as session:
        order = their_order(session, account, reference)
    return slip_response(request, order, get_shipment(order, number))


@router.post("/orders/{reference}/again")
def order_again(request: Request, account: SignedIn, reference: str) -> Response:
    """Straight to the checkout, unless the basket holds more than this order or something that needs a quote."""

    def fill(session: Session, basket: Basket) -> Response:
        order = their_order(session, account, reference)
        refill(session, basket, order)
        ordered = sum(line.quantity for line in order.lines if not line.in_words)
        held, ready = (
            sum(line.quantity for line in lines) for lines in (basket.lines, orderable(session, basket.lines))
        )
        return redirect(request, "/basket/checkout" if 0 < ordered == held == ready else "/basket", again=reference)

    return _into_basket(request, fill)


@router.get("/quotes")
def list_own_quotes(request: Request, account: SignedIn, offset: Offset = 0) -> Response:
    with services(request).database.reading() as session:
        quotes, total = page_of(session, papers_of(account, Quote), offset, PAGE_SIZE)
    day = today(services(request).settings)
    return _list(request, "quotes", offset, total, quotes=quotes, labels=QUOTE_STATUS_LABELS, today=day)


@router.get("/quotes/{quote_id}")
def show_own_quote(request: Request, account: SignedIn, quote_id: QuoteId) -> Response:
    return quote_page(request, _quote_token(request, account, quote_id))


@router.post("/quotes/{quote_id}")
def answer_own_quote(request: Request, account: SignedIn, quote_id: QuoteId, form: Posted) -> Response:
    return answer_quote(request, _quote_token(request, account, quote_id), form)


@router.get("/quotes/{quote_id}/pdf")
def download_own_quote(request: Request, account: SignedIn, quote_id: QuoteId) -> Response:
    with services(request).database.reading() as session:
        return pdf_response(their_quote(session, account, quote_id), services(request).settings)


@router.get("/numbers")
def list_own_numbers(request: Request, account: SignedIn, q: str = "", offset: Offset = 0) -> Response:
    with services(request).database.reading() as session:
        numbers, total = page_of(session, their_numbers(account, plain_text(q)), offset, PAGE_SIZE)
    return _list(request, "numbers", offset, total, numbers=numbers, q=q)


@router.post("/numbers")
def add_own_number(request: Request, account: SignedIn, form: Posted) -> Response:
    wanted = read_form(_Wanted, {"number": "", "quantity": "", **form}, page_language(request))

    def fill(session: Session, basket: Basket) -> Response:
        if not (line := known_spring(session, account.customer.id, wanted.number, wanted.quantity)):
            raise refuse("number", "unknown_part", Text("Your account has nothing with this number."))
        add_once(session, basket, [line], form.get("form_id", ""))
        return redirect(request, "/basket")

    return _into_basket(request, fill)


@router.get("/details")
def show_own_details(request: Request, account: SignedIn) -> Response:
    return render(request, "sales/account/details.html", customer=account.customer)


@router.post("/details")
def remove_own_address(request: Request, account: SignedIn, form: Posted) -> Response:
    with services(request).database.transaction() as session:
        keep_address(session, account, {name: form.get(name, "") for name in ADDRESS_FIELDS}, kept=False)
    return redirect(request, "/account/details")


def _quote_token(request: Request, account: Account, quote_id: int) -> str:
    with services(request).database.reading() as session:
        return their_quote(session, account, quote_id).token or ""


def _into_basket(request: Request, fill: Callable[[Session, Basket], Response]) -> Response:
    with services(request).database.transaction() as session:
        basket = open_basket(session, basket_token(request), client_of(request))
        response = fill(session, basket)
        token, count = basket.token, len(basket.lines)
    set_cookie(request, response, BASKET_COOKIE, token, BASKET_LIFETIME, embeddable=True)
    return keep_count(request, response, count)


def _list(request: Request, name: str, offset: int, total: int, **context: Any) -> Response:
    return render(request, f"sales/account/{name}.html", offset=offset, limit=PAGE_SIZE, total=total, **context)
