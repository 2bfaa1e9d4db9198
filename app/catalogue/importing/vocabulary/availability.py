"""The words for stock: whether there is any, where it lies, and what it is counted in."""

import re
from functools import lru_cache

from app.catalogue.importing.reading.spelling import phrase
from app.catalogue.importing.vocabulary.basis import PACKS

SOME = -1
"""In stock, but the list does not say how many."""

_THERE = r"(op voorraad|voorradig|leverbaar|beschikbaar|in stock|available|auf lager|am lager|ab lager|lagernd"
_THERE += r"|vorratig|lieferbar|verfugbar|uit voorraad|ex stock|from stock|instock)"
_NONE = re.compile(
    rf"(tijdelijk |temporarily |currently |derzeit |zurzeit )?((niet|not|nicht)( meer| mehr)? {_THERE}|uitverkocht"
    r"|ausverkauft|vergriffen|sold out|out of stock|outofstock|unavailable|geen( voorraad)?|no stock|kein bestand"
    r"|op|nee?|n|no|nein|false|onwaar|falsch|(on |in )?back ?order|onbackorder|(in )?nabestelling|op bestelling"
    r"|auf bestellung|(made )?to order|im zulauf|vervallen|discontinud|not stocked)"
)
_SOME = re.compile(
    rf"((ruim|direct|beperkt|sofort|begrenzt) )?{_THERE}( leverbaar| lieferbar)?|ja|j|yes|y|x|tru|waar|wahr|voorraad"
    r"|beperkt|beperkte voorraad|voldonde|limited|limited stock|low|low stock|gering|geringer bestand|wenige"
)
UNKNOWN = re.compile(r"op aanvraag|auf anfrage|on request|onbekend|unknown|unbekannt|\?", re.IGNORECASE)
AT_LEAST = re.compile(
    r"^(?:>=?|≥|meer dan|more than|over|über|mehr als|ca\.?|approx\.?|±|~) ?(?=[0-9])|(?<=[0-9]) ?\+$", re.IGNORECASE
)
_STOCK = r"(?:voorraad|\bstock|bestand|on hand|inventory)"
COUNTS_STOCK = re.compile(
    r"(?!.*(\bmin|max|meld|waarde|wert|value|dat(e|um)|code|\bn[or]\b|reserv|veilig|safety|sicher|bestel|order|econom"
    rf"|prij|pric)).*{_STOCK}"
)
PLACE = re.compile(r"\bhal(le?)?\b|magazijn|warehouse|\blager\b|lo[ck]ati|filia|vestiging|standort|depot")
MEASURED = re.compile(r"\b(?:k?g|kilo\w*|gram\w*|lbs?|m|met(?:er|re)s?)\b")
OTHER_UNIT = re.compile(rf"\b(?:{PACKS[:-2]}(?:e?s|e?n)?|dozen|kg|kilo\w*|gram\w*)\b")
IN_OTHER_UNITS = re.compile(rf"{_STOCK}\w*\W+(?:\w+ ){{0,2}}?{OTHER_UNIT.pattern}")


def added_up(first: int, second: int) -> int:
    """
    >>> added_up(2, 3), added_up(2, SOME), added_up(0, SOME) == SOME
    (5, 2, True)
    """
    return max(first, 0) + max(second, 0) or min(first, second)


@lru_cache(maxsize=1024)
def stock_in_words(text: str) -> int | None:
    """
    >>> [stock_in_words(text) for text in ("Niet op voorraad", "auf Lager", "12")]
    [0, -1, None]
    """
    return 0 if _NONE.fullmatch(phrase(text)) else SOME if _SOME.fullmatch(phrase(text)) else None
