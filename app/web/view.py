"""The language and the framing in which a visitor sees the site, and the addresses that keep them."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple
from urllib.parse import quote, quote_plus

from app.worksheet import Language
from app.worksheet.formatting import format_for_typing

_PLAIN = re.compile(r"[A-Za-z0-9_.,-]*")


def _quoted(text: str) -> str:
    """Nearly every name and value needs no quoting, and finding that out is several times quicker than quoting."""
    return text if _PLAIN.fullmatch(text) else quote_plus(text, ",")


class View(NamedTuple):
    """`?lang=en` chooses English, and `?embed=1` leaves out the header and footer for a webshop's iframe."""

    language: Language
    embedded: bool = False

    def url(self, path: str, query: Mapping[str, object] | None = None, /, **more: object) -> str:
        """The address of a page. `path` is not yet quoted; a blank value is left out.

        >>> View("nl").url("/parts/D 10", {"min_rate": 2.5, "q": ""})
        '/parts/D%2010?min_rate=2,5&lang=nl'
        """
        # One leading slash exactly: with two, the address would name another site.
        return f"/{quote(path.lstrip('/'))}?{self.encoded({**query, **more} if query else more)}"

    def encoded(self, query: Mapping[str, object]) -> str:
        """The query of an address, with this view in place of any that it names."""
        own = f"lang={self.language}&embed=1" if self.embedded else f"lang={self.language}"
        pairs = [
            f"{_quoted(name)}={_quoted(self.typed(value))}"
            for name, value in query.items()
            if value is not None and value != "" and name not in ("lang", "embed")
        ]
        return "&".join([*pairs, own])

    def typed(self, value: object) -> str:
        """A value as it stands in a form field or an address."""
        if isinstance(value, bool):
            return "true" if value else "false"
        if isinstance(value, (float, Decimal)):
            return format_for_typing(float(value), self.language)
        return "" if value is None else str(value)
