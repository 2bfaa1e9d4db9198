"""The Jinja environments, with the functions that every template and macro may call.

Each `View` has an environment of its own, so a macro needs no context to know the language or the units.
"""

from collections.abc import Callable, MutableMapping
from decimal import Decimal
from functools import cache, lru_cache, partial
from secrets import token_urlsafe
from typing import Any

from jinja2 import BytecodeCache, Environment, FileSystemLoader, StrictUndefined
from jinja2.bccache import Bucket

from app.paths import TEMPLATES
from app.sales.documents import consumers
from app.sales.documents.money import own_amount, own_price, vat_to_show, with_vat
from app.sales.documents.texts import company_numbers, price_in_words, write_day, write_money
from app.sales.orders import paying, withdrawing
from app.sales.pricing.estimate import held_estimate
from app.web.buyer import reading_buyer
from app.web.static_files import static_url
from app.web.view import View
from app.worksheet import Amount, Text, translate, units
from app.worksheet.fields import show
from app.worksheet.formatting import DEFAULT_DIGITS, Limit, format_number
from app.worksheet.language import Value
from app.worksheet.locales import LOCALES, language_code, locale_of, stored_text, unit_system
from app.worksheet.unit_systems import SYSTEMS, unit_symbol

_PRICES_KEPT = 4096
_FORM_ID_BYTES = 6
"""It is no secret and counts within one basket, and a list has one on every row."""


class _SharedCode(BytecodeCache):
    """Views differ in their globals only, so a template that is compiled for one serves them all."""

    def __init__(self) -> None:
        self._compiled: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        if compiled := self._compiled.get(bucket.key):
            bucket.bytecode_from_string(compiled)

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._compiled[bucket.key] = bucket.bytecode_to_string()


_SHARED_CODE = _SharedCode()


class _SettledEnvironment(Environment):
    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """The globals are set before a template is loaded, so a copy serves; a `ChainMap` slows every import."""
        return {**self.globals, **(d or {})}


def _functions(view: View) -> dict[str, Callable[..., object]]:
    language = view.language

    def gettext(message: str | Text | Amount, /, **values: Value) -> str:
        if not isinstance(message, str):
            return message.render(language)
        return Text(message, **values).render(language) if values else translate(message, language)

    def number(value: float, digits: int = DEFAULT_DIGITS) -> str:
        return format_number(value, language, digits)

    def amount(value: float, unit: units.Unit, digits: int = DEFAULT_DIGITS, limit: Limit | None = None) -> str:
        return Amount(value, unit, digits).as_limit(limit).render(language)

    def bare_amount(value: float, unit: units.Unit, digits: int = DEFAULT_DIGITS, limit: Limit | None = None) -> str:
        return Amount(value, unit, digits).as_limit(limit).figure(language)

    @lru_cache(_PRICES_KEPT)
    def money(value: Decimal) -> str:
        return write_money(value, language)

    return {
        "_": gettext,
        "number": number,
        "amount": amount,
        "bare_amount": bare_amount,
        "unit_symbol": partial(unit_symbol, language=language),
        "stored": partial(stored_text, language=language),
        "money": money,
        "day": partial(write_day, language=language),
        "show": partial(show, language=language),
        "typed": view.typed,
        "url": view.url,
        "static_url": static_url,
        "held_estimate": held_estimate,
    }


def _shown_discount() -> Decimal:
    account = reading_buyer.get()
    return account.discount_percent if account else Decimal(0)


def _own(listed: Decimal, whole: bool = False, off: Decimal | None = None) -> Decimal:
    """A list price, or with `whole` an amount, less the reader's discount. A document gives its own as `off`."""
    percent = _shown_discount() if off is None else off
    return (own_amount if whole else own_price)(listed, percent) if percent else listed


@cache
def environment(view: View, shown_vat: Decimal | None = None) -> Environment:
    """`shown_vat` is the percentage that prices are shown with, beside those without. None is for businesses."""
    made = _SettledEnvironment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        bytecode_cache=_SHARED_CODE,
    )
    made.globals.update(
        _functions(view),
        shown_vat=shown_vat,
        buyer=reading_buyer.get,
        shown_discount=_shown_discount,
        own=_own,
        new_form_id=partial(token_urlsafe, _FORM_ID_BYTES),
        vat_to_show=vat_to_show,
        with_vat=with_vat,
        price_in_words=lambda net: price_in_words(net, shown_vat).render(view.language),
        company_numbers=company_numbers,
        consumers=consumers,
        paying=paying,
        withdrawing=withdrawing,
        units=units,
        language_names={code: locale.name for code, locale in LOCALES.items()},
        unit_systems=SYSTEMS,
        language=view.language,
        language_code=language_code(view.language),
        decimal_sign=locale_of(view.language).decimal_sign,
        unit_system=unit_system(view.language),
        embedded=view.embedded,
        beside_shop=view.beside_shop,
    )
    return made
