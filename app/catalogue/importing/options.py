"""What the person who imports can say about a file. What the file itself says goes before kind, units and material."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal, InvalidOperation

from app.catalogue.importing.reading.measures import System
from app.catalogue.importing.vocabulary.basis import PER_PACK
from app.catalogue.references import maker_name
from app.worksheet import Text, refuse

IGNORE = "ignore"
PACK_WORDS = ("pack", "verpakking", "packung")
HIGHEST_VAT, LARGEST_LOT, HIGHEST_EXCHANGE_RATE = 30, 1_000_000, 1000


@dataclass(frozen=True, kw_only=True)
class Options:
    """`mapping` gives, for a column's label, a field, a unit or both (`rate`, `:in`, `free_length:in`), or `ignore`.

    `price_per` and `stock_per` are the springs that a price is for and that stock is counted in, or `pack`. `vat` is
    the percentage that prices include, and `exchange_rate` the euros for one unit of another currency. Each is text as
    it was typed. `forget` drops the answers given for an earlier list. `reference` is the maker of a list not for sale.
    """

    kind: str | None = None
    units: System | None = None
    material: str | None = None
    decimal_sign: str | None = None
    sheet: str | None = None
    mapping: Mapping[str, str] = field(default_factory=dict)
    price_per: str | None = None
    stock_per: str | None = None
    vat: str | None = None
    exchange_rate: str | None = None
    confirm_prices: bool = False
    replace: bool = False
    skip_bad_rows: bool = False
    stock_as_of: datetime | None = None
    """When the file was handed in, if that was before now: its stock figures are no newer."""
    actor: str = ""
    forget: bool = False
    reference: str | None = None

    def check(self) -> None:
        """Raises `InputError` for what is typed wrongly, also if the list has no use for it."""
        _ = self.lot("price_per"), self.lot("stock_per"), self.vat_rate(), self.euros_for_one()
        if self.reference is not None:
            maker_name(self.reference)

    def lot(self, name: str) -> int | None:
        if (getattr(self, name) or "").strip().lower() in PACK_WORDS:
            return PER_PACK
        message = Text("Write a whole number of springs, or “pack”.")
        count = self._number(name, message, lambda count: 1 <= count <= LARGEST_LOT and count.as_tuple().exponent == 0)
        return int(count) if count else None

    def vat_rate(self) -> Decimal | None:
        message = Text("Write the VAT in the prices as a percentage from 0 to {most}.", most=HIGHEST_VAT)
        return self._number("vat", message, lambda rate: rate == 0 or 1 <= rate <= HIGHEST_VAT)

    def euros_for_one(self) -> Decimal | None:
        message = Text("Write the exchange rate as the euros for one unit of the list's currency, such as 0.92.")
        return self._number("exchange_rate", message, lambda rate: 0 < rate <= HIGHEST_EXCHANGE_RATE)

    def _number(self, name: str, message: Text, fits: Callable[[Decimal], bool]) -> Decimal | None:
        if not (typed := (getattr(self, name) or "").strip()):
            return None
        with suppress(InvalidOperation):
            if fits(number := Decimal(typed.replace(",", ".").strip(" %"))):
                return number
        raise refuse(name, "out_of_range", message)
