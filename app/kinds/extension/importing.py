"""How lists write an extension spring."""

from app.catalogue.importing.reading.measures import ANGLE, FORCE, LENGTH
from app.catalogue.importing.vocabulary.facet import Doubt, Given, Importing
from app.catalogue.importing.vocabulary.fields import LARGEST_FIGURE, Field, Meanings
from app.catalogue.published import no_travel
from app.kinds.coiled.importing import ALL_COILS_ACTIVE, WIRE_AND_DIAMETER, CoilRules
from app.kinds.extension.stock import PublishedExtension
from app.worksheet import N_

_LOOPS: Meanings = (
    (None, r"1 2|hal[bfv]|doppel|dubbel|double|side|seit|\bzij|extended|verlengd|verlangert|thread|gewinde"),
    ("german", r"german|duits|deutsch|machine"),
    ("english", r"english|engels|englisch|cross"),
    ("", r"\b(loops?|hooks?|eyes?|oog|ogen|haak|haken|osen?|hakenosen?|lus|lussen)\b"),
)
# fmt: off
_FIELDS = (
    Field("initial_tension", N_("Initial tension"), FORCE, symbols="F0, Fo",
          words="voorspanning, voorspankracht, inwendige voorspanning, Vorspannung, Vorspannkraft,"
          "innere Vorspannkraft, initial load, initial force", loose="min load, min force, min kracht, min Kraft",
          limits=(0, LARGEST_FIGURE)),
    Field("max_length", N_("Extended length"), LENGTH, symbols="Ln, Lmax",
          words="extended length, max extended length, extended length at max load, length at max load,"
          "extended length max load, max lengte, uitgerekte lengte, max uitgerekte lengte, gespannen lengte, max Länge,"
          "max zulässige Länge, größte Länge, gespannte Länge",
          exported=False),
    Field("loops", N_("Loops"), words="loop type, hook type, hooks, ogen, oogvorm, Ösen, Ösenform",
          terms=_LOOPS),
    Field("loop_angle", N_("Angle between the loops"), ANGLE,
          words="loop position, oogstand, Ösenstellung",
          limits=(0, LARGEST_FIGURE)),
)
# fmt: on


class _Rules(CoilRules[PublishedExtension]):
    def __call__(self, given: Given) -> tuple[PublishedExtension, list[Doubt]]:
        if "max_length" in given:
            if "free_length" not in given and given.keys() & {"max_travel", "max_load"}:
                given["free_length"] = round(given["max_length"] - (self.published.completed(given).max_travel or 0), 9)
            length = given.get("free_length") or self.published.completed(given).free_length or 0
            if not 0 < length < given["max_length"]:
                raise no_travel("max_length")
            given.setdefault("max_travel", round(given["max_length"] - length, 9))
        return super().__call__(given)


IMPORTING = Importing(
    names=r"(?<!max )\bextension|(?<!initial )\btension\b|\btraction\b|(trek ?|\bspan)ve(er|ren)|zug ?feder"
    r"|\b(trekv|zugf)\b",
    codes=r"trek|zug|ext|pull|t|tr|tv|z|zf|es",
    fields=_FIELDS,
    reads={**ALL_COILS_ACTIVE, "ends": "loops"},
    required=(*WIRE_AND_DIAMETER, ("active_coils", "rate", "body_length", "free_length", "max_travel")),
    telling=("initial_tension", "loops", "loop_angle"),
    complete=_Rules(PublishedExtension),
)
