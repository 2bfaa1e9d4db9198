"""Finds the kinds of spring and the materials that a text speaks of, by the words that they declare.

The patterns are written for the form that `spelling.words` gives, so "roestvast" stands here as "rostvast".
"""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from app.calculators.springs.materials import DEFAULT_MATERIAL, MATERIALS
from app.catalogue.importing.reading.spelling import phrase, words
from app.catalogue.kind import Kinds

STRANGER = "?"
"""A kind or material that the catalogue does not have."""

# What the trade sells besides. These count only where no declared kind or material claims the word.
_OTHER_SPRINGS = re.compile(
    r"\bdis[ck]s?\b|belleville|schotel|teller|conic|conisch|konisch|kegel|tapered|\bdie springs?|iso ?10243"
    r"|(stempel|matrij[sz]\w*|gereedschaps?|werkzeug|system|gas|gasdruc?k|gastrek|gaszug|golf|blad|blatt|well(en)?|rol"
    r"|roll|klok|trieb|ring|ton|tonnen|evolut\w*|wurm|elastomer|rubber|gummi) ?(veer|veren|feder)"
    r"|\b(gas|wave|leaf|garter|power|clock|volute|barrel|drawbar|constant force|flat|urethane) springs?"
    r"|(dubbele?|double|doppel) ?(torsi|schenkel)|(rectangular|square|flat) wire"
    r"|(vierkant|rechteck|flach|plat) ?dra[ah]"
)
_OTHER_WIRES = (
    r"\b17 ?[47] ?ph|\b17 7\b|\b1 ?4[0-9]{3}\b|\b2 [014][0-9]{3}\b|inconel|incoloy|nimonic"
    r"|hastelloy|elgiloy|phynox|monel"
    r"|bron[sz]|titan|\bbrass|messing|\bcopper\b(?! plated|coated)|\bkoper(en)?\b|kupfer\b|beryll|\bcu(sn|be|zn|ni)"
    r"|duplex|alumini|\bx ?750|mp35|\balloy [0-9]|\b(aisi|sus|ss|type) ?[2-9][0-9]{2}|nitinol"
    r"|ni span|nieuwzilver|neusilber|\blaiton|\bottone|\blaton\b"
    r"|\b(kunststof+|plastic|polymer|composite?|nylon)\b(?! ?(ge)?coat| ?beschicht| bag| zak)"
)
_GRADE = r"(?<![0-9] )\b[2-9][0-9]{2}(l|ti)?\b"
_SPRING = r"(?:veer|veren|federn?|springs?)"
_ABOUT_SPRINGS = re.compile(r"veer|veren|feder|spring|compression|tension|torsi")
_COMPOUND = re.compile(
    rf"\b(?!(?:standa+rd|voorraad|lager|norm|schrof|schrauben|draad|draht|metaal|metall|\w*stahl|staal|[ck]atalog\w*|rvs"
    rf"|industrie|mini\w*|onge|\w*(?:le|reser|ser|acti|archi|moti|reno)){_SPRING}\b)[a-z]{{3,}}{_SPRING}\b"
)
_MADE_OF = re.compile(
    rf"(?:{_SPRING} (?:van|uit|aus)|made (?:of|from)|gemaakt van|vervaardigd uit|(?:gefertigt|hergestellt) aus) "
    r"(?!(?:de[mnrs]?|het|the|ons|onze|our|unser\w*|eigen\w*|\w*(?:voorraad|lager|vorrat|[ck]atalog)\w*|stock|zie|see"
    r"|siehe|hoge|nederland\w*|duits\w*|deutsch\w*|europ\w*|china|draad|draht|wire|ronde?|rund\w*)\b"
    r"|(?:\w+ ){1,3}(?:b ?v|n ?v|gmbh|ag|kg|vof|ltd|inc)\b)[a-z]{3}"
)
_LABELLED = re.compile(r"\b(?:materiaal|material|werkstoff) ?[:=]", re.IGNORECASE)
_NO_PLAIN_STEEL = re.compile(
    r"(corros\w+|korrosions|rost|zuur|saure|acid|zeewater|seewasser|hitte|hitze|heat)"
    r" ?(resist|bestendig|bestandig|fest|proof)"
    r"|\b(non|niet|nicht|anti|un|a) ?magneti|\binox[iy]d|r[ou]stfri|nierdz|\bnerez|ruostumat|rozsdament|paslanmaz"
)
_ENDS_OF_OTHER_KINDS = re.compile(r"\b(ogen|oog|haken|haak|hooks?|loops?|osen?|benen|schenkeln?|legs?)\b")
_AND = re.compile(r"\b(en|and|und|of|or|oder|sowie)\b")
_HEDGED = re.compile(
    r"\b(ook|also|auch|aanvraag|request|anfrage|wunsch|option\w*|alternati\w*|behalve|except\w*|ausser|meerprijs"
    r"|aufpreis|toslag|surcharge|vervangt|replaces|ersetzt|zie|see|siehe)\b"
    r"|\b(niet|not|non|nicht|geen|no|keine?) (?!rostend|geslepen|ground|geschliffen|op |in stock|auf |[0-9])"
)
_PURPOSE = re.compile(r"\b(voor|for|fur|met|with|mit)\b")
_SIZES = re.compile(
    r"(?:[0-9]+(?:[.,][0-9]+)? ?(?:mm)? ?[x×*] ?)+[0-9]+(?:[.,][0-9]+)?|[0-9]+(?:[.,][0-9]+)? ?(?:mm|n/mm)\b"
    r"|(?<![0-9.,])(?![12][.,][0-9]{4}\b|[0-9]+[.,]000\b)[0-9]+[.,][0-9]+(?![0-9]| ?%)|(?<=[=ø]) ?[0-9]+"
    r"|\b(?!per|pro|je|vp?e)[a-z]{1,3}-?(?!1[047]|2[014])[0-9]{4,}\b",
    re.IGNORECASE,
)
_PLAIN_WORDS = re.compile(
    r"\w*(zink|zinc|galvani|plated|coat|beschicht|phosph|fosfa|passiv|nickel|nikkel|geolied|geolt|oiled|brunier)\w*"
    r"|blank|bright|plain|black|zwart|schwarz|carbon|koolstof|unlegiert\w*|ongelegeerd|patent\w*|gezogen|getrokken"
    r"|drawn|wire|draad|draht|type|grade|class|klasse|sorte|astm|aisi|sandvik|\w*(steel|staal|stahl)\w*|\w{1,3}|\w*"
    + _SPRING
)


class Mention(NamedTuple):
    """What a text is `sure` about, or else the names that it brings up. `loose` is for a word such as "rvs"."""

    sure: str | None = None
    maybe: frozenset[str] = frozenset()
    loose: bool = False

    def doubted(self) -> "Mention":
        return Mention(None, self.maybe | {self.sure}) if self.sure else self


SILENT = Mention()


def without_sizes(text: str) -> str:
    """Descriptions differ mostly by their sizes and part numbers, which would also pass for grades.

    >>> without_sizes("Veer 1.4310 0,8x8x316 L=302")
    'Veer 1.4310   L= '
    """
    return _SIZES.sub(" ", text)


def _without(pattern: str, text: str) -> str:
    """Takes out every word that the pattern touches."""
    return re.sub(rf"\w*?(?:{pattern})\w*", " ", text)


def _mention(found: set[str], plain: str, loose: bool = False) -> Mention:
    sure = len(found) == 1 and not _HEDGED.search(plain)
    return Mention(found.pop(), loose=loose) if sure else Mention(None, frozenset(found))


class Mentions:
    def __init__(self, kinds: Kinds) -> None:
        self._kinds = kinds
        self.kind_in = lru_cache(maxsize=4096)(self._kind_in)
        self.kind_cell = lru_cache(maxsize=4096)(self._kind_cell)
        letters = "|".join(filter(None, (material.series_letter for material in MATERIALS.values())))
        series = "|".join(re.escape(kind.series) for kind in kinds.values())
        self._series = re.compile(rf"(?im)^({series})({letters}|)[ -]?[0-9]{{4,5}}$")

    def series(self, part_number: str) -> tuple[str, str] | None:
        """The kind and material that a number such as D1234 or TR12345 stands for."""
        if not (found := self._series.fullmatch(part_number)):
            return None
        kind = next(name for name, kind in self._kinds.items() if kind.series.upper() == found[1].upper())
        return kind, next(name for name, each in MATERIALS.items() if each.series_letter == found[2].upper())

    def series_kinds(self, part_numbers: str) -> set[str]:
        """The letters of the series among these lines."""
        return {series.upper() for series, _ in self._series.findall(part_numbers)}

    def narrowest(self, names: Iterable[str]) -> set[str]:
        names = set(names)
        return {name for name in names if name == STRANGER or self._kinds[name].importing.narrows} or names

    def _kind_in(self, text: str, is_title: bool = False) -> Mention:
        """Without a word for spring, a title's "Druck" is just the print date."""
        plain = phrase(text)
        about_springs = _ABOUT_SPRINGS.search(plain)
        if not is_title and (purpose := _PURPOSE.search(plain)) and about_springs:
            plain = plain[: purpose.start()] if about_springs.start() < purpose.start() else f"also {plain}"
        found, rest = set(), plain
        for name, kind in self._kinds.items():
            facet = kind.importing
            code = rf"\b(?=\w{{3}})(?:{facet.codes or '$^'})\b"
            if re.search(facet.names, plain) or (re.search if about_springs else re.fullmatch)(code, plain):
                found.add(name)
                rest = _without(facet.names, rest) if facet.narrows else rest
        if _OTHER_SPRINGS.search(rest):
            found.add(STRANGER)
        if not (is_title and (_AND.search(plain) or len(re.findall(rf"{_SPRING}\b", plain)) > 1)):
            found = self.narrowest(found)
        if not found and not is_title and (_COMPOUND.search(plain) or _ENDS_OF_OTHER_KINDS.search(phrase(text))):
            return Mention(None, frozenset({STRANGER}))
        return _mention(found, plain)

    def _kind_cell(self, text: str) -> str | None:
        if text in self._kinds:
            return text
        if (mention := self.kind_in(text)) != SILENT:
            return mention.sure
        first = next(iter(words(text)), "")
        coded = (name for name, kind in self._kinds.items() if first and re.fullmatch(kind.importing.codes, first))
        return next(coded, None) if len(first) > 2 or len(words(text)) == 1 else None


@lru_cache(maxsize=4096)
def material_in(text: str, is_title: bool = False) -> Mention:
    """
    >>> material_in("Veer RVS 316").sure, material_in("Serie 316").sure, material_in("Ook in RVS").sure
    ('stainless-316', None, None)
    """
    plain = phrase(text)
    families = set[str]().union(*(_families(phrase(part)) for part in re.split("[/&+]", text)))
    named, rest = _named(plain, with_codes=bool(families))
    if _names_stranger(rest, families):
        named.add(STRANGER)
    if not named and not families:
        if _MADE_OF.search(phrase(_LABELLED.sub("made of ", text))) or _NO_PLAIN_STEEL.search(plain):
            return Mention(None, frozenset({STRANGER}))
        return Mention(None, frozenset(_named(plain, with_codes=True)[0] if re.search("[0-9]", plain) else ()))
    if not is_title and (purpose := _PURPOSE.search(plain)) and material_in(plain[: purpose.start()]) == SILENT:
        return Mention(None, frozenset(named | families))
    if _AND.search(plain) or re.search("[/&+]", text):
        kindred = {MATERIALS[name].stainless for name in named - {STRANGER}}
        others = {name for name in families if MATERIALS[name].stainless not in kindred}
        return _mention(named | others, plain, not named)
    return _mention(named or _closest(families), plain, not named)


@lru_cache(maxsize=4096)
def material_cell(text: str) -> Mention:
    """Of a cell that holds a material, in which a word that is not known may be the one that matters."""
    if text in MATERIALS:
        return Mention(text)
    families = _families(plain := phrase(text))
    named, rest = _named(plain, with_codes=True)
    if _names_stranger(rest, families):
        return Mention(STRANGER)
    if not named:
        for name in families:
            rest = _without(MATERIALS[name].spellings.family, rest)
        if material_in(text).maybe or not all(map(_PLAIN_WORDS.fullmatch, rest.split())):
            return SILENT
    return _mention(named or _closest(families), plain, not named)


def has_other_words(text: str, kinds: Kinds) -> bool:
    """Besides a kind of spring and a finish; one of them might be a material."""
    plain = phrase(text)
    for kind in kinds.values():
        plain = _without(kind.importing.names, plain)
    return not all(word.isdigit() or _PLAIN_WORDS.fullmatch(word) for word in plain.split())


@lru_cache(maxsize=4096)
def is_weaker(material: str, text: str, own_cell: bool) -> bool:
    """A grade as stiff as the one that we calculate with, but not as strong."""
    pattern = MATERIALS[material].spellings.weaker
    return bool(pattern and re.search(pattern, phrase(text)) and (own_cell or material_in(text).sure))


def _families(plain: str) -> set[str]:
    spellings = ((name, material.spellings.family) for name, material in MATERIALS.items())
    found = {name: pattern for name, pattern in spellings if pattern and re.search(pattern, plain)}
    # The "steel" of "stainless steel" is no second material.
    for name, pattern in found.items():
        if name != DEFAULT_MATERIAL.name:
            plain = re.sub(rf"(?:{pattern})\w*( spring)?( \w*(steel|staal|stahl)\w*)?", " ", plain)
    return {name for name, pattern in found.items() if name != DEFAULT_MATERIAL.name or re.search(pattern, plain)}


def _closest(families: set[str]) -> set[str]:
    """Hard-drawn stainless is stainless, and hard-drawn steel is hard-drawn."""
    stainless = {name for name in families if MATERIALS[name].stainless}
    return stainless or families - {DEFAULT_MATERIAL.name} or set(families)


def _named(plain: str, with_codes: bool) -> tuple[set[str], str]:
    """The materials, and the words that are left."""
    found, rest = set(), plain
    for name, material in MATERIALS.items():
        for pattern in (material.spellings.names, material.spellings.codes if with_codes else ""):
            if pattern and re.search(pattern, plain):
                found.add(name)
                rest = _without(pattern, rest)
    return found, rest


def _names_stranger(rest: str, families: set[str]) -> bool:
    """Another wire, or another grade such as the 430 of "RVS 430"."""
    patterns = (MATERIALS[name].spellings.family for name in families if MATERIALS[name].stainless)
    grades = (rf"(?:{pattern})\w* ?(?:\w*(?:steel|staal|stahl) )?{_GRADE}" for pattern in patterns)
    return any(re.search(pattern, rest) for pattern in (_OTHER_WIRES, *grades))
