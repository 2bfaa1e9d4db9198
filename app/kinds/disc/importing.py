"""How lists write a disc spring, and what is unlikely of one."""

from math import isclose

from app.calculators.springs.disc.formulas import Disc, Stack
from app.catalogue.importing.reading.measures import FORCE, LENGTH
from app.catalogue.importing.vocabulary.facet import Doubt, Given, Importing
from app.catalogue.importing.vocabulary.fields import Field
from app.kinds.disc.stock import PublishedDisc
from app.worksheet import N_, Amount, Text, refuse
from app.worksheet.units import NEWTON

FORCE_DOUBTED, FORCE_REFUSED = 0.04, 0.15
"""Off by the first share, a list may have taken steel's modulus for stainless; by the second, a size is wrong."""
ROUNDED_LENGTH = 0.006
"""In mm: lists print heights and travels to a hundredth."""
MASS_FACTOR = 1.5


def _at_three_quarters(*symbols: str) -> str:
    return ",".join(f"{symbol} {word} 0.75 h0" for symbol in symbols for word in ("", "s", "at", "bij", "bei", "bei s"))


# fmt: off
_FIELDS = (
    Field("outer_diameter", N_("Outer diameter"), LENGTH),
    Field("inner_diameter", N_("Inner diameter"), LENGTH),
    Field("thickness", N_("Disc thickness"), LENGTH, symbols="t",
          words="disc thickness, material thickness, dikte, materiaaldikte, schoteldikte, Dicke, Materialdicke,"
          "Tellerdicke, Materialstärke",
          prose="thick, thk, dik, dick", limits=(0.05, 50.0)),
    Field("reduced_thickness", N_("Reduced thickness"), LENGTH, symbols="t'",
          words="gereduceerde dikte, reduzierte Dicke", limits=(0.05, 50.0)),
    Field("free_length", N_("Free length"), LENGTH,
          words="free height, overall height, vrije hoogte, totale hoogte, bouwhoogte, Bauhöhe, Gesamthöhe",
          loose="height, hoogte, Höhe"),
    Field("cone_height", N_("Cone height"), LENGTH, symbols="h0, ho",
          words="dish height, kegelhoogte, lichte Höhe, Kegelhöhe", exported=False),
    Field("max_force", N_("Max. force"), FORCE, words=_at_three_quarters("F", "force", "load", "kracht", "Kraft")),
    Field("max_travel", N_("Max. travel"), LENGTH, words=_at_three_quarters("s", "deflection", "veerweg", "Federweg")),
)
# fmt: on


def _complete(given: Given) -> tuple[PublishedDisc, list[Doubt]]:
    if given.get("reduced_thickness") == given.get("thickness"):
        given.pop("reduced_thickness", None)
    _settle_height(given)
    by_size = PublishedDisc.completed(given | {"max_load": None, "max_travel": None, "mass": None})
    disc = by_size.disc()
    doubts = _settle_limits(given, disc)
    if "mass" in given and not 1 / MASS_FACTOR <= given["mass"] / Stack(disc, 1, 1).mass <= MASS_FACTOR:
        doubts.append(("mass", Text("The mass does not fit the sizes, so it was worked out instead. Check its unit.")))
        del given["mass"]
    return PublishedDisc.completed(given), doubts


def _settle_height(given: Given) -> None:
    if "cone_height" not in given or "thickness" not in given:
        return
    cone, thickness = given["cone_height"], given["thickness"]
    thicknesses = thickness, given.get("reduced_thickness", thickness)
    height: float = given.get("free_length") or round(thickness + cone, 9)
    given["free_length"] = height
    if not any(isclose(height, each + cone, rel_tol=0.01, abs_tol=2 * ROUNDED_LENGTH) for each in thicknesses):
        message = Text("The free height is not the thickness plus the cone height. Correct one of them.")
        raise refuse("cone_height", "conflict", message)


def _settle_limits(given: Given, disc: Disc) -> list[Doubt]:
    """Many lists give the force when flat, which is no working limit."""
    load, travel = given.get("max_load"), given.get("max_travel")
    usable = min(disc.usable_travel, disc.peak_travel)
    follows = disc.force(min(travel, disc.cone_height) if travel else usable)
    off = load / follows - 1 if load else 0
    amounts = {"force": Amount(load or 0, NEWTON), "follows": Amount(follows, NEWTON)}
    if (travel or 0) > disc.usable_travel * 1.01 + ROUNDED_LENGTH or (not travel and off > FORCE_REFUSED):
        given["max_load"] = given["max_travel"] = None
        message = Text("This lies beyond three quarters of the way to flat, so the limit was worked out instead.")
        return [("max_travel" if travel else "max_load", message)]
    if travel and abs(off) > FORCE_REFUSED:
        message = Text(
            "The list gives {force}, but these sizes and this material give {follows}. Check them.", **amounts
        )
        raise refuse("max_load", "conflict", message)
    if off > FORCE_DOUBTED or (travel and off < -FORCE_DOUBTED):
        message = Text(
            "The list gives {force}, but these sizes and this material give {follows}. Stacks are held to the lower.",
            **amounts,
        )
        return [("max_load", message)]
    return []


IMPORTING = Importing(
    names=r"\bdis[ck]s?\b|belleville|schotel ?ve(er|ren)|teller ?feder|\bdin ?209[23]\b|\ben ?16983\b",
    codes=r"schotel|teller|sv|tf",
    narrows=True,
    fields=_FIELDS,
    required=(("outer_diameter",), ("inner_diameter",), ("thickness",), ("free_length", "cone_height")),
    telling=("cone_height", "reduced_thickness"),
    complete=_complete,
)
