"""The fields and words of all kinds together: what one import can recognise."""

import re
from dataclasses import replace
from functools import cache, lru_cache

from app.catalogue.importing.reading import measures
from app.catalogue.importing.reading.spelling import phrase
from app.catalogue.importing.vocabulary.fields import COILS, COMMON, LARGEST_FIGURE, NAMING, SELLING, Field
from app.catalogue.importing.vocabulary.headings import Headings, Reading
from app.catalogue.importing.vocabulary.mentions import Mentions
from app.catalogue.kind import Kinds, StockKind
from app.worksheet import Shown
from app.worksheet.unit_words import unit_factor


class Vocabulary:
    """`figures` has for each kind the fields that it reads, each with the name under which the figure is stored."""

    def __init__(self, kinds: Kinds) -> None:
        self.kinds = kinds
        own = {name: _fields_of(kind) for name, kind in kinds.items()}
        figures = {field.name: field for field in COMMON}
        for field in (field for fields in own.values() for field in fields if field is not COILS):
            first = figures.get(field.name, field)
            figures[field.name] = field if first is field else _merged(first, field)
        self.fields = {field.name: field for field in (*NAMING, *figures.values(), *SELLING)}
        self.figure_names = (*figures, COILS.name)
        self.figures = {name: {field.name: _stored_as(kinds[name], field) for field in own[name]} for name in kinds}
        self.thinnest = tuple(dict.fromkeys(kind.figures.size[0] for kind in kinds.values()))
        """The wire, and what other kinds have in its place."""
        self.read_heading = lru_cache(maxsize=4096)(Headings(self.fields).read)
        self.mentions = Mentions(kinds)

    def field_for(self, reading: Reading, kind: str | None) -> Field | None:
        """What a column means for this kind of spring, if anything."""
        if kind is None or reading.field.name not in self.figure_names:
            return reading.field
        read_as = self.fields.get(self.kinds[kind].importing.reads.get(reading.field.name, ""))
        for field in (reading.field, *reading.others, read_as):
            fits = field and (not reading.unit or (field.unit and unit_factor(reading.unit, field.unit)))
            if field and fits and field.name in self.figures[kind]:
                return field
        return None


def vocabulary_of(kinds: Kinds) -> Vocabulary:
    return _vocabulary(tuple(kinds.values()))


@cache
def _vocabulary(kinds: tuple[StockKind, ...]) -> Vocabulary:
    return Vocabulary({kind.name: kind for kind in kinds})


def _stored_as(kind: StockKind, field: Field) -> str:
    return field.stored_as or kind.figures.stored_as.get(field.name, field.name)


def _fields_of(kind: StockKind) -> list[Field]:
    fields = list(kind.importing.fields)
    public = {stored: name for name, stored in kind.figures.stored_as.items()}
    common = {field.name: field for field in COMMON}
    declared = {_stored_as(kind, field) for field in fields}
    for stored in (name for name in kind.published.names() if name not in declared):
        name = public.get(stored, stored)
        if name not in common and name not in kind.figures.shown:
            raise ValueError(f"The figure {name} of the kind {kind.name} needs a Field among its import columns.")
        fields.append(common.get(name) or _plain_field(name, kind.figures.shown[name]))
    return fields


def _plain_field(name: str, shown: Shown) -> Field:
    label = shown.label if isinstance(shown.label, str) else name
    if shown.options:
        terms = tuple((option, f"^{re.escape(phrase(option))}$") for option in shown.options)
        return Field(name, label, terms=terms)
    return Field(name, label, shown.unit if shown.unit.symbol else measures.COUNT, limits=(0, LARGEST_FIGURE))


def _merged(first: Field, second: Field) -> Field:
    symbols, names = f"{first.symbols},{second.symbols}", f"{first.words},{second.words}"
    both = replace(first, symbols=symbols, words=names, loose=f"{first.loose},{second.loose}")
    return replace(both, terms=first.terms + second.terms, exported=first.exported or second.exported)
