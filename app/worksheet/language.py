"""Texts for people: written in English, translated through gettext catalogues, filled in at the last moment."""

from __future__ import annotations

from functools import cache
from math import floor, log10
from typing import NamedTuple

from app.worksheet.formatting import DEFAULT_DIGITS, NO_BREAK_SPACE, Limit, format_number, on_safe_side
from app.worksheet.locales import LANGUAGES, Language, catalogue
from app.worksheet.prose import with_own_units
from app.worksheet.unit_systems import Measure, measure_for, shown_unit
from app.worksheet.units import Unit

_TOO_LONG_TO_STAY = ("lbf·in/°", "psi·ft/min")
"""With its figure, such a unit does not fit a tile on a phone, so it may go to the next line."""


def translate(message: str | Text, language: Language) -> str:
    if isinstance(message, Text):
        return message.render(language)
    translated = catalogue(language).get(message, message)
    return translated if language in LANGUAGES else with_own_units(translated, language)


@cache
def _after_figure(unit: Unit, language: Language) -> str:
    symbol = shown_unit(unit, language)[0]
    return ("" if symbol in ("", "°", "%") else " " if symbol in _TOO_LONG_TO_STAY else NO_BREAK_SPACE) + symbol


class Amount(NamedTuple):
    """A number in its base unit, to be shown in the reader's language and unit system.

    `limit` holds the side and the unrounded value of a limit, which each unit system rounds for itself.

    >>> from app.worksheet.units import MILLIMETRE
    >>> Amount(12.7, MILLIMETRE).render("nl").split(), Amount(12.7, MILLIMETRE).render("en-u-ms-ussystem").split()
    (['12,7', 'mm'], ['0.5', 'in'])
    """

    value: float
    unit: Unit
    digits: int = DEFAULT_DIGITS
    limit: tuple[Limit, float] | None = None

    def as_limit(self, limit: Limit | None) -> Amount:
        """Shown rounded down if it is an upper limit, and up if it is a lower one."""
        if limit is None:
            return self
        times = self.unit.shown_times
        rounded = on_safe_side(self.value * times, self.digits, limit) / times
        return type(self)(rounded, self.unit, self.digits, (limit, self.value))

    def shown_value(self, language: Language) -> float:
        """In the base unit, after a limit has been rounded for this reader."""
        measure = measure_for(self.unit, language)
        return self._in(measure)[0] * measure.size if measure and self.limit else self.value

    def figure(self, language: Language) -> str:
        """The number alone, for a column or a drawing that names the unit once."""
        if measure := measure_for(self.unit, language):
            value, digits = self._in(measure)
            return format_number(value, language, digits)
        return format_number(self.value * self.unit.shown_times, language, self.digits)

    def render(self, language: Language) -> str:
        return self.figure(language) + _after_figure(self.unit, language)

    def _in(self, measure: Measure) -> tuple[float, int]:
        side, value = self.limit or (None, self.value)
        value /= measure.size
        # An inch is so large that three digits would lose a tenth of a millimetre.
        digits = max(self.digits, DEFAULT_DIGITS) if measure.symbol == "in" and value >= 1 else self.digits
        if value < 10 ** max(digits, DEFAULT_DIGITS):
            return on_safe_side(value, digits, side), digits
        # A psi is so small that the last digits of a stress mean nothing.
        scale = 10 ** (floor(log10(value)) + 1 - digits)
        return round(on_safe_side(value / scale, digits, side)) * scale, digits


class BareAmount(Amount):
    """Shown without its unit, which the next figure gives: 30 × 4 mm."""

    def render(self, language: Language) -> str:
        return self.figure(language)


class Text:
    """A message with `{named}` places. A string given as a value stays as it is: it is never translated or parsed.

    >>> Text("Take {count} parts.", count=2.5).render("en")
    'Take 2.5 parts.'
    """

    __slots__ = ("message", "values")

    def __init__(self, message: str, /, **values: Value) -> None:
        self.message = message
        self.values = values

    def render(self, language: Language) -> str:
        message = translate(self.message, language)
        if not self.values:
            return message
        written = {}
        for name, value in self.values.items():
            written[name] = value.render(language) if isinstance(value, _RENDERED) else _render(value, language)
        return message.format_map(written)

    def __repr__(self) -> str:
        return f"Text({self.render('en')!r})"


Value = str | float | Amount | Text | list[Text]
_RENDERED = (Amount, Text)


def _render(value: str | float | list[Text], language: Language) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, list):
        return ", ".join(item.render(language) for item in value)
    return format_number(value, language)
