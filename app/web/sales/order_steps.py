"""The list of orders, and the page on which staff confirm, ship and cancel one."""

from collections.abc import Mapping
from typing import Literal

from fastapi import APIRouter, Request, Response
from sqlalchemy.orm import Session

from app.access.guards import Staff
from app.errors.refusal import Refusal
from app.sales.customers.linking import claimed_customer, is_credible
from app.sales.documents.addresses import HOME_COUNTRY, DeliveryAddress, country_names
from app.sales.documents.history import history_of_order
from app.sales.documents.models import Order, OrderStatus
from app.sales.orders import steps, texts
from app.sales.orders.accepting import order_from_quote
from app.sales.orders.agreeing import NewTermsError
from app.sales.orders.finding import get_order, order_url
from app.sales.orders.inputs import AddressChange, Cancellation
from app.sales.orders.readdressing import readdress
from app.sales.orders.readiness import order_warnings
from app.sales.orders.shipping import ship
from app.sales.orders.stock import shortages
from app.sales.orders.withdrawing import mark_handled, withdraw
from app.sales.overview.searching import BY_PAYMENT, count_orders, find_orders, page_of
from app.sales.payments.following import tries_of
from app.sales.payments.online import refundable_online
from app.sales.quotes.finding import get_quote
from app.sales.terms.sale import Settlement
from app.sales.terms.shop import read_terms
from app.services import services
from app.web.pages import page_language, redirect
from app.web.sales.forms import Posted, read_form
from app.web.sales.order_forms import form_errors, read_with_address
from app.web.sales.shipment_form import read_shipment
from app.web.sales.staff import PAGE_SIZE, Offset, QuoteId, staff_page
from app.web.sales.withdrawal import read_statement
from app.worksheet import InputError, Text, refuse

router = APIRouter(prefix="/staff")


@router.get("/orders")
def show_orders(
    request: Request,
    q: str = "",
    status: OrderStatus | Literal[""] = "",
    payment: Literal["awaited", "refund_due", ""] = "",
    offset: Offset = 0,
) -> Response:
    with services(request).database.reading() as session:
        query = find_orders(q, status or None)
        found, total = page_of(session, query.where(BY_PAYMENT[payment]) if payment else query, PAGE_SIZE, offset)
        lacking, counts, terms = shortages(session, found), count_orders(session), read_terms(session)
    listing = {"found": found, "total": total, "offset": offset, "limit": PAGE_SIZE, "counts": counts}
    return staff_page(
        request,
        "orders",
        200,
        query={"q": q, "status": status, "payment": payment},
        lacking=lacking,
        terms=terms,
        **listing,
    )


@router.get("/orders/{reference}")
def show_order(request: Request, reference: str) -> Response:
    return order_page(request, reference, {})


@router.post("/orders/{reference}")
def take_order_step(request: Request, reference: str, staff: Staff, form: Posted) -> Response:
    try:
        with services(request).database.transaction() as session:
            _take(request, session, get_order(session, reference, lock=True), form, staff.email)
    except InputError as error:
        return order_page(request, reference, form, form_errors(error), 422)
    except NewTermsError as changed:
        return order_page(request, reference, form, None, changed.status_code, changed.settled)
    except Refusal as refusal:
        return order_page(request, reference, form, {None: refusal.problem.message}, refusal.status_code)
    return redirect(request, f"/staff/orders/{reference}")


@router.post("/quotes/{quote_id}/order")
def order_accepted_quote(request: Request, quote_id: QuoteId, staff: Staff) -> Response:
    """For a quote that was accepted before there were orders."""
    with services(request).database.transaction() as session:
        quote = get_quote(session, quote_id, lock=True)
        order = order_from_quote(session, services(request).settings, quote, staff.email)
    return redirect(request, f"/staff/orders/{order.reference}")


def _take(request: Request, session: Session, order: Order, form: Mapping[str, str], actor: str) -> None:
    settings, language = services(request).settings, page_language(request)
    match form.get("step"):
        case "confirm":
            steps.confirm(session, settings, order, actor)
        case "join":
            steps.add_to_customer(session, order, form.get("customer", ""), actor)
        case "ship":
            parcel, seen = read_shipment(order, form, language)
            ship(session, settings, order, parcel, actor, seen=seen)
        case "cancel":
            steps.cancel(session, settings, order, read_form(Cancellation, form, language).reason, actor)
        case "readdress":
            change = read_with_address(AddressChange, form, language)
            readdress(session, settings, order, change, actor, form.get("seal", ""))
        case "withdraw":
            withdraw(session, settings, order, actor, *read_statement(form, language))
        case "handle_withdrawal":
            mark_handled(session, order, actor, read_statement(form, language)[1])
        case _:
            raise refuse(None, "invalid_choice", Text("Press one of the buttons on this page."))


def order_page(
    request: Request,
    reference: str,
    form: Mapping[str, str],
    errors: Mapping[str | None, Text] | None = None,
    status_code: int = 200,
    new_terms: Settlement | None = None,
) -> Response:
    with services(request).database.reading() as session:
        order = get_order(session, reference)
        lacking, events = shortages(session, [order]), history_of_order(session, order)
        warnings, online = order_warnings(session, order), refundable_online(tries_of(session, order))
        claimed = claimed_customer(session, order)
        if claimed and order.status == "new" and is_credible(session, order, claimed):
            claimed = None  # Confirming it will do.
    address = {name: getattr(order, name) for name in DeliveryAddress.model_fields}
    return staff_page(
        request,
        "order",
        status_code,
        page_path=f"/staff/orders/{order.reference}",
        order=order,
        lacking=lacking,
        events=events,
        warnings=warnings,
        claimed=claimed,
        online=online if services(request).settings.mollie_key else None,
        new_terms=new_terms,
        link=order_url(order, services(request).settings),
        form={**address, "country": order.country or HOME_COUNTRY, "vat_number": order.vat_number, **form},
        errors=errors or {},
        countries=country_names(page_language(request)),
        texts=texts,
    )
