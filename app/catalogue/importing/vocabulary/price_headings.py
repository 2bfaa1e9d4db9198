"""Reads the heading of a price column, with its basis and its quantity: `Prijs excl. btw`, `ab 100 Stk.`, `10-99`."""

import re
from functools import lru_cache
from typing import NamedTuple

from app.catalogue.importing.reading.spelling import plain
from app.catalogue.importing.vocabulary.basis import DIGITS, PIECES, UNSAID, Basis, count_of, split_basis

_NAME = re.compile(
    r"\b(?:(?:verkoop|verkaufs|eenheids|staffel|basis|grund|standaard|standard|catalogus|katalog|lijst|listen|mengen)"
    r"?-?(?:prijs|prijzen|preise?|prices?|pricing)|verkoop|verkauf|vk(?!-[0-9])|vkp|tarief|bedrag|betrag|staffels?|tiers?|breaks?)(?![a-z])"
)
_LIST_PRICE = re.compile(r"list|lijst|[ck]atalog")
TIER = re.compile(r"staffel|\btier|break")
_FILLER = re.compile(
    rf"{PIECES}|\b(?:in|unit|sales|selling|list|base|standard|regular|our|onze|uw|ihr|your|nieuwe?|new|neuer?|qty|aantal"
    r"|quantity|menge|bij|bei|at|voor|for|fue?r|afname|abnahme|van|von|20[1-9][0-9])\b"
)
_RANGE = re.compile(rf"({DIGITS}) ?(?:{PIECES}\.? ?)?(?:-|–|—|\.\.+|t/m|tot(?: en met)?|to|bis) ?({DIGITS})")
_FROM = re.compile(
    rf"(?:\b(?:vanaf|v\.?a\.?|from|ab|min\.?)|>=|≥|=>)\W*(?:qty |aantal |menge )?({DIGITS})"
    rf"|({DIGITS}) ?(?:{PIECES}\.? ?)?(?:\+|(?:en|of|and|or|und|oder|&) (?:meer|more|mehr|up|over|above|hoger)|e\.m\.)"
)
_ABOVE = re.compile(rf"(?:>|\b(?:boven|meer dan|over|above|more than|ue?ber|mehr als)) ?({DIGITS})")
_UP_TO = re.compile(
    rf"(?:(<(?!=)|\b(?:onder|under|below|unter))|<=|≤|\b(?:t/m|tot(?: en met)?|up to|bis(?: zu)?)) ?({DIGITS})"
)
_BARE = re.compile(rf"({DIGITS}) ?({PIECES}|x\b)?")
_YEAR = re.compile(r"\b20[1-9][0-9]\b|\b[0-9]{1,2}[-./][0-9]{1,2}[-./](?:20)?[0-9]{2}\b")
COST = re.compile(r"inkoop|einkauf|purchas|buying|\bcosts?\b|\bkost(?:en|prijs|prijzen)\b|\bek\b|einstand")
ADJUSTMENT = re.compile(r"korting|rabatt|discount|toeslag|zuschlag|surcharge|nachlass")
_LAST_ORDINAL = 4
"""`Staffel 2` is the second tier, and `Staffel 10` is for ten springs."""


class PriceHeading(NamedTuple):
    """The price holds from `first` up to `last` springs, as far as the heading says.

    A `bare` quantity (`Prijs 100 st`) may also be what the price is for. An `ordinal` numbers a tier without giving
    its quantity. A heading that is not `named` has no word for price, and a `loose` one gives way to another price.
    """

    basis: Basis = UNSAID
    first: int | None = None
    last: int | None = None
    above: bool = False
    bare: bool = False
    ordinal: int | None = None
    named: bool = True
    loose: bool = False

    @property
    def lot(self) -> int:
        return max(self.basis.per or 1, 1)


@lru_cache(maxsize=4096)
def read_price_heading(heading: str) -> PriceHeading | None:
    """None when it has a word that is not understood.

    >>> [read_price_heading(text)[1:3] for text in ("Preis ab 1.000 Stück", "10-99", "Prijs 2027")]
    [(1000, None), (10, 99), (None, None)]
    """
    text = re.sub(r"\b([1-9][0-9]{0,2})k\b", r"\g<1>000", plain(_YEAR.sub(" ", heading)))
    quantities, without = _quantities(text)
    basis, rest = split_basis(without, True)
    if quantities is None and not basis.per and (bare := _BARE.search(rest)):
        count = count_of(bare[1])
        numbered = count <= _LAST_ORDINAL and not bare[2] and not re.search("qty|aantal|menge|bij|bei", text)
        quantities = PriceHeading(ordinal=count) if numbered else PriceHeading(first=count, bare=True)
        basis, rest = split_basis(_BARE.sub(" ", without, count=1), True)
    rest, names = _NAME.subn(" ", rest)
    if names and "per" in basis.unclear:
        # The question is then what the price is for, not what the column holds.
        rest = re.sub(r"/ ?m\b|\bper m\b", " ", rest)
    if re.search(r"[^\W_]|%", _FILLER.sub(" ", rest)):
        return None
    named = bool(names or basis.currency or (basis.vat is not None and re.search("btw|vat|mwst|ust", text)))
    if quantities is None and (TIER.search(text) or not (named or basis.per)):
        return None
    basis = basis if basis == UNSAID else basis._replace(source=heading)
    return (quantities or PriceHeading())._replace(basis=basis, named=named, loose=bool(_LIST_PRICE.search(text)))


def _quantities(text: str) -> tuple[PriceHeading | None, str]:
    if found := _RANGE.search(text):
        heading = PriceHeading(first=count_of(found[1]), last=count_of(found[2]))
    elif found := _FROM.search(text) or _ABOVE.search(text):
        heading = PriceHeading(first=count_of(found[found.lastindex or 1]), above=found.re is _ABOVE)
    elif found := _UP_TO.search(text):
        heading = PriceHeading(last=count_of(found[2]) - bool(found[1]))
    return (heading, f"{text[: found.start()]} {text[found.end() :]}") if found else (None, text)
