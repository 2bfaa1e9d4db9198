"""Reads one heading, such as `d[mm] Drahtdurchmesser`, `Rate / N/mm` or `OD_Free`, as a field and a unit."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from enum import IntEnum
from typing import NamedTuple

from app.catalogue.importing.reading.measures import System, is_unit, usual_spelling
from app.catalogue.importing.reading.spelling import plain, words
from app.catalogue.importing.vocabulary.fields import CAPITAL_D, COILS, ID, Field
from app.catalogue.importing.vocabulary.price_headings import PriceHeading, read_price_heading
from app.worksheet.unit_words import unit_factor

LONGEST_HEADING = 120


class Claim(IntEnum):
    """How surely a heading names its field."""

    LOOSE = 0
    SYMBOL = 1
    WORD = 2
    CHOSEN = 3


class Reading(NamedTuple):
    """`unit` is as it was spelled; a column that names none has that of the `assumed` system.

    `price` has what the heading of a price says. `others` are the fields of other kinds that go by the same name.
    """

    field: Field
    claim: Claim
    unit: str = ""
    price: PriceHeading = PriceHeading()
    assumed: System | None = None
    others: tuple[Field, ...] = ()

    def spelling(self, field: Field) -> str:
        """Of the unit, when the column is read as this field."""
        return usual_spelling(field.unit, self.assumed) if self.assumed and field.unit else self.unit


_PRIMED = re.compile(r"(?<![A-Za-z])([A-Za-z][0-9]?)['′’](?![A-Za-z'′’])")
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_BEFORE_A_UNIT = re.compile(r"\s*[/,:]\s*|[\s_]+in[\s_]+|[\s_]+|(?=mm$)")
_FILLERS = re.compile(r"\b(approx|ca|nom|nominal|netto|net|(per|pro|je) (stuk|stuck|piece|unit)|each)\b")
_OTHER_FIGURE = re.compile(r"(?:±|\+/?-)(?! ?[0-9.,]+ ?%)|\btol(?!eree|erat|erier)|dyn", re.IGNORECASE)
_GIVE_OR_TAKE = re.compile(r"(?:±|\+/?-) ?[0-9.,]+ ?%")


def is_other_figure(text: str) -> bool:
    """A tolerance or a figure for dynamic loads, which lists name after the figure that it belongs to."""
    return bool(_OTHER_FIGURE.search(plain(text)))


def without_brackets(heading: str) -> str:
    return _BRACKETS.sub("", heading)


def unit_in(heading: str) -> str:
    """The unit at the end of a heading whose name is not known.

    >>> [unit_in(heading) for heading in ("Raideur N/mm", "len_in", "Charge (daN)", "Maat A")]
    ['N/mm', 'in', 'daN', '']
    """
    ends = (heading[gap.end() :].rstrip(")] ") for gap in re.finditer(r"[\s_/(\[]+", heading))
    return next(filter(is_unit, (end.removeprefix("in ") for end in ends)), "")


def _words(name: str) -> list[str]:
    """t′ is another symbol than t."""
    return words(_PRIMED.sub(r"\1prime", name))


def _name(text: str) -> list[str]:
    return _FILLERS.sub("", " ".join(_words(text))).split()


class Headings:
    def __init__(self, fields: Mapping[str, Field]) -> None:
        self._fields = fields
        self._names: dict[str, Reading] = {}
        for field in (*fields.values(), CAPITAL_D, COILS, ID):
            own_name = field.name if field.name in fields else ""
            claims = {Claim.SYMBOL: field.symbols, Claim.WORD: f"{field.words},{own_name}", Claim.LOOSE: field.loose}
            for claim, names in claims.items():
                for key in filter(None, map("".join, map(_words, names.split(",")))):
                    first = self._names.setdefault(key, Reading(field, claim))
                    if field not in (first.field, *first.others):
                        self._names[key] = first._replace(others=(*first.others, field))

    def read(self, heading: str) -> Reading | None:
        """None for a heading that is not known, or that has a unit or a remark that does not go with its field."""
        text = unicodedata.normalize("NFKC", _GIVE_OR_TAKE.sub("", heading).replace("º", "°")).strip("#*: ")
        if len(text) > LONGEST_HEADING or is_other_figure(text):
            return None
        exact = self._names.get("".join(_words(text)))
        if exact and exact.field.name == "price_unit" and "/" not in text:
            return exact
        if (price := read_price_heading(text)) and price.named:
            return Reading(self._fields["price"], Claim.LOOSE if price.loose else Claim.WORD, price=price)
        pieces = [piece.strip() for piece in _BRACKETS.split(f"{text} #" if heading.endswith("#") else text)]
        outside, inside = [piece for piece in pieces[::2] if _name(piece)], [piece for piece in pieces[1::2] if piece]
        for name, unit, remarks in self._ways_to_split(outside[0], inside) if outside else ():
            if (reading := self._combine(name, remarks, outside[1:])) and (found := self._with_unit(reading, unit)):
                return None if found.field.name == "price" else found
        return None

    def _ways_to_split(self, first: str, inside: list[str]) -> Iterator[tuple[str, str, list[str]]]:
        """A name, its unit and the other remarks between brackets."""
        for index, piece in enumerate(inside):
            # (Dm) is a symbol before it is a decimetre.
            if piece == "-" or (is_unit(piece) and piece not in ("Dm", "Mn", "DM")):
                yield first, piece.strip("-"), inside[:index] + inside[index + 1 :]
        # D_m is a mean diameter, not a diameter in metres.
        for gap in () if self._known(_name(first)) else _BEFORE_A_UNIT.finditer(first):
            unit = first[gap.end() :].replace("_per_", "/").replace(" per ", "/")
            for spelling in (unit, unit.replace("_", "/")):
                if is_unit(spelling) and spelling.lower() not in ("dm", "mn", "t"):
                    yield first[: gap.start()], spelling, inside
        yield first, "", inside

    def _look_up(self, text: str) -> list[Reading]:
        """What a name says: one reading, or two for a word with its symbol."""
        parts = _name(text)
        if parts == ["d"] and "D" in text:
            return [Reading(CAPITAL_D, Claim.LOOSE)]
        if found := self._known(parts):
            return [found]
        for symbol, rest in ((parts[:1], parts[1:]), (parts[-1:], parts[:-1])):
            sign, word = self._known(symbol), self._known(rest)
            if sign and sign.claim == Claim.SYMBOL and (word or rest == ["diameter"]):
                return [word, sign] if word else self._look_up(re.sub("(?i)diameter|dia|[ø⌀∅]", "", text, count=1))
        return []

    def _known(self, parts: list[str]) -> Reading | None:
        return self._names.get("".join(parts)) or self._names.get("".join(parts[-1:] + parts[:-1]))

    def _combine(self, name: str, remarks: list[str], explanations: list[str]) -> Reading | None:
        """A word says more than a symbol, which makers use differently, and a symbol more than a loose name."""
        if remarks and all(map(words, remarks)) and (together := self._look_up(" ".join([name, *remarks]))):
            readings = together
        else:
            readings = self._look_up(name)
            found = [self._look_up(remark) for remark in remarks if _name(remark)]
            if not readings or not all(found) or not all(map(words, remarks)):
                return None
            readings = readings + [reading for group in found for reading in group]
        explained = [reading for text in explanations for reading in self._look_up(text)]
        best = max(readings + explained, key=lambda reading: reading.claim)
        others = [reading for reading in readings if reading.field is not best.field]
        if best.claim == Claim.SYMBOL and any(each.claim or each.field.unit is not best.field.unit for each in others):
            return None
        # "Lf [mm] Freie Länge" stays loose, and so gives way to the L0 that Gutekunst has beside it.
        claims = [reading.claim for reading in readings if reading.field is best.field]
        return best._replace(claim=max(claims, default=Claim.LOOSE))

    def _with_unit(self, reading: Reading, unit: str) -> Reading | None:
        if not unit:
            return reading
        # Alcomex writes Fn for the force and fn for the travel.
        twins = (field for field in self._fields.values() if field.instead_of == reading.field.name)
        for field in (reading.field, *reading.others, *twins):
            if field.unit and unit_factor(unit, field.unit):
                return reading._replace(field=field, unit=unit)
        return None
