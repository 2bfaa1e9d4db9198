"""The tables of the catalogue.

Whoever writes to `parts` calls `storage.mark_changed` first, in the same transaction. For price, stock and
webshop id `storage.hold_parts` will do, which spares the workers a reload.
"""

from collections.abc import Mapping
from dataclasses import fields
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache
from typing import Literal

from sqlalchemy import JSON, BigInteger, Dialect, Double, Index, LargeBinary, String, Text, TypeDecorator
from sqlalchemy.orm import Mapped, mapped_column

from app.catalogue.part import (
    MAX_DESCRIPTION_LENGTH,
    MAX_NUMBER_LENGTH,
    MAX_SHOP_ID_LENGTH,
    PRICE_PLACES,
    Figure,
    Part,
    PriceBreak,
    as_price,
    format_breaks,
    format_own,
    parse_breaks,
    parse_own,
)
from app.storage.database import Base, ExactDecimal, UtcDateTime

MovementKind = Literal["count", "receipt", "shipment"]

_PART_FIELDS = tuple(field.name for field in fields(Part))


class _PriceBreaks(TypeDecorator[tuple[PriceBreak, ...]]):
    impl = Text
    cache_ok = True

    def process_bind_param(self, value: tuple[PriceBreak, ...] | None, dialect: Dialect) -> str:
        return format_breaks(value) if value else ""

    def process_result_value(self, value: str | None, dialect: Dialect) -> tuple[PriceBreak, ...]:
        return parse_breaks(value) if value else ()


class _Names(TypeDecorator[frozenset[str]]):
    impl = Text
    cache_ok = True

    def process_bind_param(self, value: frozenset[str] | None, dialect: Dialect) -> str:
        return " ".join(sorted(value or ()))

    def process_result_value(self, value: str | None, dialect: Dialect) -> frozenset[str]:
        return _names(value or "")


@lru_cache(maxsize=1024)
def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


class _OwnFigures(TypeDecorator[Mapping[str, Figure]]):
    impl = Text
    cache_ok = True

    def process_bind_param(self, value: Mapping[str, Figure] | None, dialect: Dialect) -> str:
        return format_own(value)

    def process_result_value(self, value: str | None, dialect: Dialect) -> Mapping[str, Figure]:
        return parse_own(value)


class PartRow(Base):
    """The fields of a `Part`. A part that is no longer sold is `retired`, never deleted."""

    __tablename__ = "parts"

    id: Mapped[int] = mapped_column(primary_key=True)
    part_number: Mapped[str] = mapped_column(String(MAX_NUMBER_LENGTH))
    lookup_key: Mapped[str] = mapped_column(Text, unique=True)
    kind: Mapped[str] = mapped_column(String(20))
    material: Mapped[str] = mapped_column(String(40))
    description: Mapped[str] = mapped_column(String(MAX_DESCRIPTION_LENGTH), default="")

    wire_diameter: Mapped[float | None] = mapped_column(Double)
    mean_diameter: Mapped[float] = mapped_column(Double)
    active_coils: Mapped[float | None] = mapped_column(Double)
    rate: Mapped[float] = mapped_column(Double)
    max_load: Mapped[float] = mapped_column(Double)
    max_travel: Mapped[float] = mapped_column(Double)
    max_shaft_diameter: Mapped[float] = mapped_column(Double)
    min_bore_diameter: Mapped[float] = mapped_column(Double)
    mass: Mapped[float] = mapped_column(Double)
    total_coils: Mapped[float | None] = mapped_column(Double)
    free_length: Mapped[float | None] = mapped_column(Double)
    min_length: Mapped[float | None] = mapped_column(Double)
    block_length: Mapped[float | None] = mapped_column(Double)
    buckling_length: Mapped[float | None] = mapped_column(Double)
    ends: Mapped[str | None] = mapped_column(String(20))
    body_length: Mapped[float | None] = mapped_column(Double)
    initial_tension: Mapped[float | None] = mapped_column(Double)
    loops: Mapped[str | None] = mapped_column(String(20))
    loop_angle: Mapped[float | None] = mapped_column(Double)
    leg_angle: Mapped[float | None] = mapped_column(Double)
    first_leg_length: Mapped[float | None] = mapped_column(Double)
    second_leg_length: Mapped[float | None] = mapped_column(Double)
    winding: Mapped[str | None] = mapped_column(String(20))
    own: Mapped[Mapping[str, Figure]] = mapped_column(_OwnFigures, server_default="")
    derived: Mapped[frozenset[str]] = mapped_column(_Names, default=frozenset())

    price: Mapped[Decimal | None] = mapped_column(ExactDecimal(PRICE_PLACES))
    price_breaks: Mapped[tuple[PriceBreak, ...]] = mapped_column(_PriceBreaks, default=())
    stock_quantity: Mapped[int | None] = mapped_column(BigInteger)
    reserved_quantity: Mapped[int] = mapped_column(BigInteger, server_default="0")
    counted_in: Mapped[int | None] = mapped_column(BigInteger, index=True)
    """The `count_version` in which its price, quantities or webshop id last changed."""
    shop_id: Mapped[str | None] = mapped_column(String(MAX_SHOP_ID_LENGTH))
    expected_on: Mapped[date | None]
    lead_time_days: Mapped[int | None]
    example: Mapped[bool] = mapped_column(default=False)
    retired: Mapped[bool] = mapped_column(default=False)

    def as_part(self) -> Part:
        values = {name: getattr(self, name) for name in _PART_FIELDS}
        values["price"] = None if self.price is None else as_price(self.price)
        return Part(**values)


class Reservation(Base):
    """A line of an open order; the id is its place in the queue. Those of a part add up to its `reserved_quantity`."""

    __tablename__ = "reservations"

    id: Mapped[int] = mapped_column(primary_key=True)
    part_key: Mapped[str] = mapped_column(Text, index=True)
    line_id: Mapped[int] = mapped_column(unique=True)
    reference: Mapped[str] = mapped_column(Text, index=True)
    quantity: Mapped[int] = mapped_column(BigInteger)
    at: Mapped[datetime] = mapped_column(UtcDateTime)
    promised: Mapped[bool]
    """The shelf covered it when it was ordered, and the customer has not been told otherwise."""


class Movement(Base):
    """A change of a part's stock. The first one's `before` is what the part entered the catalogue with."""

    __tablename__ = "stock_movements"
    __table_args__ = (Index(None, "part_key", "at"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    part_key: Mapped[str] = mapped_column(Text)
    at: Mapped[datetime] = mapped_column(UtcDateTime)
    kind: Mapped[MovementKind] = mapped_column(Text)
    before: Mapped[int | None] = mapped_column(BigInteger)
    after: Mapped[int | None] = mapped_column(BigInteger)
    quantity: Mapped[int | None] = mapped_column(BigInteger)
    """How many were counted, received or shipped."""
    dates_from: Mapped[datetime] = mapped_column(UtcDateTime)
    """When a count was taken, or a shipment's springs were reserved."""
    actor: Mapped[str] = mapped_column(Text)
    note: Mapped[str] = mapped_column(Text)
    key: Mapped[str | None] = mapped_column(Text, unique=True)
    """Keeps a receipt that is sent twice from being booked twice."""


class CatalogueState(Base):
    """One row, from the first write on. Workers reload all parts when `version` changes.

    When only `count_version` does, they read price, quantities and webshop id of the parts that were touched since.
    """

    __tablename__ = "catalogue_state"

    id: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    version: Mapped[int] = mapped_column(BigInteger)
    count_version: Mapped[int] = mapped_column(BigInteger, server_default="0")


class CatalogueUpload(Base):
    """A stock list that waits for confirmation, where every worker can reach it."""

    __tablename__ = "catalogue_uploads"

    id: Mapped[str] = mapped_column(String(64), primary_key=True)
    file_name: Mapped[str] = mapped_column(String(255))
    content: Mapped[bytes] = mapped_column(LargeBinary)
    reference: Mapped[str | None] = mapped_column(Text)
    """The other maker whose list it is. Kept here, so that no form can turn it into our own."""
    created_at: Mapped[datetime] = mapped_column(UtcDateTime)


class ImportAnswers(Base):
    """What was answered for the lists with these headings; see `importing.applying.answers`."""

    __tablename__ = "import_answers"

    layout: Mapped[str] = mapped_column(String(64), primary_key=True)
    answers: Mapped[dict[str, str]] = mapped_column(JSON)


class ReferenceList(Base):
    """Another maker's list, by the look-up key of its name. `stamp` is new at every import, which workers watch."""

    __tablename__ = "reference_lists"

    key: Mapped[str] = mapped_column(Text, primary_key=True)
    name: Mapped[str] = mapped_column(Text)
    imported_at: Mapped[datetime] = mapped_column(UtcDateTime)
    stamp: Mapped[str] = mapped_column(Text)


class ReferencePart(Base):
    """`maker` is the key of its list, and `spring` the fields of a `Part` as JSON."""

    __tablename__ = "reference_parts"

    maker: Mapped[str] = mapped_column(Text, primary_key=True)
    lookup_key: Mapped[str] = mapped_column(Text, primary_key=True)
    spring: Mapped[str] = mapped_column(Text)


class MissedDemand(Base):
    """A group of like figures that found no near stock, with the `figures` that were last asked; see `demand`."""

    __tablename__ = "missed_demand"

    key: Mapped[str] = mapped_column(Text, primary_key=True)
    kind: Mapped[str] = mapped_column(Text)
    material: Mapped[str] = mapped_column(Text)
    figures: Mapped[dict[str, float]] = mapped_column(JSON)
    searches: Mapped[int] = mapped_column(BigInteger)
    lines: Mapped[int] = mapped_column(BigInteger)
    designs: Mapped[int] = mapped_column(BigInteger)
    last_asked: Mapped[date]
