"""Reads one heading, such as `d[mm] Drahtdurchmesser`, `Rate / N/mm` or `OD_Free`, as a field and a unit."""

import re
import unicodedata
from collections.abc import Iterator
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from app.catalogue.importing.fields import CAPITAL_D, COILS, FIELDS, ID, LK, Field
from app.catalogue.importing.measures import System, factor_of, is_unit
from app.catalogue.importing.spelling import words

LONGEST_HEADING = 120


class Claim(IntEnum):
    """How surely a heading names its field."""

    LOOSE = 0
    SYMBOL = 1
    WORD = 2
    CHOSEN = 3


class Reading(NamedTuple):
    """`unit` is as it was spelled; a column that names none has that of the `assumed` system.

    `from_quantity` makes a price that of a quantity break.
    """

    field: Field
    claim: Claim
    unit: str = ""
    from_quantity: int | None = None
    assumed: System | None = None


def _key(name: str) -> str:
    return "".join(words(name))


_NAMES = {
    _key(name): Reading(field, claim)
    for field in (*FIELDS.values(), CAPITAL_D, LK, COILS, ID)
    for claim, names in (
        (Claim.LOOSE, field.loose),
        (Claim.WORD, f"{field.words},{field.name if field.name in FIELDS else ''}"),
        (Claim.SYMBOL, field.symbols),
    )
    for name in names.split(",")
    if name
}
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_BEFORE_A_UNIT = re.compile(r"\s*[/,:]\s*|[\s_]+in[\s_]+|[\s_]+|(?=mm$)")
_FILLERS = re.compile(
    r"\b(approx|ca|nom|nominal|netto|net|(excl?|ex|exkl|zzgl|ohne) (btw|vat|mwst)|(per|pro|je) (stuk|stuck|piece|unit)"
    r"|each)\b"
)
_OTHER_FIGURE = re.compile(r"±|\+/?-|\btol|dyn", re.IGNORECASE)
_QUANTITY = re.compile(
    r"(?:price|prijs|preis|staffel)(?: from| vanaf| ab| bij)? ([0-9]{1,7})(?: stuks?| stuck| stk?| pcs)?"
)
_FROM = re.compile(r"from|vanaf|\bab\b|\bbij\b|[+≥>]|staffel", re.IGNORECASE)
# The same sign for another figure, told apart by its unit: Alcomex writes Fn for the force and fn for the travel.
_BY_UNIT = {"rate": "torsion_rate", "max_force": "max_travel", "max_travel": "max_angle"}


@lru_cache(maxsize=4096)
def read_heading(heading: str) -> Reading | None:
    """None for a heading that is not known, or that has a unit or a remark that does not go with its field.

    >>> [read_heading(text).field.name for text in ("d", "Federrate R [N/mm]", "R (Nmm/°)", "Coils_T")]
    ['wire_diameter', 'rate', 'torsion_rate', 'total_coils']
    >>> read_heading("Wire_Dia_in").unit, read_heading("Fntol (N)"), read_heading("Price (per 100)")
    ('in', None, None)
    """
    text = unicodedata.normalize("NFKC", heading.replace("º", "°")).strip("#*: ")
    if len(text) > LONGEST_HEADING or is_other_figure(text):
        return None
    if heading.endswith("#"):
        text += " #"
    pieces = [piece.strip() for piece in _BRACKETS.split(text)]
    outside, inside = [piece for piece in pieces[::2] if _name(piece)], [piece for piece in pieces[1::2] if piece]
    if not outside:
        return None
    for name, unit, remarks in _ways_to_split(outside[0], inside):
        if (reading := _combine(name, remarks, outside[1:])) and (found := _with_unit(reading, unit)):
            return found
    return None


def nearly_read(heading: str) -> Field | None:
    """The field of a heading that is known but for what it has between brackets, such as `Price ($)`."""
    unread = read_heading(heading) is None and not is_other_figure(heading)
    bare = read_heading(_BRACKETS.sub("", heading)) if unread else None
    return bare.field if bare else None


def is_other_figure(text: str) -> bool:
    """A tolerance or a figure for dynamic loads, which lists name after the figure that it belongs to."""
    return bool(_OTHER_FIGURE.search(text))


def _ways_to_split(first: str, inside: list[str]) -> Iterator[tuple[str, str, list[str]]]:
    """A name, its unit and the other remarks between brackets."""
    for index, piece in enumerate(inside):
        # (Dm) is a symbol before it is a decimetre.
        if piece == "-" or (is_unit(piece) and piece not in ("Dm", "Mn", "DM")):
            yield first, piece.strip("-"), inside[:index] + inside[index + 1 :]
    # D_m is a mean diameter, not a diameter in metres.
    for gap in () if _known(_name(first)) else _BEFORE_A_UNIT.finditer(first):
        unit = first[gap.end() :].replace("_per_", "/").replace(" per ", "/")
        for spelling in (unit, unit.replace("_", "/")):
            if is_unit(spelling) and spelling.lower() not in ("dm", "mn", "t"):
                yield first[: gap.start()], spelling, inside
    yield first, "", inside


def _name(text: str) -> list[str]:
    return _FILLERS.sub("", " ".join(words(text))).split()


def _look_up(text: str) -> list[Reading]:
    """What a name says: one reading, or two for a word with its symbol."""
    parts = _name(text)
    if (quantity := _QUANTITY.fullmatch(" ".join(parts))) and _FROM.search(text):
        return [Reading(FIELDS["price"], Claim.WORD, "", int(quantity[1]) if int(quantity[1]) > 1 else None)]
    if parts == ["d"] and "D" in text:
        return [Reading(CAPITAL_D, Claim.LOOSE)]
    if found := _known(parts):
        return [found]
    for symbol, rest in ((parts[:1], parts[1:]), (parts[-1:], parts[:-1])):
        sign, word = _known(symbol), _known(rest)
        if sign and sign.claim == Claim.SYMBOL and (word or rest == ["diameter"]):
            return [word, sign] if word else _look_up(re.sub("(?i)diameter|dia|[ø⌀∅]", "", text, count=1))
    return []


def _known(parts: list[str]) -> Reading | None:
    return _NAMES.get("".join(parts)) or _NAMES.get("".join(parts[-1:] + parts[:-1]))


def _combine(name: str, remarks: list[str], explanations: list[str]) -> Reading | None:
    """A word says more than a symbol, which makers use differently, and a symbol more than a loose name."""
    if remarks and all(map(words, remarks)) and (together := _look_up(" ".join([name, *remarks]))):
        readings = together
    else:
        readings = _look_up(name)
        found = [_look_up(remark) for remark in remarks if _name(remark)]
        if not readings or not all(found) or not all(map(words, remarks)):
            return None
        readings = readings + [reading for group in found for reading in group]
    explained = [reading for text in explanations for reading in _look_up(text)]
    best = max(readings + explained, key=lambda reading: reading.claim)
    others = [reading for reading in readings if reading.field is not best.field]
    if best.claim == Claim.SYMBOL and any(each.claim or each.field.unit is not best.field.unit for each in others):
        return None
    # "Lf [mm] Freie Länge" stays loose, and so gives way to the L0 that Gutekunst has beside it.
    claims = [reading.claim for reading in readings if reading.field is best.field]
    return best._replace(claim=max(claims, default=Claim.LOOSE))


def _with_unit(reading: Reading, unit: str) -> Reading | None:
    if not unit:
        return reading
    for field in (reading.field, FIELDS.get(_BY_UNIT.get(reading.field.name, ""))):
        if field and field.unit and factor_of(unit, field.unit):
            return reading._replace(field=field, unit=unit)
    return None
