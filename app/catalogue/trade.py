"""The rules for price, quantity breaks and stock, whether they come from a list, the staff page or the API."""

from collections.abc import Iterable, Mapping
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from app.catalogue.part import PRICE_PLACES, PriceBreak, as_price
from app.worksheet import Text, refuse

MAX_PRICE = 1_000_000
MAX_QUANTITY = 1_000_000_000
MAX_BREAKS = 10
MAX_LEAD_TIME = 365
FIRST_DAY, LAST_DAY = date(2000, 1, 1), date(2099, 12, 31)
HALF_A_BREAK = Text("Fill in both the quantity and its price, or neither.")
_SMALLEST_AMOUNT = Decimal(1).scaleb(-PRICE_PLACES)


def as_euros(amount: float) -> Decimal:
    """A spreadsheet's computed price has many decimals; half of the last one kept goes up.

    >>> as_euros(1.1 * 1.1), as_euros(0.08745)
    (Decimal('1.21'), Decimal('0.0875'))
    """
    if not float(_SMALLEST_AMOUNT) <= amount <= MAX_PRICE:
        raise refuse(None, "out_of_range", Text("Give a price above 0 and at most {most}.", most=MAX_PRICE))
    return as_price(Decimal(repr(amount)).quantize(_SMALLEST_AMOUNT, ROUND_HALF_UP))


def as_count(amount: float) -> int:
    if not 0 <= amount <= MAX_QUANTITY or amount != int(amount):
        raise refuse(None, "out_of_range", Text("Give a whole number from 0 to {most}.", most=MAX_QUANTITY))
    return int(amount)


def settle_prices(
    given: Mapping[str, Any], price: Decimal | None, breaks: tuple[PriceBreak, ...]
) -> tuple[Decimal | None, tuple[PriceBreak, ...]]:
    """The price and breaks of a part that has these, after what is `given` of either.

    Old breaks that a new price undercuts are dropped, so that more springs never cost more each.
    """
    price = given.get("price", price)
    if "price_breaks" in given:
        return price, _checked(given["price_breaks"], price)
    return price, tuple(step for step in breaks if price is not None and step.price <= price)


def _checked(given: Iterable[PriceBreak], price: Decimal | None) -> tuple[PriceBreak, ...]:
    breaks = tuple(sorted(given))
    if not breaks:
        return ()
    quantities = [step.quantity for step in breaks]
    if price is None:
        raise refuse("price_breaks", "conflict", Text("Quantity breaks need a price for one spring too."))
    if (
        len(set(quantities)) < len(breaks)
        or len(breaks) > MAX_BREAKS
        or not 1 < quantities[0] <= quantities[-1] <= MAX_QUANTITY
    ):
        message = Text("Give at most {count} quantity breaks, each from another quantity above 1.", count=MAX_BREAKS)
        raise refuse("price_breaks", "out_of_range", message)
    prices = [price, *(step.price for step in breaks)]
    if prices != sorted(prices, reverse=True):
        raise refuse(
            "price_breaks", "conflict", Text("A larger quantity must not have a higher price for each spring.")
        )
    return breaks
