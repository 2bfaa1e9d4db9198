"""Texts for people: written in English, translated through gettext catalogues, filled in at the last moment."""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from babel.messages.pofile import read_po

from app.worksheet.formatting import DEFAULT_DIGITS, NO_BREAK_SPACE, Limit, format_number, on_safe_side
from app.worksheet.formatting import Language as Language

if TYPE_CHECKING:
    from app.worksheet.units import Unit

LANGUAGES: tuple[Language, ...] = ("nl", "en")
DEFAULT_LANGUAGE: Language = "nl"
LOCALE_FOLDER = Path(__file__).parent.parent / "locale"


def N_(message: str) -> str:
    """Mark a text for translation, where it is declared; `translate` or `Text` translates it where it is shown."""
    return message


@cache
def catalogue(language: Language) -> dict[str, str]:
    """All translations into a language. The .po files are read as they are, so nothing needs compiling."""
    translations: dict[str, str] = {}
    for path in sorted((LOCALE_FOLDER / language).glob("*.po")):
        with path.open("rb") as file:
            translations.update(
                {str(entry.id): str(entry.string) for entry in read_po(file) if entry.id and entry.string}
            )
    return translations


def translate(message: str | Text, language: Language) -> str:
    if isinstance(message, Text):
        return message.render(language)
    return catalogue(language).get(message, message)


class Amount(NamedTuple):
    """A number with its unit, to be shown in the reader's language."""

    value: float
    unit: Unit
    digits: int = DEFAULT_DIGITS

    def as_limit(self, limit: Limit | None) -> Amount:
        """Shown rounded down if it is an upper limit, and up if it is a lower one."""
        times = self.unit.shown_times
        return Amount(on_safe_side(self.value * times, self.digits, limit) / times, self.unit, self.digits)

    def render(self, language: Language) -> str:
        unit = self.unit
        number = format_number(self.value * unit.shown_times, language, self.digits)
        symbol = unit.shown_as or unit.symbol
        if symbol in ("", "°", "%"):
            return number + symbol
        return f"{number}{NO_BREAK_SPACE}{catalogue(language).get(symbol, symbol)}"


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
        message = catalogue(language).get(self.message, self.message)
        if not self.values:
            return message
        written = {}
        for name, value in self.values.items():
            written[name] = value.render(language) if type(value) is Amount else _render(value, language)
        return message.format_map(written)

    def __repr__(self) -> str:
        return f"Text({self.render('en')!r})"


Value = str | float | Amount | Text | list[Text]


def _render(value: Value, language: Language) -> str:
    if isinstance(value, (Amount, Text)):
        return value.render(language)
    if isinstance(value, str):
        return value
    if isinstance(value, list):
        return ", ".join(item.render(language) for item in value)
    return format_number(value, language)


def negotiate(accept_language: str | None) -> Language:
    """The language that an Accept-Language header prefers; Dutch when it names neither.

    >>> negotiate("de, en-GB;q=0.8, nl;q=0.5"), negotiate("fr"), negotiate(None)
    ('en', 'nl', 'nl')
    """
    best, best_weight = DEFAULT_LANGUAGE, 0.0
    for entry in (accept_language or "").lower().split(",")[:20]:
        tag, _, quality = entry.replace(" ", "").partition(";q=")
        for language in LANGUAGES:
            if tag.partition("-")[0] == language:
                try:
                    weight = float(quality or 1)
                except ValueError:
                    continue
                if weight > best_weight:
                    best, best_weight = language, weight
    return best
