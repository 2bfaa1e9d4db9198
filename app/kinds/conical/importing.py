"""How lists write a conical spring, and what is unlikely of one."""

from collections.abc import Iterator
from math import isclose

from app.calculators.springs.conical import fields as shown
from app.calculators.springs.conical.cone import Cone, initial_rate
from app.catalogue.importing.reading.measures import FORCE, LENGTH
from app.catalogue.importing.vocabulary.facet import Doubt, Given, Importing
from app.catalogue.importing.vocabulary.fields import COILS, COMMON, Field
from app.catalogue.published import impossible
from app.kinds.coiled.importing import LARGEST_INDEX, OVERLOAD, RATE_TOLERANCE
from app.kinds.compression.importing import IMPORTING as CYLINDRICAL
from app.kinds.compression.importing import settle_coils
from app.kinds.conical.stock import PublishedConical
from app.worksheet import Amount, Text, units

CURVE_TOLERANCE = 0.15
"""The share by which a published force may lie off the curve at its published travel."""

_COMMON = {field.name: field for field in COMMON}
# fmt: off
_FIELDS = (
    Field("large_outer_diameter", str(shown.LARGE_OUTER.label), LENGTH, symbols="De2, Du2, Da2, Deu",
          words="large OD, large end OD, OD large, OD large end, large outside diameter, large diameter, base OD,"
          "bottom OD, grote buitendiameter, buitendiameter groot, buitendiameter onder, grote diameter,"
          "großer Außendurchmesser, Außendurchmesser groß, Außendurchmesser unten, unterer Außendurchmesser,"
          "großer Durchmesser, De unten, Da unten, De groß, Da groß, Du onder, Du groot",
          stored_as="outer_diameter", exported=False),
    Field("large_mean_diameter", str(shown.LARGE_MEAN.label), LENGTH, symbols="Dm2, Dmu",
          words="grote hartmiddellijn, hartmiddellijn groot, großer mittlerer Durchmesser, mittlerer Durchmesser unten",
          stored_as="mean_diameter", exported=False),
    Field("small_outer_diameter", str(shown.SMALL_OUTER.label), LENGTH, symbols="De1, Du1, Da1, Deo",
          words="small OD, small end OD, OD small, OD small end, small outside diameter, small diameter, top OD,"
          "kleine buitendiameter, buitendiameter klein, buitendiameter boven, kleine diameter,"
          "kleiner Außendurchmesser, Außendurchmesser klein, Außendurchmesser oben, oberer Außendurchmesser,"
          "kleiner Durchmesser, De oben, Da oben, De klein, Da klein, Du boven, Du klein",
          exported=False),
    Field("small_mean_diameter", str(shown.SMALL_MEAN.label), LENGTH, symbols="Dm1, Dmo",
          words="kleine hartmiddellijn, hartmiddellijn klein, kleiner mittlerer Durchmesser,"
          "mittlerer Durchmesser oben"),
    Field("small_inner_diameter", str(shown.SMALL_INNER.label), LENGTH, symbols="Di1, Dio",
          words="small ID, small end ID, ID small, ID small end, small inside diameter, top ID, kleine binnendiameter,"
          "binnendiameter klein, binnendiameter boven, kleiner Innendurchmesser, Innendurchmesser klein,"
          "Innendurchmesser oben",
          stored_as="inner_diameter", exported=False),
    Field("curve", str(shown.CURVE.label), words="characteristic, karakteristiek, veerkarakteristiek, Kennlinie",
          terms=(("progressive", r"progress|(non|niet|nicht|not) ?line"), ("linear", r"linea"))),
    Field("transition_force", str(shown.TRANSITION_FORCE.label), FORCE),
    *(_COMMON[name] for name in ("mean_diameter", "outer_diameter", "inner_diameter")),
    *CYLINDRICAL.fields,
)
# fmt: on
_SMALL_END = ("small_outer_diameter", "small_mean_diameter", "small_inner_diameter")


def _complete(given: Given) -> tuple[PublishedConical, list[Doubt]]:
    if COILS.name in given:
        settle_coils(given, lambda: PublishedConical.completed(given).cone().active_coils)
    spring = PublishedConical.completed(given)
    cone = spring.cone()
    if cone.mean_diameter > LARGEST_INDEX * cone.wire_diameter:
        raise impossible()
    return spring, list(_doubts(given, spring, cone))


def _doubts(given: Given, spring: PublishedConical, cone: Cone) -> Iterator[Doubt]:
    material, wire = spring.material, cone.wire_diameter
    if "curve" in spring.derived and cone.curve == "linear" and {"max_load", "max_travel"} & spring.derived:
        yield "rate", Text("The spring is taken to be linear at this rate. If it is not, add a column “curve”.")
    follows = initial_rate(wire, cone.small_diameter, cone.mean_diameter, cone.active_coils, material.shear_modulus)
    if "active_coils" in given and not isclose(cone.rate, follows, rel_tol=RATE_TOLERANCE):
        rates = {"rate": Amount(cone.rate, units.RATE), "follows": Amount(follows, units.RATE)}
        yield "rate", Text("The published rate of {rate} is kept, but the sizes give {follows}.", **rates)
    on_curve = cone.force_at(spring.max_travel or 0)
    if not isclose(cone.max_load, on_curve, rel_tol=CURVE_TOLERANCE):
        force = Amount(on_curve, units.NEWTON)
        yield "max_load", Text("This force is kept, but at that travel the curve gives {force}.", force=force)
    if cone.stress_at(cone.max_load) > OVERLOAD * material.limits.shear * material.tensile_strength(wire):
        yield "max_load", Text("This load is kept, but it is more than the wire can bear. Check it and its unit.")


IMPORTING = Importing(
    names=r"conic|conisch|konisch|kegel|tapered",
    narrows=True,
    fields=_FIELDS,
    required=(
        ("wire_diameter",),
        ("large_outer_diameter", "large_mean_diameter", "outer_diameter", "mean_diameter"),
        (*_SMALL_END, "inner_diameter"),
        ("free_length",),
        ("active_coils", "total_coils", COILS.name, "rate"),
    ),
    telling=_SMALL_END,
    complete=_complete,
)
