"""Reads the cells that hold a word: kind, material, ends, loops and winding, in Dutch, German and English.

The patterns are written for the form that `spelling.words` gives, so "roestvast" stands here as "rostvast".
"""

import re
from functools import lru_cache

from app.catalogue.importing.spelling import words
from app.worksheet import Text, refuse
from app.worksheet.numbers import printable

Meanings = tuple[tuple[str | None, str], ...]
"""The first pattern that is found gives the meaning. None is for what looks like a later one, and is not."""

_KINDS: Meanings = (
    (None, r"disc|schotel|teller|conic|conisch|kegel|gasdruk|gasdruck"),
    ("compression", r"compression|\bdruk|\bdruck|^dr?$"),
    ("extension", r"\bextension|\btension|\btrek|\bzug|^tr?$"),
    ("torsion", r"torsi|schenkel|drehfeder|draaive|^tor?$"),
)
_STAINLESS = r"\b(rvs|inox|niro(sta)?)\b|stainless|rost ?(vast|vrij|frei)|edelstahl|nichtrostend"
_STEEL = r"music|piano|veren ?staal|veer ?staal|feder ?stahl|spring ?steel"
_MATERIALS: Meanings = (
    (None, r"17 ?7|631|\b1 ?4(?!310|30[01]|40[14]|571)\d{3}|inconel|nimonic|hastelloy|elgiloy|bron[sz]|titan"),
    ("stainless-316", r"316|\b1 ?4(40[14]|571)|\bv?4a\b|\ba4\b|x5crnimo"),
    (
        "stainless-302",
        r"30[124]|\b1 ?4(310|30[01])|10270 3|17224|a ?313|\bv?2a\b|\ba2\b|x1[02]crni|\bsst?\b|" + _STAINLESS,
    ),
    ("chrome-silicon", r"sicr|crsi|\b(si cr|cr si)\b|chro\w* ?sili|a ?401"),
    ("chrome-vanadium", r"crv|\bcr v\b|chro\w* ?vanad|a ?23[12]"),
    (None, r"10270 2|temper|vergut|a ?229"),
    (
        "spring-steel",
        rf"10270 (1|[sd]h)|17223|a ?22[78]|\b1 ?1200|{_STEEL}"
        r"|hard ?drawn|^(carbon )?(steel|staal|stahl|st|mw|sh|dh)( verzinkt| zinc plated| galvani[sz]ed)?$",
    ),
)
_WEAKER_STEEL = re.compile(r"\b(s[lm]|dm)\b|hard ?drawn|a ?227")
_ENDS: Meanings = (
    (None, r"\bopen|offen|plain|(nicht|niet) a[an]*ngeleg|unangelegt"),
    ("closed", r"(not|niet|nicht|un|on) ?(ground|geslepen|geschliffen)"),
    ("ground", r"ground|geslepen|geschliffen|^c ?g$"),
    ("closed", r"closed|squared|aangelegd|angelegt|gesloten|^c$"),
)
_LOOPS: Meanings = (
    (None, r"1 2|hal[bfv]|doppel|dubbel|double"),
    ("german", r"german|duits|deutsch|machine"),
    ("english", r"english|engels|englisch|cross"),
)
_WINDINGS: Meanings = (("right", r"right|rechts|^rh?$"), ("left", r"left|links|^lh?$"))
_YES_OR_NO: Meanings = (("yes", r"^(yes|ja|tru|waar|wahr|x|1)$"), ("no", r"^(no|nee|nein|false|onwaar|falsch|0)$"))

TERMS: dict[str, Meanings] = {
    "kind": _KINDS,
    "material": _MATERIALS,
    "ends": _ENDS,
    "loops": _LOOPS,
    "winding": _WINDINGS,
    "example": _YES_OR_NO,
}
_SERIES = re.compile(r"(D|TO|T)(R?)[ -]?[0-9]{4,5}", re.IGNORECASE)
_SERIES_KINDS = {"D": "compression", "T": "extension", "TO": "torsion"}


@lru_cache(maxsize=4096)
def meaning(field: str, text: str) -> str | None:
    """
    >>> meaning("material", "EN 10270-3-1.4310"), meaning("ends", "Closed&Ground"), meaning("material", "wood")
    ('stainless-302', 'ground', None)
    """
    plain = " ".join(words(text))
    return next((name for name, pattern in TERMS[field] if re.search(pattern, plain)), None)


def read_term(field: str, text: str) -> str:
    if found := meaning(field, text):
        return found
    known = ", ".join(dict.fromkeys(name for name, _ in TERMS[field] if name))
    message = Text("“{typed}” is not known; write one of {known}.", typed=printable(text), known=known)
    raise refuse(field, "unknown_choice", message)


def is_yes_or_no(text: str) -> bool:
    return meaning("example", text) is not None


def is_other_kind(text: str) -> bool:
    """A spring that the catalogue has no place for, such as a disc spring."""
    return bool(re.search(_KINDS[0][1], " ".join(words(text))))


def kinds_in_title(title: str) -> set[str]:
    """The kinds that a title or file name speaks of. Without a word for spring, "Druck" is just the print date."""
    plain = " ".join(words(title))
    if not re.search(r"veer|veren|feder|spring|compression|tension|torsi", plain):
        return set()
    return {name or "other" for name, pattern in _KINDS if re.search(pattern, plain)}


def material_in_title(title: str) -> str | None:
    """By a word only: a title's 302 may be anything. None when it speaks of both steel and stainless."""
    plain = " ".join(words(title))
    stainless, steel = re.search(_STAINLESS, plain), re.search(_STEEL, plain)
    return meaning("material", title) if bool(stainless) != bool(steel) else None


@lru_cache(maxsize=4096)
def is_weaker_steel(text: str) -> bool:
    """Grades as stiff as the spring steel that we calculate with, but not as strong."""
    return bool(_WEAKER_STEEL.search(" ".join(words(text))))


def series(part_number: str) -> tuple[str, str] | None:
    """The kind and material that a number such as D1234 or TR12345 stands for."""
    found = _SERIES.fullmatch(part_number)
    return (_SERIES_KINDS[found[1].upper()], "stainless-302" if found[2] else "spring-steel") if found else None
