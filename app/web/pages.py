"""Renders a page in the reader's language.

`?lang=en` chooses English and `?embed=1` leaves out the header and footer, for a webshop's iframe. Both stay in every
address that `url` makes. Each combination has a Jinja environment of its own, so macros need no context to know them.
"""

from collections.abc import Collection, Mapping
from datetime import date
from decimal import Decimal
from functools import cache, partial
from typing import Any, NamedTuple
from urllib.parse import quote, urlencode

from babel.dates import format_date
from babel.numbers import format_currency
from fastapi import Request
from fastapi.responses import HTMLResponse, RedirectResponse
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from app.paths import TEMPLATES
from app.services import services
from app.web.static_files import static_url
from app.worksheet import Amount, InputError, Language, Text, units
from app.worksheet.fields import show
from app.worksheet.formatting import DEFAULT_DIGITS, format_for_typing, format_number
from app.worksheet.language import DEFAULT_LANGUAGE, LANGUAGES, Value, catalogue
from app.worksheet.numbers import in_other_language

_LOCALES: dict[Language, str] = {"nl": "nl_NL", "en": "en_GB"}


class View(NamedTuple):
    """How a visitor sees the site."""

    language: Language
    embedded: bool = False

    @property
    def query(self) -> dict[str, str]:
        return {"lang": self.language, "embed": "1"} if self.embedded else {"lang": self.language}

    def url(self, path: str, query: Mapping[str, object] | None = None, /, **more: object) -> str:
        """The address of a page. `path` is not yet quoted; a blank value is left out.

        >>> View("nl").url("/parts/D 10", {"min_rate": 2.5, "q": ""})
        '/parts/D%2010?min_rate=2,5&lang=nl'
        """
        # One leading slash exactly: with two, the address would name another site.
        return f"/{quote(path.lstrip('/'))}?{self.encoded({**query, **more} if query else more)}"

    def encoded(self, query: Mapping[str, object]) -> str:
        pairs = {name: self.typed(value) for name, value in query.items() if value is not None and value != ""}
        return urlencode(pairs | self.query, safe=",")

    def typed(self, value: object) -> str:
        """A value as it stands in a form field or an address."""
        if isinstance(value, bool):
            return "true" if value else "false"
        if isinstance(value, (float, Decimal)):
            return format_for_typing(float(value), self.language)
        return "" if value is None else str(value)


def page_language(request: Request) -> Language:
    """The address alone decides, because it also decides what `1.500` means: a link must read the same for all."""
    asked = request.query_params.get("lang")
    return next((language for language in LANGUAGES if language == asked), DEFAULT_LANGUAGE)


def page_view(request: Request) -> View:
    return View(page_language(request), request.query_params.get("embed") == "1")


def render(
    request: Request,
    template: str,
    status_code: int = 200,
    *,
    page_path: str | None = None,
    typed_numbers: Collection[str] = (),
    **context: Any,
) -> HTMLResponse:
    """A page, or a part of one.

    The language switch leads to the same address, with the decimal signs swapped in the query fields named in
    `typed_numbers`. A page that answers a POST gives the `page_path` at which it can be fetched.
    """
    view = page_view(request)
    path = page_path or (request.scope["path"] if request.method == "GET" else "/")
    other = View("en" if view.language == "nl" else "nl", view.embedded)
    query = {
        name: in_other_language(typed) if name in typed_numbers else typed
        for name, typed in request.query_params.items()
        if name not in view.query
    }
    context.update(
        request=request, services=services(request), page_path=path, other_language_url=other.url(path, query)
    )
    return HTMLResponse(_environment(view).get_template(template).render(context), status_code)


def redirect(request: Request, path: str, /, **query: object) -> RedirectResponse:
    """Go to a page after a POST, in the same language."""
    return RedirectResponse(page_view(request).url(path, query), status_code=303)


def field_errors(error: InputError) -> dict[str | None, Text]:
    """The first message for each field, as the form macros take them; None stands for the form as a whole."""
    return {problem.field: problem.message for problem in reversed(error.problems)}


@cache
def _environment(view: View) -> Environment:
    language, locale = view.language, _LOCALES[view.language]
    translations = catalogue(language)

    def gettext(message: str | Text | Amount, /, **values: Value) -> str:
        if not isinstance(message, str):
            return message.render(language)
        return Text(message, **values).render(language) if values else translations.get(message, message)

    def number(value: float, digits: int = DEFAULT_DIGITS) -> str:
        return format_number(value, language, digits)

    def amount(value: float, unit: units.Unit, digits: int = DEFAULT_DIGITS) -> str:
        return Amount(value, unit, digits).render(language)

    def money(value: Decimal) -> str:
        """Cents, or more decimals for a unit price that has them."""
        return format_currency(value.normalize(), "EUR", locale=locale, decimal_quantization=False)

    def day(value: date) -> str:
        return format_date(value, "long", locale=locale)

    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.globals.update(
        _=gettext,
        number=number,
        amount=amount,
        money=money,
        day=day,
        show=partial(show, language=language),
        typed=view.typed,
        url=view.url,
        static_url=static_url,
        units=units,
        language=language,
        embedded=view.embedded,
    )
    return environment
