"""How lists write a die spring, and what is unlikely of one."""

from math import isclose

from app.catalogue.importing.reading.measures import FORCE, LENGTH
from app.catalogue.importing.vocabulary.facet import Doubt, Given, Importing
from app.catalogue.importing.vocabulary.fields import Field, Meanings
from app.kinds.die.stock import PublishedDie
from app.worksheet import N_, Amount, Text, refuse
from app.worksheet.units import NEWTON

SMALLEST_HOLE = 4.0
"""In mm. The smallest that is sold is 6 mm, and the largest 3 inches."""
FORCE_TOLERANCE = 0.1

_LOAD = r"(?: ?(?:load|duty|belast\w*|last))?"
_CLASSES: Meanings = (
    ("extra-light", rf"^(extra|very|super|zeer|sehr) ?(light|licht|leicht)e?{_LOAD}$"),
    ("ultra-heavy", rf"^(ultra|super|hyper) ?(heavy|strong|zwaar|zware|schwer|stark)e?{_LOAD}$"),
    ("extra-heavy", rf"^(extra|very|zeer|sehr) ?(heavy|strong|zwaar|zware|schwer|stark)e?{_LOAD}$"),
    ("light", rf"^(light|licht|leicht)e?{_LOAD}$"),
    ("medium", rf"^(medium|middel|middelzwaar|middelzware|gemiddeld|mittel|mittler|mittelschwer)e?{_LOAD}$"),
    ("heavy", rf"^(heavy|strong|zwaar|zware|schwer|stark)e?{_LOAD}$"),
    # An American class that lies between two of ours.
    ("", rf"^medium heavy{_LOAD}$"),
)
_COLOURS: Meanings = (
    ("light-green", r"(light|licht|hell) ?gr(een|o+e?n|ue?n)"),
    ("green", r"green|groe?n|grue?n"),
    ("blue", r"blu|blauw?"),
    ("red", r"\b(red|rood|rot)\b"),
    ("yellow", r"yellow|geel|gelb"),
    ("gold", r"gold|goud"),
    ("bronze", r"bron[sz]"),
    ("brown", r"brown|bruin|braun"),
    ("orange", r"oran[gj]e"),
    ("purple", r"purple|violet|paars|lila"),
    ("silver", r"silver|zilver|silber"),
    ("grey", r"gr[ae]y|grijs|grau"),
    ("white", r"white|\bwit\b|weiss"),
    ("black", r"black|zwart|schwarz"),
    # Any other colour is no reason to refuse a spring.
    ("", r""),
)
# fmt: off
_FIELDS = (
    Field("min_bore_diameter", N_("Smallest bore"), LENGTH,
          words="hole size, hole dia, housing diameter, gat, gatdiameter, huls, hulsdiameter, Bohrung,"
          "Bohrungsdurchmesser"),
    Field("max_shaft_diameter", N_("Largest shaft"), LENGTH,
          words="rod size, rod dia, pen, pendiameter, stang, stangdiameter, Bolzen, Bolzendurchmesser"),
    Field("load_class", N_("Load class"),
          words="duty, load type, load rating, belastingsklasse, belastingklasse, Belastungsklasse, Belastungsart,"
          "Belastungsstufe, Lastklasse",
          terms=_CLASSES),
    Field("colour", N_("Colour"), words="color, colour code, color code, kleur, kleurcode, Farbe, Kennfarbe, Farbcode",
          terms=_COLOURS),
    Field("long_life_travel", N_("Travel for a long life"), LENGTH,
          words="long life deflection, deflection long life, travel long life, deflection for long life,"
          "travel for long life, veerweg lange levensduur, veerweg voor lange levensduur, Federweg lange Lebensdauer,"
          "Federweg für lange Lebensdauer"),
    Field("long_life_force", N_("Force at the travel for a long life"), FORCE,
          words="long life load, load long life, force long life, load for long life, kracht lange levensduur,"
          "Kraft lange Lebensdauer, Federkraft lange Lebensdauer"),
    Field("wire_width", N_("Wire width"), LENGTH, words="draadbreedte, Drahtbreite, Profilbreite"),
    Field("wire_height", N_("Wire height"), LENGTH, words="draadhoogte, Drahthöhe, Profilhöhe"),
    Field("outer_diameter", N_("Outer diameter"), LENGTH),
    Field("inner_diameter", N_("Inner diameter"), LENGTH),
)
# fmt: on


def _complete(given: Given) -> tuple[PublishedDie, list[Doubt]]:
    # Many lists name a die spring's hole and rod after its own diameters, which are a little less and more.
    for guide, diameter in (("min_bore_diameter", "outer_diameter"), ("max_shaft_diameter", "inner_diameter")):
        if guide not in given and diameter in given:
            given[guide] = given.pop(diameter)
    if given.get("min_bore_diameter", SMALLEST_HOLE) < SMALLEST_HOLE:
        message = Text("No die spring is this small. If the list is in inches, choose those units.")
        raise refuse("min_bore_diameter", "out_of_range", message)
    spring, doubts = PublishedDie.completed(given), list[Doubt]()
    for force, travel in (("max_load", "max_travel"), ("long_life_force", "long_life_travel")):
        follows = spring.rate * getattr(spring, travel)
        if not isclose(getattr(spring, force), follows, rel_tol=FORCE_TOLERANCE):
            message = Text(
                "This force is kept, but the rate and the travel give {force}.", force=Amount(follows, NEWTON)
            )
            doubts.append((force, message))
    return spring, doubts


IMPORTING = Importing(
    names=r"\bdie springs?|iso ?10243|\bb ?5012\b"
    r"|(stempel|matrij[sz]\w*|gereedschaps?|werkzeug|system) ?(druc?k)?(veer|veren|feder)",
    narrows=True,
    fields=_FIELDS,
    required=(
        ("min_bore_diameter", "outer_diameter"),
        ("max_shaft_diameter", "inner_diameter"),
        ("free_length",),
        ("rate", "max_force", "long_life_force"),
        ("max_travel", "long_life_travel", "min_length", "max_force", "long_life_force"),
    ),
    telling=("load_class", "long_life_travel", "long_life_force", "wire_width", "wire_height"),
    complete=_complete,
)
