"""The checkout, and the order as its customer sees it. The token in the link is the only key to that."""

from collections.abc import Mapping
from contextlib import suppress

from fastapi import APIRouter, Request, Response
from sqlalchemy.orm import Session

from app.access.throttle import client_of
from app.access.tokens import new_token
from app.api.sales.order_files import slip_response
from app.errors.refusal import Refusal
from app.sales.baskets import find_basket
from app.sales.buyers.account import is_theirs, keep_address, may_claim
from app.sales.documents import texts as quote_texts
from app.sales.documents.addresses import HOME_COUNTRY, country_names
from app.sales.documents.fields import MAX_LINE_LENGTH, plain_text
from app.sales.documents.models import Order
from app.sales.orders import texts
from app.sales.orders.finding import get_shipment, order_by_link, order_url
from app.sales.orders.inputs import OrderDetails
from app.sales.orders.placing import order_basket
from app.sales.orders.stock import shortages
from app.sales.payments.following import tries_of
from app.sales.payments.models import FAILED, PROCESSING
from app.sales.quotes.finding import today
from app.sales.terms.sale import Buyer, Destination, Wanted
from app.sales.terms.settling import orderable, settle
from app.services import services
from app.web.basket_count import keep_count
from app.web.buyer import buyer_of, require_same_buyer, with_own_details
from app.web.pages import page_language, page_view, redirect, render
from app.web.sales.basket import DETAILS, basket_token, going_to, is_framed, repeated, to_basket, token_for_links
from app.web.sales.forms import Posted
from app.web.sales.order_forms import form_errors, read_with_address
from app.worksheet import InputError, Text
from app.worksheet.locales import language_code

router = APIRouter()


@router.get("/basket/checkout")
def show_checkout(request: Request) -> Response:
    if page_view(request).beside_shop:
        return to_basket(request, basket_token(request))
    return _checkout(request, basket_token(request), {})


@router.post("/basket/checkout")
def recalculate_or_order(request: Request, form: Posted) -> Response:
    token, service = form.get("basket") or basket_token(request), services(request)
    if page_view(request).beside_shop:
        return to_basket(request, token)
    if form.get("action") != "order":
        return _checkout(request, token, form)
    language, seal, form_id = language_code(page_language(request)), form.get("seal", ""), form.get("form_id", "")
    account, client = buyer_of(request), client_of(request)
    try:
        require_same_buyer(request, form)
        details = read_with_address(OrderDetails, with_own_details(request, form), language)
        with service.database.transaction() as session:
            order = order_basket(session, service.settings, token, details, seal, form_id, language, client, account)
            basket = find_basket(session, token)
    except InputError as error:
        return _checkout(request, token, form, form_errors(error), 422)
    except Refusal as refusal:
        refused = _checkout(request, token, form, {None: refusal.problem.message}, refusal.status_code)
        refused.headers.update(refusal.headers or {})
        return refused
    if account and form.get("save_address"):
        # The order stands, also if the contact has been removed this very moment.
        with suppress(Refusal), service.database.transaction() as session:
            keep_address(session, account, details.delivery_address.model_dump(), kept=True)
    if is_framed(request):
        response = redirect(request, "/basket/ordered", order=order.token, basket=token_for_links(request, token))
    else:
        response = redirect(request, f"/orders/{order.token}")
    return keep_count(request, response, len(basket.lines) if basket else 0)


@router.get("/orders/{token}")
def show_customer_order(request: Request, token: str) -> Response:
    with services(request).database.reading() as session:
        order = order_by_link(session, token)
        if is_theirs(buyer_of(request), order):
            # So the link, which opens the order for anyone, does not stay behind the Back button.
            return redirect(request, f"/account/orders/{order.reference}")
        return order_page(request, session, order)


def order_page(request: Request, session: Session, order: Order) -> Response:
    settings, language = services(request).settings, page_language(request)
    lacking, tries = shortages(session, [order]), tries_of(session, order)
    basket = find_basket(session, basket_token(request))
    return render(
        request,
        "sales/order.html",
        order=order,
        may_claim=may_claim(buyer_of(request), order),
        lacking=lacking,
        processing=any(each.status in PROCESSING for each in tries),
        try_failed=bool(tries) and tries[-1].status in FAILED,
        delivery=texts.delivery_text(order, lacking, today(settings), language),
        link=order_url(order, settings),
        left_in_basket=bool(basket and basket.lines),
        basket_in_links=basket and token_for_links(request, basket.token),
        texts=texts,
        quote_texts=quote_texts,
        settings=settings,
    )


@router.get("/orders/{token}/shipments/{number}/packing-slip")
def download_own_slip(request: Request, token: str, number: int) -> Response:
    with services(request).database.reading() as session:
        order = order_by_link(session, token)
    return slip_response(request, order, get_shipment(order, number))


@router.get("/basket/ordered")
def show_order_in_a_frame(request: Request, order: str = "") -> Response:
    """What is under `/orders/` may not be shown in a webshop's frame."""
    return show_customer_order(request, order)


def _checkout(
    request: Request,
    token: str,
    form: Mapping[str, str],
    errors: Mapping[str | None, Text] | None = None,
    status_code: int = 200,
) -> Response:
    language = page_language(request)
    account = buyer_of(request)
    with services(request).database.reading() as session:
        again = repeated(request, session)
    saved = {str(each.id): each.fields for each in account.customer.delivery_addresses} if account else {}
    form = with_own_details(request, form or going_to(again)) | saved.get(form.get("saved_address", ""), {})
    countries, chosen = country_names(language_code(language)), form.get("country", "").strip().upper()
    country = chosen if chosen in countries else HOME_COUNTRY
    vat_number, company, postcode = (
        plain_text(form.get(name, ""))[:MAX_LINE_LENGTH] for name in ("vat_number", "company", "postcode")
    )
    buyer = Buyer.of(vat_number, company, account.customer if account else None)
    with services(request).database.reading() as session:
        basket = find_basket(session, token)
        lines = orderable(session, basket.lines) if basket else []
        if not (basket and lines):
            return to_basket(request, token)
        wanted = [Wanted.of(line) for line in lines]
        offer = settle(session, services(request).settings, buyer, Destination(country, postcode), wanted)
    return render(
        request,
        "sales/checkout.html",
        status_code,
        page_path="/basket/checkout",
        token=token,
        basket_in_links=token_for_links(request, token),
        detail_names=DETAILS,
        offer=offer,
        again=again,
        left_for_a_quote=len(basket.lines) - len(lines),
        form={**form, "country": country, "form_id": form.get("form_id") or new_token()},
        errors=errors or {},
        countries=countries,
        texts=texts,
        quote_texts=quote_texts,
    )
