"""What a document copies from a customer, and how a guest's document gets one."""

from typing import Any

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from app.errors.refusal import Refusal
from app.mail_addresses import mailbox_key
from app.sales.customers.finding import contact_with_email
from app.sales.customers.models import ADDRESS_FIELDS, Customer, CustomerAddress, CustomerContact
from app.sales.documents.history import is_key_holder
from app.sales.documents.models import BusinessRecord, Document, Event, Order, Quote
from app.sales.documents.references import unused_reference
from app.worksheet import Text

_POSTGRESQL_LOCK = int.from_bytes(b"cust")
_PERSON = ("name", "email", "phone")


def take_turn(session: Session) -> None:
    """Customers are made, changed, merged and erased one transaction at a time, as on SQLite.

    A lock on rows would not do: two orders with the same new e-mail address have no row to lock.
    """
    if session.get_bind().dialect.name == "postgresql":
        session.execute(select(func.pg_advisory_xact_lock(_POSTGRESQL_LOCK)))


def require_free_erp_number(session: Session, table: type[Customer | Order], number: str) -> None:
    """Of two that ask for the same number at once, the second waits for the first."""
    if not number:
        return
    if session.get_bind().dialect.name == "postgresql":
        session.execute(
            select(func.pg_advisory_xact_lock(_POSTGRESQL_LOCK, func.hashtext(table.__tablename__ + number)))
        )
    label = Order.reference if table is Order else Customer.number
    if other := session.scalar(select(label).where(table.erp_number == number)):
        message = Text("{other} has this number already.", other=other)
        raise Refusal(409, "erp_number_taken", message, field="erp_number")


def details_for(customer: Customer, email: str = "") -> dict[str, Any]:
    """What a new document starts with. The person is the contact with this `email`, or else the first one."""
    named = [contact for contact in customer.contacts if email and contact.mailbox == mailbox_key(email)]
    contact = next(iter(named or customer.contacts), None)
    delivery = next(iter(customer.delivery_addresses), customer.invoice_address)
    return {
        **{name: getattr(contact, name, "") for name in _PERSON},
        **{name: getattr(customer, name) for name in ("company", "language", "vat_number", "discount_percent")},
        "delivery_address": delivery.fields if delivery else None,
    }


def details_today(session: Session, order: Order) -> dict[str, Any]:
    """An earlier order's details, but for those that have been changed on its customer since."""
    details = {name: getattr(order, name) for name in (*_PERSON, "company", "vat_number", "delivery_address")}
    if not (customer := session.get(Customer, order.customer_id) if order.customer_id else None):
        return details
    saves = select(Event.changes).filter_by(customer_id=customer.id, action="customer_changed")
    changed = {change["field"] for save in session.scalars(saves.where(Event.at > order.created_at)) for change in save}
    outdated = changed & {"company", "vat_number"}
    if "contacts" in changed:
        outdated.update(_PERSON)
    if "address" in changed and order.delivery_address not in [each.fields for each in customer.delivery_addresses]:
        outdated.add("delivery_address")
    return details | {name: value for name, value in details_for(customer, order.email).items() if name in outdated}


def newer_address(session: Session, customer: Customer) -> Order | None:
    """Their latest sale, if it went to an address that is not theirs, and nobody has changed them since."""
    sold = select(Order).filter_by(customer_id=customer.id).where(Order.status.in_(("confirmed", "shipped")))
    order = session.scalar(sold.order_by(Order.id.desc()).limit(1))
    if not (order and order.delivery_address) or order.erased_at or order.created_at < customer.changed_at:
        return None
    return None if customer.has_address(order.delivery_address) else order


def link(document: Document, customer: Customer | None) -> None:
    """For the customer whom staff or a key holder named. A quote or an order copies their invoice address."""
    document.customer_id, document.customer_number = (customer.id, customer.number) if customer else (None, None)
    if isinstance(document, BusinessRecord):
        document.invoice_address = customer.invoice_address.fields if customer and customer.invoice_address else None


def link_like(document: Document, source: Document) -> None:
    """For a document that comes from another: a quote from a request, a revision, an order from a quote."""
    document.customer_id, document.customer_number = source.customer_id, source.customer_number
    if isinstance(document, BusinessRecord) and isinstance(source, BusinessRecord):
        document.invoice_address = source.invoice_address


def adopt(session: Session, document: Quote | Order, actor: str) -> None:
    """When staff send a guest's quote or confirm their order. A new e-mail address makes a new customer."""
    if document.customer_id or document.erased_at or not (document.name or document.company or document.email):
        return
    take_turn(session)
    if not (customer := claimed_customer(session, document)):
        join(document, _customer_from(session, document, actor))
    elif is_credible(session, document, customer):
        join(document, customer)


def claimed_customer(session: Session, document: Quote | Order) -> Customer | None:
    """The customer whose e-mail address stands on a document that is nobody's."""
    contact = None if document.customer_id or document.erased_at else contact_with_email(session, document.email)
    return session.get(Customer, contact.customer_id) if contact else None


def is_credible(session: Session, document: Quote | Order, customer: Customer) -> bool:
    """Anybody can type an e-mail address. It counts if the goods go to that customer, or staff or a program gave it."""
    return customer.has_address(document.delivery_address) or _began_with_the_supplier(session, document)


def join(document: Quote | Order, customer: Customer) -> None:
    """It keeps its own terms and details, and the customer theirs."""
    request = document.request if isinstance(document, Quote) else None
    for each in (document, request):
        if each and not each.customer_id and mailbox_key(each.email) == mailbox_key(document.email):
            each.customer_id, each.customer_number = customer.id, customer.number


def _began_with_the_supplier(session: Session, document: Quote | Order) -> bool:
    """And not with a guest, as a repeat, a revision or the answer to a request may have."""
    history = select(Event.actor, Event.action).filter_by(**document.in_history)
    actor, action = session.execute(history.order_by(Event.id).limit(1)).first() or ("", "")
    if isinstance(document, Quote):
        return action == "drafted" and document.request is None
    return is_key_holder(actor) and document.quote is None


def new_number(session: Session) -> str:
    return unused_reference(session, Customer.number, "K")


def _customer_from(session: Session, document: Quote | Order, actor: str) -> Customer:
    address = document.delivery_address
    person = {name: getattr(document, name) for name in _PERSON}
    customer = Customer(
        number=new_number(session),
        company=document.company,
        language=document.language,
        vat_number=document.vat_number,
        contacts=[CustomerContact(**person)] if any(person.values()) else [],
        addresses=[CustomerAddress(purpose="delivery", **{name: address[name] for name in ADDRESS_FIELDS})]
        if address
        else [],
    )
    session.add(customer)
    session.flush()
    session.add(Event(customer_id=customer.id, actor=actor, action="customer_added"))
    return customer
