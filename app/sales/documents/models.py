"""The tables of baskets, requests, quotes and orders."""

from collections import Counter
from datetime import date, datetime
from decimal import Decimal
from typing import Any, Literal, NotRequired, TypedDict

from sqlalchemy import JSON, ForeignKey, LargeBinary, Text, UniqueConstraint, false, select, true
from sqlalchemy.orm import Mapped, column_property, mapped_column, relationship

from app.catalogue.part import PRICE_PLACES
from app.sales.documents.money import Totals, VatTreatment, add_up, is_consumer, line_amount, totals_of
from app.sales.documents.offers import Offer, Offers
from app.storage.database import Base, ExactDecimal, UtcDateTime, now
from app.worksheet import N_, Language, Status
from app.worksheet.links import Scalar

RequestStatus = Literal["new", "drafting", "quoted", "accepted", "declined", "closed"]
QuoteStatus = Literal["draft", "sent", "expired", "accepted", "declined", "superseded"]
OrderStatus = Literal["new", "confirmed", "shipped", "cancelled"]
PaymentStatus = Literal["unpaid", "partly_paid", "paid", "refund_due", "refunded"]
PaymentMethod = Literal["transfer", "mollie", "mollie_test", "chargeback", "correction"]

REQUEST_STATUS_LABELS: dict[RequestStatus, str] = {
    "new": N_("New"),
    "drafting": N_("In progress"),
    "quoted": N_("Quoted"),
    "accepted": N_("Accepted"),
    "declined": N_("Declined"),
    "closed": N_("Closed"),
}
QUOTE_STATUS_LABELS: dict[QuoteStatus, str] = {
    "draft": N_("Draft"),
    "sent": N_("Sent"),
    "expired": N_("Expired"),
    "accepted": N_("Accepted"),
    "declined": N_("Declined"),
    "superseded": N_("Superseded"),
}
ORDER_STATUS_LABELS: dict[OrderStatus, str] = {
    "new": N_("New"),
    "confirmed": N_("Confirmed"),
    "shipped": N_("Shipped"),
    "cancelled": N_("Cancelled"),
}

# SQLite would otherwise hand a removed row's id to the next one, and an old address would open another quote.
_IDS_ARE_NEVER_REUSED = {"sqlite_autoincrement": True}


class Wording(TypedDict):
    """A line as people read it. `asked` and `figures` are pairs of a label and a value; only a design has them."""

    title: str
    summary: str
    asked: list[list[str]]
    figures: list[list[str]]
    warnings: list[str]
    life: NotRequired[str]
    conventions: NotRequired[list[str]]
    """With `life`, what a custom spring is promised to meet. A line that release 1.0.0 stored has neither."""
    example_price: NotRequired[bool]


class Design(TypedDict):
    """A custom spring as it was calculated, in the API's names and units."""

    path: str
    inputs: dict[str, Scalar]
    results: dict[str, Scalar]
    status: Status


class StoredWarning(TypedDict):
    field: str | None
    code: str
    message: dict[Language, str]


class Line:
    """A stock part, a custom design or plain words. It holds its own copy of all that is said about it."""

    id: Mapped[int] = mapped_column(primary_key=True)
    quantity: Mapped[int]
    part_number: Mapped[str | None] = mapped_column(Text)
    design: Mapped[Design | None] = mapped_column(JSON(none_as_null=True))
    wording: Mapped[dict[Language, Wording]] = mapped_column(JSON)
    customer_part_number: Mapped[str] = mapped_column(Text, default="", server_default="")


class OpenLine(Line):
    """A line before it is ordered."""

    note: Mapped[str] = mapped_column(Text, default="", server_default="")
    """For staff: what was written, or a wish. It is no part of the offer, and no quote prints it."""
    further_quantities: Mapped[tuple[Offer, ...]] = mapped_column(Offers, default=(), server_default="[]")
    """To choose from, in place of `quantity`. Only a quote prices them."""

    def copied(self) -> dict[str, Any]:
        """The fields for the same line in another table."""
        names = ("quantity", "part_number", "design", "wording", "customer_part_number", "note", "further_quantities")
        return {name: getattr(self, name) for name in names}


class PricedLine(Line):
    position: Mapped[int]
    unit_price: Mapped[Decimal | None] = mapped_column(ExactDecimal(PRICE_PLACES))

    @property
    def amount(self) -> Decimal | None:
        return None if self.unit_price is None else line_amount(self.quantity, self.unit_price)


class Document:
    """A record with its own copy of whom it is addressed to. `app.sales.erasure.records` says how it is erased."""

    __tablename__: Any

    id: Mapped[int] = mapped_column(primary_key=True)
    language: Mapped[Language] = mapped_column(Text)
    name: Mapped[str] = mapped_column(Text, default="")
    email: Mapped[str] = mapped_column(Text, default="")
    company: Mapped[str] = mapped_column(Text, default="")
    phone: Mapped[str] = mapped_column(Text, default="")
    customer_reference: Mapped[str] = mapped_column(Text, default="")
    customer_id: Mapped[int | None] = mapped_column(ForeignKey("customers.id"), index=True)
    customer_number: Mapped[str | None] = mapped_column(Text)
    """With `customer_id`, set by `app.sales.customers.linking`. A guest's document has neither."""
    erased_at: Mapped[datetime | None] = mapped_column(UtcDateTime)

    @property
    def label(self) -> str:
        """What people call it."""
        raise NotImplementedError

    @property
    def in_history(self) -> dict[str, int]:
        """The column of an `Event` that points at it."""
        raise NotImplementedError


class BusinessRecord(Document):
    invoice_address: Mapped[dict[str, str] | None] = mapped_column(JSON(none_as_null=True))
    """The customer's, with the fields of a delivery address. Without one, the invoice goes where the parcel goes."""
    kept_for_year: Mapped[int | None]
    """Its financial year, from the customer's erasure until the books no longer need the rest of their details."""
    vat_number: Mapped[str] = mapped_column(Text, default="")

    @property
    def consumer(self) -> bool:
        """After erasure nobody can tell."""
        return is_consumer(self.company, self.vat_number) and not self.erased_at


class BasketLine(OpenLine, Base):
    __tablename__ = "basket_lines"
    __table_args__ = _IDS_ARE_NEVER_REUSED

    basket_token: Mapped[str] = mapped_column(ForeignKey("baskets.token", ondelete="CASCADE"), index=True)


class Basket(Base):
    __tablename__ = "baskets"

    token: Mapped[str] = mapped_column(Text, primary_key=True)
    changed_at: Mapped[datetime] = mapped_column(UtcDateTime, index=True)
    lines: Mapped[list[BasketLine]] = relationship(
        order_by="BasketLine.id", cascade="all, delete-orphan", lazy="selectin"
    )


class RequestLine(PricedLine, OpenLine, Base):
    """Its price is the catalogue's at the moment of asking."""

    __tablename__ = "quote_request_lines"

    request_id: Mapped[int] = mapped_column(ForeignKey("quote_requests.id"), index=True)


class Attachment(Base):
    """A photo or a drawing. It is in the database, so that a backup has it."""

    __tablename__ = "attachments"
    __table_args__ = _IDS_ARE_NEVER_REUSED

    id: Mapped[int] = mapped_column(primary_key=True)
    request_id: Mapped[int] = mapped_column(ForeignKey("quote_requests.id"), index=True)
    name: Mapped[str] = mapped_column(Text)
    size: Mapped[int]
    content: Mapped[bytes] = mapped_column(LargeBinary, deferred=True)


class QuoteRequest(Document, Base):
    __tablename__ = "quote_requests"

    reference: Mapped[str] = mapped_column(Text, unique=True)
    status: Mapped[RequestStatus] = mapped_column(Text, index=True)
    remark: Mapped[str] = mapped_column(Text)
    key_hash: Mapped[str | None] = mapped_column(Text, unique=True)
    """Of the basket that it was made from."""
    created_at: Mapped[datetime] = mapped_column(UtcDateTime, default=now)
    lines: Mapped[list[RequestLine]] = relationship(order_by="RequestLine.position", lazy="selectin")
    attachments: Mapped[list[Attachment]] = relationship(
        order_by="Attachment.id", cascade="all, delete-orphan", lazy="selectin"
    )

    @property
    def label(self) -> str:
        return self.reference

    @property
    def in_history(self) -> dict[str, int]:
        return {"request_id": self.id}


class QuoteLine(PricedLine, OpenLine, Base):
    """A price that was typed is `agreed`; any other follows the quantity, by the catalogue or the rates."""

    __tablename__ = "quote_lines"
    __table_args__ = _IDS_ARE_NEVER_REUSED

    quote_id: Mapped[int] = mapped_column(ForeignKey("quotes.id", ondelete="CASCADE"), index=True)
    agreed: Mapped[bool] = mapped_column(default=False)
    lead_time_days: Mapped[int | None]
    lead_time_agreed: Mapped[bool] = mapped_column(default=False, server_default=false())
    question: Mapped[str] = mapped_column(Text, default="", server_default="")
    offered: Mapped[bool] = mapped_column(default=True, server_default=true())
    optional: Mapped[bool] = mapped_column(default=False, server_default=false())
    """Staff let the customer leave it out."""
    accepted_quantity: Mapped[int | None]
    """What the customer chose; 0 if they left it out."""

    @property
    def for_sale(self) -> bool:
        """A line with a question and no price waits for the answer."""
        return self.offered and not (self.question and self.unit_price is None)

    @property
    def amount(self) -> Decimal | None:
        return super().amount if self.for_sale else None

    @property
    def spring(self) -> object:
        """Equal for lines that are priced together; None for plain words."""
        return (self.design["path"], self.design["inputs"]) if self.design else self.part_number

    @property
    def offers(self) -> tuple[Offer, ...]:
        """The first is the line's own quantity, which counts in the totals."""
        own = Offer(self.quantity, self.unit_price, self.agreed, self.lead_time_days, self.lead_time_agreed)
        return (own, *self.further_quantities)

    def set_offers(self, own: Offer, *further: Offer) -> None:
        for name, value in vars(own).items():
            setattr(self, name, value)
        self.further_quantities = further


class Quote(BusinessRecord, Base):
    """One revision. It gets its number, link and PDF when it is sent; from then on only its status changes.

    `version` counts the saves of a draft. The status `expired` is never stored: see `status_on`.
    """

    __tablename__ = "quotes"
    __table_args__ = (UniqueConstraint("number", "revision"), _IDS_ARE_NEVER_REUSED)

    request_id: Mapped[int | None] = mapped_column(ForeignKey("quote_requests.id"), index=True)
    number: Mapped[str | None] = mapped_column(Text)
    revision: Mapped[int] = mapped_column(default=1)
    version: Mapped[int] = mapped_column(default=1)
    status: Mapped[QuoteStatus] = mapped_column(Text, index=True, default="draft")
    address: Mapped[str] = mapped_column(Text, default="")
    delivery_address: Mapped[dict[str, str] | None] = mapped_column(JSON(none_as_null=True))
    """The fields that `address` was written from, unless an earlier release took it as free text."""
    note: Mapped[str] = mapped_column(Text, default="")
    discount_percent: Mapped[Decimal] = mapped_column(ExactDecimal(2), default=Decimal(0))
    shipping: Mapped[Decimal] = mapped_column(ExactDecimal(2), default=Decimal(0))
    vat_treatment: Mapped[VatTreatment] = mapped_column(Text, default="standard")
    vat_percent: Mapped[Decimal] = mapped_column(ExactDecimal(2))
    agreed_terms: Mapped[list[str]] = mapped_column(JSON, default=list, server_default="[]")
    """Which of the three fields above staff typed. The others follow the buyer, the address and the shop's terms."""
    lead_time_days: Mapped[int | None]
    lead_time_from_rates: Mapped[bool] = mapped_column(default=False, server_default=false())
    """Nobody typed it: it is there for a custom spring, and does not hold up what is in stock."""
    validity_days: Mapped[int]
    created_at: Mapped[datetime] = mapped_column(UtcDateTime, default=now)
    sent_on: Mapped[date | None]
    valid_until: Mapped[date | None]
    token: Mapped[str | None] = mapped_column(Text, unique=True)
    pdf: Mapped[bytes | None] = mapped_column(LargeBinary, deferred=True)
    sent_despite: Mapped[list[StoredWarning] | None] = mapped_column(JSON(none_as_null=True))
    """Its warnings at the moment of sending."""
    answer_remark: Mapped[str] = mapped_column(Text, default="")
    request: Mapped[QuoteRequest | None] = relationship(lazy="selectin")
    order: Mapped["Order | None"] = relationship(back_populates="quote", lazy="selectin")
    lines: Mapped[list[QuoteLine]] = relationship(
        order_by="QuoteLine.position", cascade="all, delete-orphan", lazy="selectin"
    )

    @property
    def label(self) -> str:
        """`2026-0001`, and `2026-0001-2` for its second revision; empty before the first is sent."""
        return f"{self.number}-{self.revision}" if self.revision > 1 else self.number or ""

    @property
    def in_history(self) -> dict[str, int]:
        return {"quote_id": self.id}

    @property
    def totals(self) -> Totals:
        """A line without a price, which only a draft can have, counts for nothing."""
        return totals_of(self)

    @property
    def has_alternatives(self) -> bool:
        return any(line.for_sale and line.further_quantities for line in self.lines)

    @property
    def has_choices(self) -> bool:
        return self.has_alternatives or any(map(self.may_leave_out, self.lines))

    @property
    def lead_times(self) -> set[int | None]:
        return {self.lead_time_of(offer) for line in self.lines if line.for_sale for offer in line.offers}

    def lead_time_of(self, offer: Offer) -> int | None:
        return self.lead_time_days if offer.lead_time_days is None else offer.lead_time_days

    @property
    def accepted_lead_time(self) -> int:
        """The longest of what the customer took, in working days."""
        taken = (
            offer
            for line in self.lines
            for offer in line.offers
            if offer.quantity == (line.quantity if line.accepted_quantity is None else line.accepted_quantity)
        )
        return max((self.lead_time_of(offer) or 0 for offer in taken), default=0)

    def may_leave_out(self, line: QuoteLine) -> bool:
        """Not the only one, nor one whose quantity has counted towards the price of another."""
        others = [other for other in self.lines if other.for_sale and other is not line]
        counted = line.spring and not line.further_quantities
        tied = counted and any(o.spring == line.spring and not (o.agreed or o.further_quantities) for o in others)
        return line.optional and line.for_sale and bool(others) and not tied

    def status_on(self, day: date) -> QuoteStatus:
        """A quote is valid up to and including its last day."""
        lapsed = self.status == "sent" and self.valid_until is not None and self.valid_until < day
        return "expired" if lapsed else self.status


class QuoteCounter(Base):
    __tablename__ = "quote_counters"

    year: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    last: Mapped[int]


class OrderLine(PricedLine, Base):
    """It always has a price. `part_key` is the `lookup_key` of a stock part."""

    __tablename__ = "order_lines"

    order_id: Mapped[int] = mapped_column(ForeignKey("orders.id"), index=True)
    part_key: Mapped[str | None] = mapped_column(Text, index=True)
    example: Mapped[bool] = mapped_column(default=False)
    shipped_quantity: Mapped[int] = mapped_column(default=0, server_default="0")
    cancelled_quantity: Mapped[int] = mapped_column(default=0, server_default="0")
    """What was left when the rest of the order was cancelled. It is not charged."""
    withheld_quantity: Mapped[int] = mapped_column(default=0, server_default="0")
    """What was withdrawn before it left. The order's `withdrawn_amount` credits it."""

    @property
    def sold_quantity(self) -> int:
        return self.quantity - (self.cancelled_quantity or 0)

    @property
    def open_quantity(self) -> int:
        """What has still to ship, unless the whole order is cancelled."""
        return self.sold_quantity - self.shipped_quantity - self.withheld_quantity

    @property
    def amount(self) -> Decimal | None:
        return None if self.unit_price is None else line_amount(self.sold_quantity, self.unit_price)

    @property
    def in_words(self) -> bool:
        """A product or a charge: nothing tells which, so it is listed and shipped as any other line."""
        return not (self.part_number or self.design)


class Shipment(Base):
    __tablename__ = "shipments"
    __table_args__ = (UniqueConstraint("order_id", "number"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    order_id: Mapped[int] = mapped_column(ForeignKey("orders.id"))
    number: Mapped[int]
    """Counted from 1, within its order."""
    shipped_at: Mapped[datetime] = mapped_column(UtcDateTime)
    tracking: Mapped[str] = mapped_column(Text, default="")
    former_address: Mapped[str] = mapped_column(Text, default="")
    """Where it went, if the order's address has been changed since."""
    lines: Mapped[list[dict[str, int]]] = mapped_column(JSON)
    """Each has the `id` of a line, and a `quantity`."""

    @property
    def quantities(self) -> Counter[int]:
        """By line id."""
        return Counter({each["id"]: each["quantity"] for each in self.lines})

    def goods(self, order: "Order") -> list[tuple[OrderLine, int]]:
        counts = self.quantities
        return [(line, counts[line.id]) for line in order.lines if counts[line.id]]


class Withdrawal(Base):
    """A consumer's statement that they withdraw. It holds no personal details: those are the order's."""

    __tablename__ = "withdrawals"

    id: Mapped[int] = mapped_column(primary_key=True)
    order_id: Mapped[int] = mapped_column(ForeignKey("orders.id"), index=True)
    received_at: Mapped[datetime] = mapped_column(UtcDateTime)
    lines: Mapped[list[dict[str, int]]] = mapped_column(JSON)
    """Each has a `line`, counted from 1, and a `quantity`."""
    handled_at: Mapped[datetime | None] = mapped_column(UtcDateTime, index=True)

    @property
    def quantities(self) -> Counter[int]:
        """By the `position` of a line."""
        return Counter({each["line"] - 1: each["quantity"] for each in self.lines})


class Payment(Base):
    """Money that came in, or with a negative amount went back. Only `app.sales.payments.ledger` adds one."""

    __tablename__ = "payments"

    id: Mapped[int] = mapped_column(primary_key=True)
    order_id: Mapped[int] = mapped_column(ForeignKey("orders.id"), index=True)
    amount: Mapped[Decimal] = mapped_column(ExactDecimal(2))
    method: Mapped[PaymentMethod] = mapped_column(Text)
    transaction_id: Mapped[str] = mapped_column(Text, default="")
    booked_at: Mapped[datetime] = mapped_column(UtcDateTime, default=now)


class Order(BusinessRecord, Base):
    """Its prices never change; its VAT and shipping only with its address. It holds the stock that has still to ship.

    `address` is what is written on the parcel. Its fields are filled too, unless an earlier release took free text.
    """

    __tablename__ = "orders"

    reference: Mapped[str] = mapped_column(Text, unique=True)
    status: Mapped[OrderStatus] = mapped_column(Text, index=True)
    quote_id: Mapped[int | None] = mapped_column(ForeignKey("quotes.id"), unique=True)
    token: Mapped[str | None] = mapped_column(Text, unique=True)
    key_hash: Mapped[str | None] = mapped_column(Text, unique=True)
    """Of the basket that it was made from."""
    street: Mapped[str] = mapped_column(Text, default="")
    postcode: Mapped[str] = mapped_column(Text, default="")
    city: Mapped[str] = mapped_column(Text, default="")
    country: Mapped[str] = mapped_column(Text, default="")
    """ISO 3166-1 alpha-2; empty when the address is free text."""
    address: Mapped[str] = mapped_column(Text, default="")
    remark: Mapped[str] = mapped_column(Text, default="")
    vat_treatment: Mapped[VatTreatment] = mapped_column(Text, default="standard")
    vat_percent: Mapped[Decimal] = mapped_column(ExactDecimal(2))
    discount_percent: Mapped[Decimal] = mapped_column(ExactDecimal(2), default=Decimal(0))
    shipping: Mapped[Decimal] = mapped_column(ExactDecimal(2), default=Decimal(0))
    ships_on: Mapped[date | None]
    """The day that the customer was promised, if any."""
    erp_number: Mapped[str | None] = mapped_column(Text, index=True, unique=True)
    cancel_reason: Mapped[str] = mapped_column(Text, default="")
    created_at: Mapped[datetime] = mapped_column(UtcDateTime, default=now)
    confirmed_at: Mapped[datetime | None] = mapped_column(UtcDateTime)
    shipped_at: Mapped[datetime | None] = mapped_column(UtcDateTime)
    cancelled_at: Mapped[datetime | None] = mapped_column(UtcDateTime)
    pay_first: Mapped[bool] = mapped_column(default=False, server_default=false())
    """Or else it is on account."""
    pay_by: Mapped[date | None] = mapped_column(index=True)
    """It lapses after this day. None once any money has come."""
    reminded_on: Mapped[date | None]
    amount_paid: Mapped[Decimal] = mapped_column(ExactDecimal(2), default=Decimal(0), server_default="0")
    """The sum of its `payments`."""
    written_off: Mapped[Decimal] = mapped_column(ExactDecimal(2), default=Decimal(0), server_default="0")
    """What need not be paid, or if negative need not be refunded."""
    written_off_from: Mapped[Decimal | None] = mapped_column(ExactDecimal(2))
    """The `amount_sold` at the time. With another one, `written_off` no longer counts."""
    payment_status: Mapped[PaymentStatus] = mapped_column(Text, index=True, default="unpaid", server_default="unpaid")
    """Stored so that it can be searched. Every line in its history brings it up to date."""
    payments: Mapped[list[Payment]] = relationship(order_by="Payment.id", lazy="selectin")
    quote_number: Mapped[str | None] = column_property(
        select(Quote.number).where(Quote.id == quote_id).scalar_subquery(), deferred=True
    )
    request_id: Mapped[int | None] = column_property(
        select(Quote.request_id).where(Quote.id == quote_id).scalar_subquery(), deferred=True
    )
    quote: Mapped[Quote | None] = relationship(back_populates="order", lazy="selectin")
    lines: Mapped[list[OrderLine]] = relationship(order_by="OrderLine.position", lazy="selectin")
    shipments: Mapped[list[Shipment]] = relationship(order_by="Shipment.number", lazy="selectin")
    withdrawals: Mapped[list[Withdrawal]] = relationship(order_by="Withdrawal.id", lazy="selectin")

    @property
    def label(self) -> str:
        return self.reference

    @property
    def in_history(self) -> dict[str, int]:
        return {"order_id": self.id}

    @property
    def totals(self) -> Totals:
        return totals_of(self)

    @property
    def tracking(self) -> str:
        """Of its last shipment."""
        return self.shipments[-1].tracking if self.shipments else ""

    @property
    def amount_sold(self) -> Decimal:
        """With VAT, and without what was withdrawn."""
        return Decimal(0) if self.status == "cancelled" else self.totals.total - self.withdrawn_amount

    @property
    def amount_owed(self) -> Decimal:
        """What the customer pays in the end."""
        sold = self.amount_sold
        return sold - self.written_off if sold == self.written_off_from else sold

    @property
    def amount_due(self) -> Decimal:
        return max(self.amount_owed - self.amount_paid, Decimal(0))

    @property
    def amount_to_refund(self) -> Decimal:
        return max(self.amount_paid - self.amount_owed, Decimal(0))

    @property
    def awaits_payment(self) -> bool:
        """It may not ship."""
        return self.pay_first and self.status in ("new", "confirmed") and self.amount_due > 0

    def update_payment_status(self) -> None:
        if self.amount_to_refund:
            self.payment_status = "refund_due"
        elif self.amount_due:
            self.payment_status = "partly_paid" if self.amount_paid > 0 else "unpaid"
        elif self.payments and not self.amount_paid:
            self.payment_status = "refunded"
        else:
            called_off = self.status == "cancelled" or self.withdrawals
            self.payment_status = "unpaid" if called_off and not self.amount_paid else "paid"

    @property
    def delivery_address(self) -> dict[str, str] | None:
        """As a quote has it."""
        return (
            {name: getattr(self, name) for name in ("street", "postcode", "city", "country")} if self.street else None
        )

    @property
    def has_examples(self) -> bool:
        return any(line.example for line in self.lines)

    @property
    def withdrawn_quantities(self) -> Counter[int]:
        """By the `position` of a line."""
        return sum((each.quantities for each in self.withdrawals), Counter[int]())

    @property
    def withdrawn_amount(self) -> Decimal:
        """With VAT, and after the discount. The shipping counts only once all of the order is withdrawn."""
        return self.totals.total - self.totals_without(self.withdrawn_quantities).total

    @property
    def has_returns(self) -> bool:
        """Some of what was withdrawn had left already."""
        return self.withdrawn_quantities.total() > sum(line.withheld_quantity for line in self.lines)

    def totals_without(self, quantities: Counter[int]) -> Totals:
        """What the rest comes to, as an order for just that would. `quantities` are by the `position` of a line."""
        kept = [(line.sold_quantity - quantities[line.position], line.unit_price or Decimal(0)) for line in self.lines]
        shipping = Decimal(0) if quantities and not any(count for count, _ in kept) else self.shipping
        vat_percent = self.vat_percent if self.vat_treatment == "standard" else Decimal(0)
        return add_up((line_amount(*each) for each in kept), self.discount_percent, shipping, vat_percent)

    @property
    def withdrawal_waits(self) -> bool:
        return any(not each.handled_at for each in self.withdrawals)


class IdempotencyKey(Base):
    """A step that has been taken, and the table and id of the row that it made or changed."""

    __tablename__ = "idempotency_keys"

    key_hash: Mapped[str] = mapped_column(Text, primary_key=True)
    body_hash: Mapped[str] = mapped_column(Text)
    subject: Mapped[str] = mapped_column(Text)
    subject_id: Mapped[int] = mapped_column(index=True)


class Change(TypedDict):
    """`line` names the line, if it is about one. Personal details are named here, but never quoted."""

    field: str
    line: str
    before: str
    after: str


class Event(Base):
    """Who did what to a request, a quote, an order or a customer."""

    __tablename__ = "sales_events"

    id: Mapped[int] = mapped_column(primary_key=True)
    request_id: Mapped[int | None] = mapped_column(ForeignKey("quote_requests.id"), index=True)
    quote_id: Mapped[int | None] = mapped_column(ForeignKey("quotes.id", ondelete="CASCADE"), index=True)
    order_id: Mapped[int | None] = mapped_column(ForeignKey("orders.id"), index=True)
    customer_id: Mapped[int | None] = mapped_column(ForeignKey("customers.id"), index=True)
    at: Mapped[datetime] = mapped_column(UtcDateTime, default=now)
    actor: Mapped[str] = mapped_column(Text)
    action: Mapped[str] = mapped_column(Text)
    changes: Mapped[list[Change]] = mapped_column(JSON, default=list)
    quote: Mapped[Quote | None] = relationship(lazy="selectin")
