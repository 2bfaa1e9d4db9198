"""How lists write a torsion spring."""

from app.calculators.springs import formulas
from app.catalogue.importing.reading.measures import ANGLE, LENGTH, MOMENT, TORSION_RATE
from app.catalogue.importing.vocabulary.facet import Doubt, Given, Importing
from app.catalogue.importing.vocabulary.fields import LARGEST_FIGURE, Field
from app.kinds.coiled.importing import ALL_COILS_ACTIVE, WIRE_AND_DIAMETER, CoilRules
from app.kinds.torsion.stock import PublishedTorsion
from app.worksheet import N_, units

# fmt: off
_FIELDS = (
    Field("torsion_rate", N_("Torsion rate"), TORSION_RATE, symbols="RMR, cM",
          words="torque rate, Federmomentrate, Momentrate",
          stored_as="rate", instead_of="rate"),
    Field("max_moment", N_("Max. moment"), MOMENT, symbols="Mn, Mmax",
          words="max torque, max koppel, maximaal moment, maximaal koppel, max Drehmoment, Höchstmoment",
          loose="M, moment, torque, koppel, Drehmoment"),
    Field("max_angle", N_("Max. angle"), ANGLE, symbols="αn, αmax",
          words="max hoek, max hoekverdraaiing, max Winkel, max Drehwinkel",
          instead_of="max_travel"),
    Field("leg_angle", N_("Free leg angle"), ANGLE, words="beenstand, beenhoek, Schenkelstellung",
          limits=(0, LARGEST_FIGURE)),
    Field("first_leg_length", N_("First leg"), LENGTH, symbols="Ls1",
          words="leg length 1, beenlengte 1, Schenkellänge 1"),
    Field("second_leg_length", N_("Second leg"), LENGTH, symbols="Ls2",
          words="leg length 2, beenlengte 2, Schenkellänge 2"),
    Field("leg_length", N_("Length of both legs"), LENGTH, symbols="Ls", words="beenlengte, Schenkellänge",
          prose="leg, legs, arm, arms, arm length, benen, Schenkel",
          exported=False),
)
# fmt: on


class _Rules(CoilRules[PublishedTorsion]):
    rate_unit = units.TORSION_RATE

    def __call__(self, given: Given) -> tuple[PublishedTorsion, list[Doubt]]:
        if "leg_length" in given:
            given.setdefault("first_leg_length", given["leg_length"])
            given.setdefault("second_leg_length", given["leg_length"])
        return super().__call__(given)

    def allowed_load(self, spring: PublishedTorsion, wire: float, mean: float) -> float:
        return formulas.torsion_limit(wire, mean, spring.material)


IMPORTING = Importing(
    names=r"torsi|schenkel ?feder|dreh ?feder|(draai|wring|been) ?ve(er|ren)",
    codes=r"schenkel|dreh|tors?|to|sf|ts",
    fields=_FIELDS,
    reads={**ALL_COILS_ACTIVE, "rate": "torsion_rate"},
    required=(*WIRE_AND_DIAMETER, ("active_coils", "torsion_rate", "body_length", "max_angle")),
    telling=("max_moment", "torsion_rate", "max_angle", "leg_angle", "leg_length", "first_leg_length"),
    complete=_Rules(PublishedTorsion),
)
