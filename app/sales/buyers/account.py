"""Who is signed in, and what belongs to their customer. Every query for a buyer's own pages is here."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeVar

from sqlalchemy import ColumnElement, Select, func, select
from sqlalchemy.orm import Session

from app.catalogue.part import lookup_key
from app.errors.refusal import Refusal
from app.mail_addresses import mailbox_key
from app.sales.buyers.models import BuyerSession
from app.sales.buyers.signing_in import holder_of
from app.sales.customers.editing import changes_since, record_change, set_addresses, snapshot
from app.sales.customers.inputs import MAX_ADDRESSES
from app.sales.customers.linking import details_for, take_turn
from app.sales.customers.models import Customer, CustomerContact, CustomerPart
from app.sales.documents.history import CUSTOMER
from app.sales.documents.inputs import LineGiven
from app.sales.documents.models import Order, Quote
from app.worksheet import Text

Paper = TypeVar("Paper", Order, Quote)
Row = TypeVar("Row")
Given = TypeVar("Given", bound=LineGiven)

SIGNED_OUT = Text("Nothing was sent: you have signed in or out since this page was opened. Check it and try again.")


@dataclass(frozen=True)
class Account:
    """As it was when the request came in. `numbers` has their own article numbers, by the `lookup_key` of ours."""

    contact: CustomerContact
    customer: Customer
    numbers: Mapping[str, Sequence[str]]

    @property
    def discount_percent(self) -> Decimal:
        return self.customer.discount_percent

    @property
    def usual_details(self) -> dict[str, str]:
        """What a form starts with."""
        details = details_for(self.customer, self.contact.email)
        return {name: details[name] for name in ("name", "phone", "vat_number")} | (details["delivery_address"] or {})

    @property
    def fixed_details(self) -> dict[str, str]:
        """What no form can change: mail goes to the address that was proved, and a business stays one."""
        return {"email": self.contact.email} | ({"company": self.customer.company} if self.customer.company else {})

    def numbers_for(self, part_number: str | None) -> Sequence[str]:
        return self.numbers.get(lookup_key(part_number or ""), ())

    def only_number_for(self, part_number: str | None) -> str:
        """Between two numbers for the same spring, the buyer has to choose."""
        numbers = self.numbers_for(part_number)
        return numbers[0] if len(numbers) == 1 else ""

    def numbered(self, line: Given) -> Given:
        number = line.customer_part_number or self.only_number_for(line.part_number)
        return line.model_copy(update={"customer_part_number": number})


def account_of(session: Session, token: str) -> Account | None:
    if not (contact := holder_of(session, BuyerSession, token)):
        return None
    numbers: dict[str, list[str]] = {}
    known = select(CustomerPart.part_number, CustomerPart.number).filter_by(customer_id=contact.customer_id)
    for ours, theirs in session.execute(known.order_by(CustomerPart.key)):
        if ours:
            numbers.setdefault(lookup_key(ours), []).append(theirs)
    customer = session.scalars(select(Customer).filter_by(id=contact.customer_id)).one()
    return Account(contact, customer, numbers)


def customer_now(session: Session, account: Account, *, lock: bool = False) -> Customer:
    """For a transaction that stores something in their name."""
    there = select(Customer).join(Customer.contacts).where(CustomerContact.id == account.contact.id)
    if customer := session.scalar(there.with_for_update(of=Customer) if lock else there):
        return customer
    raise Refusal(409, "conflict", SIGNED_OUT)


def is_theirs(account: Account | None, paper: Order | Quote) -> bool:
    return bool(account and paper.customer_id == account.customer.id and paper.token and not paper.erased_at)


def may_claim(account: Account | None, order: Order) -> bool:
    """A guest placed it under the e-mail address with which they signed in."""
    return bool(account and not order.customer_id and mailbox_key(order.email) == account.contact.mailbox)


def papers_of(account: Account, table: type[Paper]) -> Select[Paper]:
    """Newest first. A draft has no token, and what a guest ordered has no customer until it is known to be theirs."""
    theirs = select(table).filter_by(customer_id=account.customer.id, erased_at=None)
    return theirs.where(table.token.is_not(None)).order_by(table.id.desc())


def their_order(session: Session, account: Account, reference: str) -> Order:
    return _one(session, papers_of(account, Order), Order.reference == (reference if reference.isprintable() else ""))


def their_quote(session: Session, account: Account, quote_id: int) -> Quote:
    return _one(session, papers_of(account, Quote), Quote.id == quote_id)


def their_numbers(account: Account, typed: str) -> Select[CustomerPart]:
    """Those that hold what was typed."""
    theirs = select(CustomerPart).filter_by(customer_id=account.customer.id).order_by(CustomerPart.key)
    return theirs.where(CustomerPart.key.contains(lookup_key(typed), autoescape=True))


def page_of(session: Session, query: Select[Row], offset: int, limit: int) -> tuple[Sequence[Row], int]:
    """With the total."""
    total = session.execute(select(func.count()).select_from(query.order_by(None).subquery())).scalar_one()
    return session.scalars(query.offset(offset).limit(limit)).all(), total


def keep_address(session: Session, account: Account, address: Mapping[str, str], *, kept: bool) -> None:
    """Adds a delivery address if there is room, or removes it."""
    take_turn(session)
    customer = customer_now(session, account, lock=True)
    before, saved = snapshot(customer), [each.fields for each in customer.delivery_addresses]
    wanted = [*saved, address][:MAX_ADDRESSES] if kept else [each for each in saved if each != address]
    set_addresses(customer, wanted, customer.invoice_address.fields if customer.invoice_address else None)
    if changes := changes_since(before, customer):
        customer.version += 1
        record_change(session, customer, CUSTOMER, "customer_changed", changes)


def _one(session: Session, papers: Select[Paper], condition: ColumnElement[bool]) -> Paper:
    if paper := session.scalar(papers.where(condition)):
        return paper
    raise Refusal(404, "not_found", Text("Your account has nothing with this number."))
