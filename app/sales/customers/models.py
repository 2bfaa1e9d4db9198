"""The tables of customers, their contacts and addresses, the VAT numbers that VIES knows, and the search index."""

from collections.abc import Mapping
from datetime import datetime
from decimal import Decimal
from typing import Literal

from sqlalchemy import JSON, TEXT, ForeignKey, Index, Text, false
from sqlalchemy.orm import Mapped, mapped_column, relationship, validates

from app.mail_addresses import mailbox_key
from app.sales.documents.models import Design, Wording
from app.storage.database import Base, ExactDecimal, UtcDateTime, now
from app.worksheet import Language

Purpose = Literal["delivery", "invoice"]

ADDRESS_FIELDS = ("street", "postcode", "city", "country")


class CustomerContact(Base):
    __tablename__ = "customer_contacts"
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[int] = mapped_column(primary_key=True)
    customer_id: Mapped[int] = mapped_column(ForeignKey("customers.id", ondelete="CASCADE"), index=True)
    position: Mapped[int] = mapped_column(default=0)
    name: Mapped[str] = mapped_column(Text, default="")
    email: Mapped[str] = mapped_column(Text, default="")
    phone: Mapped[str] = mapped_column(Text, default="")
    mailbox: Mapped[str | None] = mapped_column(Text, unique=True)
    """The `mailbox_key` of `email`. One address is one person, who belongs to one customer."""
    customer: Mapped["Customer"] = relationship(back_populates="contacts")

    @validates("email")
    def _keep_mailbox(self, _: str, email: str) -> str:
        self.mailbox = mailbox_key(email) or None
        return email


class CustomerAddress(Base):
    __tablename__ = "customer_addresses"

    id: Mapped[int] = mapped_column(primary_key=True)
    customer_id: Mapped[int] = mapped_column(ForeignKey("customers.id", ondelete="CASCADE"), index=True)
    position: Mapped[int] = mapped_column(default=0)
    purpose: Mapped[Purpose] = mapped_column(Text)
    street: Mapped[str] = mapped_column(Text)
    postcode: Mapped[str] = mapped_column(Text)
    city: Mapped[str] = mapped_column(Text)
    country: Mapped[str] = mapped_column(Text)

    @property
    def fields(self) -> dict[str, str]:
        return {name: getattr(self, name) for name in ADDRESS_FIELDS}


class FormerNumber(Base):
    """Of a customer that was merged into this one. It still finds them."""

    __tablename__ = "customer_former_numbers"

    number: Mapped[str] = mapped_column(Text, primary_key=True)
    customer_id: Mapped[int] = mapped_column(ForeignKey("customers.id", ondelete="CASCADE"), index=True)


class CustomerPart(Base):
    """The spring that a customer's own article number stands for. `key` is the `lookup_key` of that `number`."""

    __tablename__ = "customer_parts"

    customer_id: Mapped[int] = mapped_column(ForeignKey("customers.id", ondelete="CASCADE"), primary_key=True)
    key: Mapped[str] = mapped_column(Text, primary_key=True)
    number: Mapped[str] = mapped_column(Text)
    part_number: Mapped[str | None] = mapped_column(Text)
    design: Mapped[Design | None] = mapped_column(JSON(none_as_null=True))
    wording: Mapped[dict[Language, Wording]] = mapped_column(JSON)
    vouched_at: Mapped[datetime] = mapped_column(UtcDateTime)


class Customer(Base):
    """A company or a private buyer. The first contact and the first delivery address are the usual ones.

    `version` counts the saves. Whatever points here has to be moved by `merging` and removed by erasure.
    """

    __tablename__ = "customers"
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[int] = mapped_column(primary_key=True)
    number: Mapped[str] = mapped_column(Text, unique=True)
    erp_number: Mapped[str | None] = mapped_column(Text, index=True, unique=True)
    version: Mapped[int] = mapped_column(default=1)
    company: Mapped[str] = mapped_column(Text, default="")
    language: Mapped[Language] = mapped_column(Text)
    vat_number: Mapped[str] = mapped_column(Text, default="")
    discount_percent: Mapped[Decimal] = mapped_column(ExactDecimal(2), default=Decimal(0))
    on_account: Mapped[bool] = mapped_column(default=False, server_default=false())
    """They need not pay first."""
    created_at: Mapped[datetime] = mapped_column(UtcDateTime, default=now)
    changed_at: Mapped[datetime] = mapped_column(UtcDateTime, default=now)
    contacts: Mapped[list[CustomerContact]] = relationship(
        order_by="CustomerContact.position", cascade="all, delete-orphan", lazy="selectin", back_populates="customer"
    )
    addresses: Mapped[list[CustomerAddress]] = relationship(
        order_by="CustomerAddress.position", cascade="all, delete-orphan", lazy="selectin"
    )
    former_numbers: Mapped[list[FormerNumber]] = relationship(
        order_by="FormerNumber.number", cascade="all, delete-orphan", lazy="selectin"
    )

    @property
    def name(self) -> str:
        """What people call this customer."""
        people = (contact.name or contact.email for contact in self.contacts)
        return self.company or next(filter(None, people), self.number)

    @property
    def delivery_addresses(self) -> list[CustomerAddress]:
        return [address for address in self.addresses if address.purpose == "delivery"]

    @property
    def invoice_address(self) -> CustomerAddress | None:
        return next((address for address in self.addresses if address.purpose == "invoice"), None)

    def has_address(self, address: Mapping[str, str] | None) -> bool:
        """Whatever its capitals and spaces."""

        def key(fields: Mapping[str, str]) -> list[str]:
            return ["".join(fields[name].casefold().split()) for name in ADDRESS_FIELDS]

        return address is not None and key(address) in [key(each.fields) for each in self.addresses]

    @property
    def country(self) -> str:
        """Where they are established, as far as their addresses say."""
        address = self.invoice_address or next(iter(self.addresses), None)
        return address.country if address else ""


class ViesCheck(Base):
    """Someone looked this VAT number up in the European Commission's VIES, and found it valid."""

    __tablename__ = "vies_checks"

    vat_number: Mapped[str] = mapped_column(Text, primary_key=True)
    """As `vies.vat_key` writes it."""
    checked_at: Mapped[datetime] = mapped_column(UtcDateTime, default=now)
    checked_by: Mapped[str] = mapped_column(Text)
    consultation_number: Mapped[str] = mapped_column(Text, default="")


class SearchTerm(Base):
    """`subject` is a table's name. Terms sort by their bytes, so that those with the same start stand together."""

    __tablename__ = "search_terms"
    __table_args__ = (Index("ix_search_terms_term", "subject", "term", "subject_id"), {"sqlite_with_rowid": False})

    subject: Mapped[str] = mapped_column(Text, primary_key=True)
    subject_id: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    term: Mapped[str] = mapped_column(Text().with_variant(TEXT(collation="C"), "postgresql"), primary_key=True)
