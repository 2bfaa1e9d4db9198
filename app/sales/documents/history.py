"""The record of who did what."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from sqlalchemy import or_, select
from sqlalchemy.orm import Session

from app.sales.documents.models import Change, Document, Event, Order, Quote, QuoteRequest
from app.sales.documents.money import VAT_LABELS
from app.worksheet import N_
from app.worksheet.locales import stored_text

CUSTOMER = "customer"
"""The actor who has no account. The others are a staff member's e-mail address, or `api-key:NAME`."""
RETENTION = "retention"
"""The actor that erases details when their time is up."""
STOCK = "stock"
"""The actor that tells of a promise that has fallen."""
PAYMENTS = "payments"
"""The actor that reminds of an unpaid order, and lets it lapse."""
MOLLIE = "Mollie"

ACTION_LABELS = {
    "requested": N_("Asked for a quote"),
    "closed": N_("Closed the request"),
    "reopened": N_("Reopened the request"),
    "drafted": N_("Started the draft"),
    "repeated": N_("Started the draft from an earlier order"),
    "edited": N_("Changed the draft"),
    "discarded": N_("Discarded a draft"),
    "sent": N_("Sent the quote"),
    "revised": N_("Started a revision"),
    "accepted": N_("Accepted the quote"),
    "declined": N_("Declined the quote"),
    "ordered": N_("Placed the order"),
    "confirmed": N_("Confirmed the order"),
    "joined": N_("Added the order to the customer"),
    "readdressed": N_("Changed the delivery address"),
    "delayed": N_("Told the customer that the order is delayed"),
    "shipped": N_("Shipped the order"),
    "shipped_part": N_("Shipped a part of the order"),
    "shipped_short": N_("Made a shipment, though the stock had too few"),
    "rest_cancelled": N_("Cancelled the rest of the order"),
    "expected": N_("Told the customer when the back order is expected"),
    "freed": N_("Freed the springs, as the order was not confirmed"),
    "numbered": N_("Changed the number in the ERP"),
    "cancelled": N_("Cancelled the order"),
    "withdrawn": N_("Gave notice of withdrawal"),
    "withdrawal_handled": N_("Handled the withdrawal"),
    "paid": N_("Booked a payment"),
    "partly_paid": N_("Booked a part payment"),
    "refunded": N_("Booked money that went back"),
    "refund_asked": N_("Asked Mollie for a refund"),
    "payment_corrected": N_("Took back a mistaken booking"),
    "written_off": N_("Left the difference as it is"),
    "put_on_account": N_("Allowed the order to ship unpaid"),
    "reminded": N_("Reminded the customer to pay"),
    "customer_added": N_("Added the customer"),
    "customer_changed": N_("Changed the customer"),
    "customer_merged": N_("Merged another customer into this one"),
    "contact_erased": N_("Erased a contact"),
    "erased": N_("Erased the personal details"),
    "restricted": N_("Erased the personal details that the books do not need"),
}
PERSONAL_FIELDS = {
    "name": N_("Name"),
    "email": N_("E-mail address"),
    "company": N_("Company"),
    "phone": N_("Telephone"),
    "address": N_("Address"),
    "vat_number": N_("VAT number"),
    "customer_reference": N_("Reference"),
    "note": N_("Remark"),
}
TERMS = {
    "language": N_("Language"),
    "discount_percent": N_("Discount"),
    "shipping": N_("Shipping"),
    "vat_treatment": N_("VAT"),
    "vat_percent": N_("VAT rate"),
    "lead_time_days": N_("Lead time"),
    "validity_days": N_("Valid for"),
}
WORDS_ON_A_LINE = {"customer_part_number": N_("Customer's article number"), "question": N_("Question to the customer")}
FIELD_LABELS = (
    PERSONAL_FIELDS
    | WORDS_ON_A_LINE
    | {"further_quantities": N_("Further quantities"), "offered": N_("Offer")}
    | TERMS
    | {"erp_number": N_("Number in the ERP"), "contacts": N_("Contacts"), "invoice_address": N_("Invoice address")}
    | {"amount_paid": N_("Paid"), "on_account": N_("On account")}
    | {"total": N_("Total"), "quantity": N_("Quantity"), "unit_price": N_("Unit price")}
)
VALUE_LABELS = dict([*VAT_LABELS.items(), ("True", N_("Yes")), ("False", N_("No")), ("not_offered", N_("Not offered"))])

Snapshot = Mapping[tuple[str, int, str], str]
"""The values of a draft by field, line id and line name."""


def key_holder(name: str) -> str:
    return f"api-key:{name}"


def is_key_holder(actor: str) -> bool:
    return actor.startswith(key_holder(""))


def record(session: Session, subject: Document, actor: str, action: str, changes: Sequence[Change] = ()) -> None:
    session.flush()
    if isinstance(subject, Order):
        subject.update_payment_status()
    session.add(Event(**subject.in_history, actor=actor, action=action, changes=list(changes)))


def snapshot(quote: Quote) -> Snapshot:
    values = {(name, 0, ""): _written(getattr(quote, name)) for name in PERSONAL_FIELDS | TERMS}
    for line in quote.lines:
        # Typed words may name the customer, so such a line goes by its place.
        title = stored_text(line.wording, quote.language)["title"]
        name = title if line.design else line.part_number or f"#{line.position + 1}"
        for field in ("quantity", "unit_price", *WORDS_ON_A_LINE):
            values[field, line.id, name] = _written(getattr(line, field))
        values["lead_time_days", line.id, name] = _written(line.offers[0].as_typed().lead_time_days)
        values["offered", line.id, name] = "" if line.offered else "not_offered"
        further = (f"{each.quantity} × {_written(each.unit_price) or '–'}" for each in line.further_quantities)
        values["further_quantities", line.id, name] = " / ".join(further)
    return values


def changes_between(before: Snapshot, after: Snapshot) -> list[Change]:
    old, new = ({key[:2]: value for key, value in values.items()} for values in (before, after))
    names = {key[:2]: key[2] for key in (*before, *after)}
    changes: list[Change] = []
    for key, line in names.items():
        was, becomes = old.get(key, ""), new.get(key, "")
        if was != becomes:
            if key[0] in PERSONAL_FIELDS | WORDS_ON_A_LINE:
                was = becomes = ""
            changes.append({"field": key[0], "line": line, "before": was, "after": becomes})
    return changes


def _written(value: object) -> str:
    if isinstance(value, Decimal):
        return f"{value.normalize():f}"
    return "" if value is None else str(value)


def history_of(session: Session, request: QuoteRequest | None, quotes: Sequence[Quote]) -> Sequence[Event]:
    """Newest first."""
    about = or_(
        Event.quote_id.in_([quote.id for quote in quotes]), Event.request_id.in_([request.id] if request else [])
    )
    return session.scalars(select(Event).where(about).order_by(Event.id.desc())).all()


def history_of_order(session: Session, order: Order) -> Sequence[Event]:
    """Newest first."""
    return session.scalars(select(Event).where(Event.order_id == order.id).order_by(Event.id.desc())).all()
